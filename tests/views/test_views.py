"""Every view and panel, through the bridge, over awkward scenarios."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reference import CASES
from replies import Screen
from serialcount.classroom.codes import Lesson
from serialcount.drafts.conversion import draft_of
from serialcount.drafts.views import OTHER_KEYS, VIEWS
from serialcount.views.estimate.examples import EXAMPLES
from serialcount.web.bridge import Bridge
from tooling import markup
from tooling.page_settings import starts

AWKWARD = [
    {"serials": [1]},
    {"serials": [0], "first": 0, "prior": {"family": "geometric", "mean": 1}},
    {"serials": [10**15]},
    {"serials": [60], "prior": {"family": "power", "alpha": 0.02}},
    {"serials": [10**15 - 5, 10**15], "first": 10**15 - 9},
    {"serials": [7], "first": "unknown", "replacement": True},
    {"count": 10**15, "max": 10**15},
    {"serials": [5, 9], "prior": {"family": "poisson", "mean": 1e15}},
    {
        "serials": [5, 9, 30],
        "bias": "unknown",
        "prior": {"family": "uniform", "high": 90},
        "level": 0.999999,
    },
    {"series": [{"serials": [60]}]},
    {"parts": [{"serials": [60]}, {"serials": [7]}], "prior": {"family": "uniform"}},
]
DRAFTS = [
    *(example.draft for example in EXAMPLES),
    *(draft_of(case["scenario"]) for case in CASES[:29]),
    *({"serials": json.dumps(scenario)} for scenario in AWKWARD),
]


def ask(bridge, action, **argument):
    return json.loads(bridge.handle(json.dumps([action, argument])))


PANELS_IN_MARKUP = set(re.findall(r'data-panel="([^"]+)"', markup.page()))


def everything(draft):
    """The reply, and the blocks of all its regions and panels."""
    bridge = Bridge()
    reply = ask(bridge, "show", draft=draft)
    blocks = [block for region in reply["regions"].values() for block in region]
    # The other names only say which parts of the form to show.
    for name in set(reply["panels"]) & PANELS_IN_MARKUP:
        panel = ask(bridge, "panel", draft=draft, name=name)
        if "error" in panel:
            return reply | panel, blocks
        # The range is empty until one is asked for, and a total has no one prior.
        assert panel["blocks"] or name in ("range", "bayes"), name
        blocks += panel["blocks"]
    return reply, blocks


def assert_well_made(blocks):
    for chart in (block for block in blocks if block["type"] == "chart"):
        assert chart["summary"], chart["key"]
        # Dates need no title to say what they are.
        assert chart["x"]["title"] or chart["key"] in ("over-time", "periods"), chart["key"]
        assert len(chart["table"]["rows"]) == len(chart["table"]["at"]), chart["key"]
        labels = [label for _, label in chart["x"]["ticks"]]
        assert len(set(labels)) == len(labels) > 0, chart["key"]


@pytest.mark.parametrize("draft", DRAFTS)
def test_every_panel_of_a_scenario(draft):
    reply, blocks = everything(draft)
    assert reply["error"] is None
    assert any(block.get("size") == "main" and block["layers"] for block in blocks)
    assert_well_made(blocks)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.title)
def test_an_example_has_its_context_and_no_warning(example):
    screen = Screen(example.draft)
    assert (screen.troubles, example.source in screen.words("example")[0]) == ([], True)


def test_the_python_lines_reproduce_the_answer_and_hold_no_text_from_a_link(capsys):
    bridge, draft = Bridge(), EXAMPLES[0].draft | {"noun": '"); import os; ("'}
    ask(bridge, "show", draft=draft)
    (code,) = ask(bridge, "panel", draft=draft, name="python")["blocks"]
    assert "import os" not in code["text"]
    exec(code["text"], {})
    assert capsys.readouterr().out.startswith(
        "About 19 units\n80% probability of 15 to 25.\nThe chance of more than 30 is 6.6%."
    )


TEXTS = st.sampled_from(
    [
        "",
        "0",
        "1",
        "2",
        "5",
        "-3",
        "0.5",
        "x",
        "1e400",
        "3, 6",
        "1 2\n3 4",
        "999999999999999",
        "1,250,200,320",
        "max/0",
        "2024-01-05, 2024-01-09",
        "square",
    ]
)
GOING = {
    "code": Lesson(342, 5, 7, "taxis").code,
    "group": "2",
    "drawn": "5",
    "guess": "9",
    "low": "5",
    "high": "90",
    "committed": True,
    "revealed": True,
    "seed": "4",
    "trials": "10",
}


def working_draft(view):
    going = {key: GOING[key] for key in VIEWS[view].keys if key in GOING}
    return going | starts().get(view, {}) | {"view": view}


@pytest.mark.parametrize("view", list(VIEWS)[2:])
def test_each_further_view_answers_its_own_example(view):
    reply, blocks = everything(working_draft(view))
    assert reply["error"] is None
    assert "chart" in {block["type"] for block in blocks} or view == "student"
    assert '"result"' in json.dumps(blocks)


@pytest.mark.parametrize("view", list(VIEWS)[2:])
@settings(derandomize=True, deadline=None, database=None, max_examples=15)
@given(data=st.data())
def test_any_text_in_a_view_gives_an_answer_or_names_a_field(view, data):
    keys = [key for key in VIEWS[view].keys if key != "prior" and key not in OTHER_KEYS]
    typed = data.draw(st.dictionaries(st.sampled_from(keys), TEXTS, min_size=1, max_size=2))
    reply, blocks = everything(working_draft(view) | typed)
    if reply["error"]:
        assert reply["error"]["field"] in VIEWS[view].keys
        assert reply["error"]["message"].endswith((".", "?"))
    else:
        assert blocks
    assert_well_made(blocks)
