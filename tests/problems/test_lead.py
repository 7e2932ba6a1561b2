"""Which estimate of an endpoint leads, in the answer and in what is shown."""

from datetime import date, timedelta

import pytest

from serialcount.cli import main
from serialcount.problems import endpoint
from serialcount.problems.sightings.estimate import Estimate
from serialcount.problems.sightings.lead import choose_lead
from studies_endpoint import coverage

DODO = [1598, 1601, 1602, 1607, 1611, 1628, 1628, 1631, 1638, 1662]
# Even but for its last two gaps, which are too few to move the trend.
LATE = [*range(0, 400, 10), 420, 470]
RECORDS = [
    (DODO, "optimal_linear", "thin out towards the {}, so this uses optimal linear"),
    (LATE, "optimal_linear", "thin out towards the {}, so this uses optimal linear"),
    ([*range(12), 15, 20, 30, 30], "declining_rate", "thin out towards the {}, so this uses the"),
    ([0, 0, 0, 10], "declining_rate", "thin out towards the {}, so this uses the"),
    ([1915, 1922, 1932, 1948, 1952], "constant_rate", "do not clearly thin out towards the {}"),
    ([0, 30, 38, 39, 40, 40], "constant_rate", "do not clearly thin out towards the {}"),
    ([0, 10], "constant_rate", "too few"),
    ([0, 1, 100], "constant_rate", "too few"),
]


@pytest.mark.parametrize(("times", "method", "reason"), RECORDS)
@pytest.mark.parametrize(("direction", "sign"), [("end", 1), ("start", -1)])
@pytest.mark.parametrize("dated", [False, True], ids=["numbers", "dates"])
def test_the_record_chooses_the_method(times, method, reason, direction, sign, dated):
    times = [date(2000, 1, 1) + timedelta(sign * t) if dated else sign * t for t in times]
    answer = endpoint(times, direction=direction)
    lead = answer["lead"]
    assert (lead["method"], lead["estimate"]) == (method, answer[method]["estimate"])
    assert reason.format(direction) in lead["reason"]
    near, far = lead["interval"][::sign]
    assert near == (times[-1].isoformat() if dated else times[-1])
    assert far == answer[method]["interval"][::sign][1]


@pytest.mark.parametrize(("times", "method"), [record[:2] for record in RECORDS])
def test_the_level_and_the_prior_do_not_choose(times, method):
    tight = {"family": "uniform", "high": times[-1] - times[0] + 1}
    for keys in ({"level": 0.1}, {"level": 0.999}, {"prior": tight}):
        assert endpoint(times, **keys)["lead"]["method"] == method


def test_an_estimate_that_its_own_method_distrusts_does_not_lead():
    declining = Estimate(110, [100, 150], {})
    methods = {"optimal_linear": Estimate(99, [101, 120], {}), "declining_rate": declining}
    assert choose_lead([0, 1, 2, 3, 100], methods, "end").found == declining


@pytest.mark.parametrize(
    ("arguments", "opening"),
    [
        ([*DODO, "--level", 0.95], "It ended around 1690 95% interval: 1662 to 1799. The sight"),
        ([1915, 1922, 1932, 1948, 1952], "It ended around 1959 90% probability of 1952 to 1981."),
        (
            [0, 0, 0, 10],
            "The record cannot say when it ended At 90%, it may have ended at any time from 10 on.",
        ),
        (
            [0, 10, 10, 10, "--direction", "start"],
            "The record cannot say when it began At 90%, it may have begun at any time up to 0.",
        ),
    ],
)
def test_the_terminal_opens_with_the_lead(arguments, opening, capsys):
    assert main(["endpoint", *map(str, arguments)]) == 0
    assert " ".join(capsys.readouterr().out.split()).startswith(opening)


def test_a_steady_record_keeps_its_level_and_is_seldom_judged_to_fade():
    found = coverage("steady", 20, 400)
    assert 0.87 < found["lead"] < 0.95
    assert 0.08 < found["fading"] < 0.2


@pytest.mark.parametrize(
    ("rate", "end", "at_least"),
    [
        ("falls to 1/e^2", None, 0.8),
        ("falls to 1/e^2", 50, 0.8),
        ("falls to 1/e^4", None, 0.7),
        ("falls in a line to 0", None, 0.6),
    ],
)
def test_in_a_decline_the_lead_holds_the_truth_far_more_often(rate, end, at_least):
    found = coverage(rate, 30, 200, end)
    assert found["lead"] > at_least > found["constant_rate"] + 0.15
