"""`fit` gives the page's answer, and `estimate` says when it does not."""

import io
import json
import pickle
import warnings
from dataclasses import FrozenInstanceError, fields
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from fleets import F28
from project.test_samples import results
from replies import Screen
from serialcount import (
    ModelWarning,
    Posterior,
    ScenarioError,
    Uniform,
    analyze,
    estimate,
    fit,
    read,
)
from serialcount.cli import main
from serialcount.drafts.conversion import scenario_of
from serialcount.drafts.link import read_link, write_link
from serialcount.problems import plot_production, production
from serialcount.views.estimate.examples import EXAMPLES
from views.test_receipt import FORUM

EXAMPLE = {example.title: example.draft for example in EXAMPLES}
ORDERS = EXAMPLE["Order numbers"]["serials"]


def fitted(draft):
    options = {"combine": draft["combine"]} if "combine" in draft else {}
    return fit(draft.get("serials"), **scenario_of(draft, None), **options)


@pytest.mark.parametrize("title", EXAMPLE)
def test_it_agrees_with_the_page_and_the_command_on_every_example(title, capsys):
    result, draft = fitted(EXAMPLE[title]), EXAMPLE[title] | {"question": "count"}
    for screen in (Screen(draft), Screen(read_link(result.link()) | {"question": "count"})):
        assert result.summary().startswith(screen.words("headline")[0] + "\n")
        figures = results(screen["headline"])
        medians = [value for key, value in figures.items() if key.endswith("median")]
        assert result.median in medians
        assert list(result.shown_range) in [np.ravel(each).tolist() for each in figures.values()]
    assert main(["estimate", "--link", f"#{write_link(draft)}", "--json"]) == 0
    headline = json.loads(capsys.readouterr().out)["headline"]
    assert [result.median, list(result.interval), result.model, result.p_exceeds] == [
        headline.get(key) for key in ("median", "interval", "model", "p_exceeds")
    ]
    assert (result.posterior.median(), result.posterior.interval()) == (
        result.median,
        result.interval,
    )


@pytest.mark.parametrize("title", EXAMPLE)
def test_every_example_shows_itself_in_each_way(title):
    result = fitted(EXAMPLE[title])
    plain = json.loads(json.dumps(result.to_dict()))
    assert analyze(plain["scenario"])["headline"] == plain["headline"]
    assert plain["median"] == result.median
    assert ElementTree.fromstring(result._repr_html_()).find("{*}svg") is not None
    axes = result.plot(Figure().subplots())
    assert axes.lines[0].get_xdata()[0] == result.median
    again = pickle.loads(pickle.dumps(result))
    assert (again, hash(again), again.summary()) == (result, hash(result), result.summary())
    for table in filter(None, (result.series, result.over_time, result.at, result.when)):
        frame = pd.DataFrame(table)
        assert (len(frame), {"median", "low", "high"} < set(frame)) == (len(table), True)
        assert frame.map(np.isscalar).all(axis=None)


def test_it_takes_whatever_read_takes(tmp_path):
    text = "serial\n" + "\n".join(map(str, F28))
    (path := tmp_path / "f28.csv").write_text(text)
    sources = [
        *(F28, iter(F28), np.array(F28), pd.Series(F28), pd.DataFrame({"serial": F28})),
        *(text, text.encode(), path, io.StringIO(text), {"serials": F28}),
    ]
    assert {(each.median, each.outliers) for each in map(fit, sources)} == {(246, (11993,))}


def test_it_says_what_was_left_out_and_why():
    result = fit(FORUM + "\nFX-5.5", strays=[5907])
    assert sorted(result.left_out, key=str) == [
        ("5344", "a repeat", None),
        ("5907", "your choice", 13),
        ("88011", "a likely typo", 9),
        ("FX-5.5", "unreadable", 14),
        ("Here are the serials we know so far:", "a heading", 1),
    ]
    assert (result.used, [each.code for each in result.warnings]) == (
        9,
        ["ambiguous_input", "repeats"],
    )
    assert all(each.message in " ".join(str(result).split()) for each in result.warnings)


def test_the_output_over_time_is_that_of_production():
    data = read(ORDERS)["scenario"]
    expected = production(data["serials"], data["dates"], ["2025-06"], [1600], "month")
    result = fit(ORDERS, at=["2025-06"], when=["#1600"])
    for rows, key in ((result.over_time, "periods"), (result.at, "at"), (result.when, "when")):
        assert [(row.median, [row.low, row.high]) for row in rows] == [
            (row["median"], row["interval"]) for row in expected[key]
        ]
    assert result.rate == (expected["rate"]["median"], *expected["rate"]["interval"], "month")
    assert (fit(F28).over_time, fit(F28).rate, fit(F28).series) == (None, None, None)
    with pytest.raises(ScenarioError, match="with dates"):
        fit(F28).plot(over_time=True)


def test_a_second_reading_is_chosen_by_its_changes():
    serials = [55, 320, 515, 770, 1030]
    other = fit(serials).alternative
    assert fit(serials, **other.changes).median == other.median


def test_it_is_immutable():
    result = fit([15, 14, 3])
    with pytest.raises(FrozenInstanceError):
        result.median = 3
    result.to_dict()["scenario"]["serials"].append(900)
    assert (result.link(), isinstance(result.posterior, Posterior)) == (
        fit([15, 14, 3]).link(),
        True,
    )


