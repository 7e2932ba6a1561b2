import json
import re
from fractions import Fraction
from itertools import pairwise
from math import comb
from random import Random

import pytest

from replies import Screen
from serialcount import ScenarioError, analyze
from serialcount.analysis import analysis_of
from serialcount.basics.draws import generator
from serialcount.drafts.link import read_link
from serialcount.drafts.views import CHAPTERS
from serialcount.views.story import Story, world_of
from serialcount.web.bridge import Bridge
from tooling import markup

PAPER = {"serials": [15, 14, 3], "prior": {"family": "uniform", "high": 35}, "level": 0.8}
MOVES = re.findall(r'data-move="([^"]+)"', markup.page())


def story_of(scenario):
    return Story(world_of(analysis_of(scenario)), generator(1))


def said(scene, step):
    parts = (part for block in scene["places"][f"{step} said"] for part in block["parts"])
    return "".join(part if isinstance(part, str) else part["text"] for part in parts)


def labels(picture):
    return [label["text"] for label in picture[0]["labels"]]


def is_right(story, step, choice):
    return said(story.play(f"{step} predict {choice}", []), step).startswith("You predicted it")


@pytest.mark.parametrize("serials", [[15, 14, 3], [1], [35, 2], [7, 1, 2, 3, 4, 5, 6]])
def test_the_waterline_and_the_scales_find_the_answers_set_and_median(serials):
    answer, story = analyze(PAPER | {"serials": serials}), story_of(PAPER | {"serials": serials})
    ((low, high),) = answer["high_mass_set"]
    text = said(story.play("range level", []), "range")
    assert f"are {low}{f' to {high}' * (low < high)}. " in text
    texts = {n: said(story.play("median split", [n]), "median") for n in range(1, 36)}
    assert [n for n, text in texts.items() if "sides balance" in text] == [answer["median"]]


def test_the_scales_tip_towards_the_heavier_side():
    for split, left_is_lower in ((30, True), (15, False)):
        (chart,) = story_of(PAPER).play("median split", [split])["places"]["median"]
        (beam,) = (layer["points"] for layer in chart["layers"] if layer["kind"] == "line")
        assert (beam[0][1] < beam[1][1]) == left_is_lower


def test_the_followed_bar_is_multiplied_exactly():
    likelihoods = {n: Fraction(comb(14, 2), comb(n, 3)) for n in range(15, 36)}
    share = likelihoods[20] / sum(likelihoods.values())
    scene = story_of(PAPER).play("multiply follow", [20])
    shown = labels(scene["places"]["multiply"])
    assert {"2.9%", "× 8.0%", f"= 0.23%, rescaled to {float(share):.1%}", "N = 20"} <= set(shown)


def test_kept_and_dropped_captures_stand_beside_the_real_one():
    story = story_of(PAPER)
    for move in ("run", "sweep"):
        shown = labels(story.play(f"likelihood {move}", [])["places"]["likelihood"])
        assert {"Your capture: 15, 14, 3", "✓ kept", "✗ dropped"} <= set(shown)
        for token, verdict in pairwise(shown):
            if verdict[0] in "✓✗":
                assert (token == "15") == (verdict == "✓ kept")
    shown = labels(story.play("likelihood why", [])["places"]["likelihood"])
    assert (shown.count("1 in 969"), "91 × (1 in 969) = 9.4%" in shown) == (5, True)


def test_a_survivor_travels_from_the_prior_to_the_pile_and_the_pace_quickens():
    scene = story_of(PAPER).play("posterior survivor", [])
    path = [frame["picture"][0]["labels"][0] for frame in scene["frames"][-5:]]
    assert len({(ball["text"], ball["at"][0]) for ball in path}) == 1
    assert path[0]["at"][1] > 0.8 > path[1]["at"][1] > 0.1 > path[-1]["at"][1]
    assert ["✓ 1 kept" in labels(x["picture"]) for x in scene["frames"][-2:]] == [False, True]
    times = [x["milliseconds"] for x in story_of(PAPER).play("posterior many", [])["frames"]]
    assert times[0] > 2 * times[-1]


def test_the_fog_tells_nothing_of_the_size_of_the_field():
    _, field = story_of(PAPER).play("capture one", [])["places"]["capture"]
    assert sum(bool(tile["text"] or tile["kind"]) for tile in field["tiles"]) == 1


@pytest.mark.parametrize(
    ("prior", "step", "right"),
    [
        ("own", "capture", 0),
        ("own", "likelihood", 1),
        ("own", "prior", 1),
        ("few", "prior", 0),
        ("many", "prior", 2),
        ("own", "posterior", 0),
        ("own", "multiply", 2),
        ("own", "median", 2),
        ("own", "range", 2),
        ("own", "more-data", 0),
    ],
)
def test_each_prediction_has_one_right_answer(prior, step, right):
    story = story_of(PAPER)
    story.play(f"prior {prior}", [])
    assert [choice for choice in range(3) if is_right(story, step, choice)] == [right]


