"""Every kind of chart, against a picture that was looked at and kept."""

import ast
import re
import sys
from functools import cache
from pathlib import Path
from random import Random
from unittest.mock import patch

import pytest

from replies import Screen
from serialcount import views
from serialcount.analysis import analysis_of
from serialcount.classroom.codes import Lesson
from serialcount.classroom.tokens import token_of
from serialcount.drafts.form import to_form
from serialcount.views.estimate.examples import EXAMPLES
from serialcount.views.kit.chart import Chart
from serialcount.views.pictures.svg import as_svg
from serialcount.views.story import Story, world_of
from snapshots import FOLDER, assert_matches
from tooling.page_settings import starts

EXAMPLE = {example.title: to_form(example.draft) for example in EXAMPLES}
GUESSING, BAYESIAN = (Lesson(734, 5, 7, "tanks", bayesian) for bayesian in (False, True))


def revealed(lesson, numbers, stage):
    tokens = "\n".join(token_of(lesson, group, numbers) for group in (1, 2, 3))
    return {"view": "classroom", "code": lesson.code, "guesses": tokens, "stage": str(stage)}


STUDENT = {"view": "student", "code": BAYESIAN.code, "group": "3", "low": "200", "high": "900"}
SCREENS = {
    "tanks": EXAMPLE["Three captured tanks"],
    "furniture": EXAMPLE["University furniture"],
    "airliners": EXAMPLE["Airliners, with a late start and a typo"],
    "months": EXAMPLE["Six months of production"],
    "parts": EXAMPLE["Chassis, engines and gearboxes"],
    "bicycles": EXAMPLE["A registry with dates"],
    "orders": EXAMPLE["Order numbers"],
    "look-up": EXAMPLE["Order numbers"] | {"when": "#1600"},
    "unknown-start": {"serials": "1042, 1077, 1120, 1163", "first": "unknown"},
    "dodo": starts()["endpoint"] | {"view": "endpoint"},
    "disc": starts()["shapes"] | {"view": "shapes"},
    "recapture": starts()["recapture"] | {"view": "recapture"},
    "rules": starts()["rules"] | {"view": "rules"},
    "one-trial": starts()["rules"] | {"view": "rules", "trials": "1"},
    "discover": {"view": "discover", "formula": True},
    "intervals": {"view": "intervals"},
    "prior": STUDENT,
    "student": STUDENT | {"committed": True, "drawn": "3"},
    **{f"guesses-{n}": revealed(GUESSING, [500, 600, 900], n) for n in (1, 2, 3)},
    "pooled": {"view": "classroom", "code": GUESSING.code, "revealed": True},
    **{f"beliefs-{n}": revealed(BAYESIAN, [600, 900], n) for n in (1, 2, 3, 4)},
}
STORY_MOVES = {
    "games": "capture predict 0",
    "swept": "likelihood sweep",
    "alike": "likelihood why",
    "drawn": "prior predict 0",
    "survivor": "posterior survivor",
    "pile": "posterior many",
    "followed": "multiply each",
    "balanced": "median predict 0",
    "lowered": "range level",
    "agreed": "more-data predict 0",
}
FRONT = ("chart", "bayes", "members", "output", "curve")
# Other screens repeat the kinds of chart that these show.
WITH_PANELS = {
    "tanks": ["prior", "fit", "bias", "steps", "planning"],
    "furniture": ["fit"],
    "airliners": ["why"],
    "unknown-start": ["ends"],
}


def charts_in(found):
    if isinstance(found, dict) and found.get("type") == "chart":
        yield found
    elif isinstance(found, dict | list | tuple):
        for part in found.values() if isinstance(found, dict) else found:
            yield from charts_in(part)


def replies(draft, panels=()):
    screen = Screen(draft)
    assert not screen.error
    front = [name for name in screen.reply["panels"] if name in FRONT]
    return [screen.reply, *(screen[name] for name in [*front, *panels])]


