"""Every view is translated whole, and gives the same figures in every language."""

import json
import re
from xml.etree import ElementTree

import pytest

import pseudo_language
from replies import Screen, catalogue_of
from serialcount.drafts.views import CHAPTERS
from serialcount.views.estimate.examples import EXAMPLES
from tooling import markup
from tooling.page_settings import starts
from tooling.shell import ROOT

PANELS = set(re.findall(r'data-panel="([^"]+)"', markup.page()))
MOVES = re.findall(r'data-move="([^"]+)"', markup.page())
# These hold what programs read, and no words for people.
NOT_WORDS = {
    *("type", "style", "role", "result", "value", "also", "edits", "key", "changes", "points"),
    *("at", "size", "kind", "side", "code", "field", "link", "chapter"),
}


def lines(path):
    return list(map(json.loads, (ROOT / "tests" / path).read_text("utf-8").splitlines()))


DRAFTS = [
    *(example.draft for example in EXAMPLES),
    *(draft | {"view": view} for view, draft in starts().items()),
    *(each["form"] for each in lines("samples/v1/links.jsonl") if "step" not in each["form"]),
    *(each["form"] for each in lines("samples/v2/links.jsonl")),
]


def words(shown):
    if isinstance(shown, str):
        yield shown
    elif isinstance(shown, list):
        for each in shown:
            yield from words(each)
    elif isinstance(shown, dict) and shown.get("type") == "formula":
        yield from re.findall(r'"m(?:n|text)", "([^"]*)"', json.dumps(shown, ensure_ascii=False))
    elif isinstance(shown, dict) and shown.get("type") not in ("code", "copy"):
        hidden = NOT_WORDS | ({"name"} if shown.get("type") in ("slider", "checklist") else set())
        yield from words([each for key, each in shown.items() if key not in hidden])


def all_shown(screen):
    reply = screen.reply
    panels = [screen[name] for name in reply["panels"] if name in PANELS]
    return [reply["error"], *reply["regions"].values(), *panels]


def figures(shown):
    return re.findall(r'"result": "([\w.]+)", "value": ("(?:[^"\\]|\\.)*")', json.dumps(shown))


@pytest.mark.parametrize("draft", DRAFTS, ids=lambda draft: str(draft)[:70])
def test_nothing_stays_english_and_no_figure_changes(draft):
    screen = Screen(draft, pseudo_language.compiled())
    shown, hints = all_shown(screen), screen.reply["hints"]
    texts = [*words(shown), hints.get("belief", ""), hints.get("linked", "")]
    if hints.get("has_summary"):
        picture = screen.ask("picture")
        texts += [picture["summary"], *ElementTree.fromstring(picture["svg"]).itertext()]
    typed = json.dumps(draft, ensure_ascii=False)
    assert pseudo_language.untranslated(texts, typed) == []
    english = Screen(draft)
    assert screen.reply["link"] == english.reply["link"]
    assert sorted(figures(shown)) == sorted(figures(all_shown(english)))


def test_the_story_is_translated_in_every_move():
    screen = Screen(EXAMPLES[0].draft | {"view": "method"}, pseudo_language.compiled())
    texts = []
    for chapter in CHAPTERS:
        screen.draft["chapter"] = chapter
        for move in ["", *(move for move in MOVES if move.startswith(f"{chapter} "))]:
            texts += words(screen.ask("story", move=move, values=[20] if move else []))
    assert len(texts) > 1000
    assert pseudo_language.untranslated(texts) == []


@pytest.mark.parametrize("name", ["texts", "pastes", "more_pastes"])
def test_all_that_the_reader_says_is_translated(name):
    english = []
    for case in lines(f"cases/texts/{name}.jsonl"):
        if text := case.get("text"):
            screen = Screen({"serials": text}, pseudo_language.compiled())
            shown = [screen.error, *screen.reply["regions"].values()]
            shown += [] if screen.error else screen["receipt"]
            # The reader says in ISO form how it took a date, as that form cannot be mistaken.
            said = (re.sub(r"\d{4}-[\d-]+", "", each) for each in words(shown))
            english += pseudo_language.untranslated(said, text)
    assert english == []


def test_the_check_finds_english_words_numbers_and_open_slots():
    texts = ["Åƀöûţ 19 tanks", "Åƀöûţ 6·6٪", "6.6", "80%", "Åƀöûţ {n}", "Åƀöûţ bikes"]
    assert pseudo_language.untranslated(texts, typed="bikes") == [
        "6.6",
        "80%",
        "Åƀöûţ 19 tanks",
        "Åƀöûţ {n}",
    ]


@pytest.mark.parametrize(
    ("typed", "read", "meant"),
    [
        ({"bias": "1,125"}, {"bias": "1125"}, {"bias": "1.125"}),
        (
            {"prior": {"family": "lognormal", "low": "1.000", "high": "5.000"}},
            {"prior": {"family": "lognormal", "low": "1", "high": "5"}},
            {"prior": {"family": "lognormal", "low": "1000", "high": "5000"}},
        ),
    ],
)
def test_an_ambiguous_decimal_keeps_its_value_and_the_other_is_offered(typed, read, meant):
    data = {"serials": "310, 1200, 870"}
    german = Screen(data | typed, catalogue_of("de"))
    assert german.median == Screen(data | typed).median == Screen(data | read).median
    ((key, warning),) = german.reply["doubts"].items()
    assert (key in typed, "gelesen" in warning["message"]) == (True, True)
    fixed = Screen(data | warning["remedies"][0]["changes"], catalogue_of("de"))
    assert (fixed.median, fixed.reply["doubts"]) == (Screen(data | meant).median, {})
    assert fixed.median != german.median


def test_lengths_with_a_point_are_read_as_decimals_and_thousands_are_offered():
    draft = {"view": "shapes", "points": "1.250\n2.300\n870\n0.125"}
    (remedy,) = Screen(draft, catalogue_of("es")).reply["doubts"]["points"]["remedies"]
    assert remedy["changes"] == {"points": "1250\n2300\n870\n0.125"}


def test_a_day_in_digits_follows_the_language():
    draft = {"view": "endpoint", "times": "3.4.2024, 12.4.2024, 1.5.2024, 9.5.2024, 2.6.2024"}
    screens = [Screen(draft, catalogue_of(code)) for code in ("en", "de", "es")]
    dates = [screen.words("results")[0].split()[-1] for screen in screens]
    assert dates == ["2024-06-13", "13.06.2024", "13/06/2024"]


def test_a_whole_number_with_a_point_raises_no_doubt():
    draft = {"serials": "1.234\n870", "prior": {"family": "uniform", "high": "5.000"}}
    screens = [Screen(draft, catalogue_of(code)) for code in ("en", "de", "es")]
    assert [(each.median, each.reply["doubts"]) for each in screens] == [
        (screens[0].median, {})
    ] * 3
    assert 1234 < screens[0].median < 5000