@pytest.mark.parametrize(
    ("text", "typed", "as_text"),
    [
        ("101,205,330", {"thousands": True}, {"thousands": "yes"}),
        ("1,234", {"thousands": np.False_}, {"thousands": "no"}),
        ("5,3/4/2021\n9,5/4/2021\n20,7/4/2021", {"day_first": True}, {"day_first": "yes"}),
        ("771015\n771140", {"trim": (2, 0)}, {"trim": "2:0"}),
        ("serial,kind\n5,a\n9,b\n7,a", {"only": {"kind": "a"}}, {"only": "kind=a"}),
        ("15\n1O4\n30", {"lookalikes": True}, {"lookalikes": "digits"}),
        (ORDERS, {"date_column": False, "column": None}, {"date_column": "none"}),
    ],
)
def test_reader_options_take_pythons_own_types(text, typed, as_text):
    assert read(text, **typed) == read(text, **as_text)
    assert fit(text, **typed) == fit(text, **as_text)


@pytest.mark.parametrize(
    ("data", "keys", "said"),
    [
        ([15], {"levle": 0.8}, '"level"'),
        ([15], {"count": 3}, "given twice"),
        (None, {}, "no serial"),
        (None, {"count": 3, "max": 15, "thousands": True}, "no data were given"),
        ("15", {"odd_lines": True}, '"keep" or "skip"'),
    ],
)
def test_a_mistake_is_named(data, keys, said):
    with pytest.raises(ScenarioError, match=said):
        fit(data, **keys)


def test_estimate_keeps_its_default_and_warns_where_the_serials_reject_it():
    with pytest.warns(ModelWarning, match="12,376.*246") as caught:
        assert estimate(F28).median() == 12_376
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert estimate(F28, numbering="unbroken").median() == 12_376
        assert estimate([15, 14, 3]).median() == 18


@pytest.mark.parametrize(
    ("serials", "keys"),
    [
        (F28, {"numbering": "auto"}),
        (F28, {"numbering": "auto", "prior": Uniform(0, 1000)}),
        ([15, 14, 3], {"numbering": "auto"}),
        ([15, 14, 3, 40], {"strays": [40]}),
        (F28, {"not_strays": [11993]}),
        ([15, 14, 3, 61, 70, 66], {"jumps": [61]}),
    ],
)
def test_estimate_follows_the_page_when_it_is_asked_to(serials, keys):
    posterior, result = estimate(serials, **keys), fit(serials, **keys)
    assert (posterior.median(), posterior.interval()) == (result.median, result.interval)
    assert pickle.loads(pickle.dumps(posterior)).plot(Figure().subplots())


@pytest.mark.parametrize(
    "keys",
    [
        {"exceeds": 30},
        {"probes": [10, 7]},
        {"noun": "tanks"},
        {"strays": [99]},
        {"strays": [15], "numbering": "unbroken"},
    ],
)
def test_estimate_warns_of_a_key_that_it_cannot_use(keys):
    with pytest.warns(UserWarning, match=f'"{next(iter(keys))}"'):
        assert estimate([15, 14, 3], **keys).median() == 18


def test_level_and_confidence_are_the_same():
    tanks = estimate([15, 14, 3], prior=Uniform(0, 35))
    assert tanks.interval(level=0.8) == tanks.interval(confidence=0.8) == (15, 29)
    assert tanks.high_mass_set(level=0.8) == tanks.high_mass_set(confidence=0.8) == [(15, 25)]
    with pytest.raises(ScenarioError, match="only one"):
        tanks.interval(0.8, level=0.9)


@pytest.mark.parametrize("noun", ["$5 and $10 bills", "$^$", r"$\nope$"])
def test_dollars_in_a_noun_stay_text(noun):
    serials, dates = [10, 50, 90, 130, 9000, 9040, 9080], [f"2020-{n:02}-01" for n in range(1, 8)]
    left, right = (figure := Figure()).subplots(1, 2)
    fit([15, 14, 3], noun=noun).plot(left)
    plot_production(serials, dates, right, noun=noun)
    figure.savefig(io.BytesIO())
    for label in (left.xaxis.label, right.yaxis.label):
        assert (noun in label.get_text(), label.get_parse_math()) == (True, False)


def strings_in(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for part in value.items() if isinstance(value, dict) else value:
            yield from strings_in(part)


@pytest.mark.parametrize(
    ("data", "keys"),
    [
        ([15, 14, 3, 15], {"noun": "tanks", "prior": Uniform(0, 16), "pooling": "partial"}),
        ([280093, 280215, 280243, 280273], {"compare": [Uniform(0, 10**6)]}),
        ([3, 9, 14, 22, 160], {}),
        ("\n".join([*map(str, range(3, 300, 7)), "unreadable", "88011"]), {}),
        ("serial,date\n12,2020-01-05\n40,2020-03-01\n75,2020-06-11\n90,2020-08-01", {}),
        (None, {"serials": [15, 14, 3], "dates": ["2020-01-05"] * 3}),
        (None, {"series": [{"serials": [15, 3]}, {"serials": [9, 4], "omit": True}]}),
        (None, {"parts": [{"serials": [1, 2, 3, 4, 5]}, {"serials": [900, 400]}]}),
    ],
)
def test_answers_hold_only_plain_strings(data, keys):
    """YAML and other writers refuse a subclass of str, which the page's messages are."""
    result = fit(data, **keys)
    plain = result.to_dict()
    attributes = [getattr(result, each.name) for each in fields(result)]
    returned = [attributes, plain, result.summary(), analyze(plain["scenario"])]
    assert [text for text in strings_in(returned) if type(text) is not str] == []


def test_the_summary_lists_a_repeat_once():
    assert "From 2 serial numbers: 15, 3." in fit([15, 15, 3]).summary()