@cache
def gallery():
    """Return each chart by name, and the lines of the source at which any was begun."""
    begun, begin = set(), Chart.__init__

    def noting(self, *arguments, **named):
        caller = sys._getframe(1)
        begun.add((Path(caller.f_code.co_filename).resolve(), caller.f_lineno))
        begin(self, *arguments, **named)

    with patch.object(Chart, "__init__", noting):
        shown = {name: replies(draft, WITH_PANELS.get(name, ())) for name, draft in SCREENS.items()}
        world = world_of(
            analysis_of({"serials": [15, 14, 3], "prior": {"family": "uniform", "high": 35}})
        )
        story = Story(world, Random(1).random)
        shown["story"] = story.open("paper")
        for name, move in STORY_MOVES.items():
            shown[name] = story.play(move, [])["places"]
    charts, kinds = {}, set()
    for screen, found in shown.items():
        for chart in charts_in(found):
            marks = frozenset((layer["kind"], layer["role"]) for layer in chart["layers"])
            if (kind := (chart["key"], chart["title"], marks)) not in kinds:
                kinds.add(kind)
                charts.setdefault(f"{screen}-{re.sub(r'[^a-z0-9]+', '-', chart['key'])}", chart)
    return charts, begun


def test_each_chart_is_drawn_as_it_was_kept(subtests):
    charts, _ = gallery()
    for name, chart in charts.items():
        with subtests.test(name):
            assert_matches(f"charts/{name}", as_svg(chart))
    assert {path.stem for path in (FOLDER / "charts").iterdir()} == set(charts)


@pytest.mark.parametrize("name", ["tanks", "airliners", "orders", "look-up", "dodo"])
def test_each_card_is_drawn_as_it_was_kept(name):
    assert_matches(f"cards/{name}", Screen(SCREENS[name]).ask("picture")["svg"])


def test_no_kind_of_chart_lacks_a_snapshot():
    in_source = {
        (path.resolve(), node.lineno)
        for path in Path(views.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Chart"
    }
    assert in_source == gallery()[1]


ANSWERS = EXAMPLE | {
    "one serial": {"serials": "60"},
    "a typo": {"serials": "11, 15, 39, 55, 57, 58, 70, 78, 90, 94, 88011"},
    "large numbers": {"serials": "1234567, 7654321, 4000000"},
    "many serials": {"serials": " ".join(map(str, Random(1).sample(range(1, 10**6), 500)))},
    "a count alone": {"count": "12", "max": "4410"},
}


@pytest.mark.parametrize("name", ANSWERS)
def test_the_chart_is_labelled_with_the_headlines_figures(name):
    screen = Screen(ANSWERS[name] | {"question": "count"})
    (chart,), said = screen["chart"], " ".join(screen.words("headline"))
    labels = {label["side"]: label for label in chart["labels"] if label["role"] != "data"}
    assert labels["above"]["text"].replace("about", "") + " " in said
    assert f"{labels['left']['text']} to {labels['right']['text']}" in said
    is_two_numbers = labels["left"]["text"].isdigit() and labels["right"]["text"] == str(
        int(labels["left"]["text"]) + 1
    )
    assert is_two_numbers or labels["right"]["at"][0] - labels["left"]["at"][0] > 0.25


def test_the_read_out_gives_the_chance_of_more():
    (chart,) = Screen(EXAMPLE["Three captured tanks"])["chart"]
    weights = {n: 1 / (n * (n - 1) * (n - 2)) for n in range(15, 36)}
    for number, more, _ in chart["table"]["rows"][15:35]:
        exact = sum(w for n, w in weights.items() if n > int(number)) / sum(weights.values())
        assert float(more.rstrip("%")) == pytest.approx(100 * exact, abs=0.5)


@pytest.mark.parametrize(
    "example", [each for each in EXAMPLES if each.truth], ids=lambda x: x.title
)
def test_a_known_truth_is_marked_only_while_the_data_are_the_examples(example):
    def labels(draft):
        return [label["text"] for label in Screen(draft)["chart"][0]["labels"]]

    assert f"the truth: {example.truth:,}" in labels(example.draft)
    key = "serials" if "serials" in example.draft else "max"
    edited = (
        example.draft
        | {"prior": {"family": "power"}}
        | {key: re.sub(r"(?<=\d)(?=,|$)", "0", example.draft[key], count=1)}
    )
    assert not any("truth" in text for text in labels(edited))


@pytest.mark.parametrize("serials", ["19, 40, 42, 60", "1042, 77, 2290, 1500", "4000000, 1234567"])
def test_no_idea_is_visible_where_the_posterior_is(serials):
    prior, _, posterior = (
        each["layers"][0]["points"] for each in Screen({"serials": serials})["bayes"]
    )
    peak = max(posterior, key=lambda point: point[1])[0]
    assert dict(prior)[peak] > 0.5