@pytest.mark.parametrize(
    ("serials", "label"),
    [("15, 14, 3", "the truth: 20"), ("5000", "the truth: 20"), ("15, 13, 3", "suppose 19")],
)
def test_only_a_known_truth_is_called_the_truth(serials, label):
    draft = {"view": "method", "chapter": "more-data", "serials": serials}
    draft["prior"] = {"family": "uniform", "high": "35"}
    assert label in labels(Screen(draft).ask("story", move="", values=[])["places"]["more-data"])


def test_the_papers_figures_come_in_its_order_with_its_numbers():
    charts = story_of({"serials": [7]}).open("paper")["places"]["paper"]
    by_name = {chart["key"].removeprefix("paper-"): chart for chart in charts}
    order = "prior data likelihood posterior predictive sensitivity more-tanks"
    assert list(by_name) == order.split()
    at_15 = {name: by_name[name]["table"]["rows"][14][1] for name in order.split()[2:5]}
    expected = {"likelihood": 0.2, "posterior": 0.157407407, "predictive": 0.155356011}
    assert at_15 == pytest.approx(expected)
    assert "15 to 25. The chance of more than 30 tanks is 6.6%" in by_name["posterior"]["summary"]
    assert labels([by_name["sensitivity"]])[-2:] == ["At most 70: median 20", "15 to 29"]
    assert "19 to 20. The nine further serials are made up" in by_name["more-tanks"]["summary"]


def test_every_chapter_has_a_page_and_a_link():
    page = markup.page()
    assert tuple(re.findall(r'data-chapter="([^"]+)"', page)) == CHAPTERS
    assert tuple(re.findall(r'chapter=([\w-]+)"', page.split('id="chapters"')[1])) == CHAPTERS
    with pytest.raises(ScenarioError, match="posterior"):
        read_link("view=method&chapter=postrior")


@pytest.mark.parametrize(
    ("scenario", "why"),
    [
        ({"serials": [1500, 14, 3]}, "too large to draw"),
        ({"serials": list(range(1, 20))}, "too large to draw"),
        ({"serials": [15], "prior": {"family": "uniform", "high": 10**6}}, "too large to draw"),
        ({"serials": [15, 14], "first": 10}, "more than one fair draw"),
        ({"series": [{"serials": [9, 4]}]}, "more than one fair draw"),
    ],
)
def test_it_says_why_it_uses_the_papers_numbers(scenario, why):
    world = world_of(analysis_of(scenario))
    assert (why in world.introduction, world.serials) == (True, (15, 14, 3))


def test_it_says_where_its_axis_cuts_the_answer_short():
    world = world_of(analysis_of({"serials": [19, 40, 42, 60]}))
    assert (world.serials, "only the numbers up to 120" in world.introduction) == (
        (19, 40, 42, 60),
        True,
    )


def test_a_painted_belief_reaches_the_later_steps():
    story = story_of(PAPER)
    story.play("prior drag", [20 / 36, 0, 1, 0])
    assert story.step("range").posterior == pytest.approx(
        analysis_of(PAPER | {"prior": {"family": "uniform", "high": 19}}).posterior.pmf(
            range(1, 36)
        )
    )
    story.play("prior drag", [0, 0, 1, 0])
    for step in CHAPTERS[3:7]:
        assert "rules out every number from 15 up" in said(story.open(step), step)


@pytest.mark.parametrize(
    "scenario",
    [
        PAPER,
        {"serials": [1]},
        {"count": 12, "max": 60},
        {"serials": [2, 1], "prior": {"family": "uniform", "high": 2}},
    ],
)
def test_any_moves_in_any_order_give_a_scene(scenario):
    story, random = story_of(scenario), Random(1)
    drags = [f"{step} drag" for step in ("likelihood", "prior", "multiply", "median", "range")]
    for move in random.sample(2 * (MOVES + drags), 2 * len(MOVES + drags)):
        values = [random.choice([0, random.random(), 1]) for _ in range(4)]
        scene = story.play(move, values if "drag" in move else [random.randint(0, 120)])
        assert said(json.loads(json.dumps(scene, allow_nan=False)), move.split()[0])


def test_the_two_likelihoods_are_reconciled():
    bridge, draft = Bridge(), {"serials": "15, 14, 3", "prior": {"family": "uniform", "high": "35"}}
    bridge.handle(json.dumps(["show", {"draft": draft}]))
    text = bridge.handle(json.dumps(["panel", {"draft": draft, "name": "worked-likelihood"}]))
    assert all(figure in text for figure in ("0.000172", "0.0939", "546 ordered samples"))
