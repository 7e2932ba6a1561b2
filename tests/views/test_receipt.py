"""The receipt, and the places in the text that its items select."""

import pytest

from fleets import F28
from replies import Screen

FORUM = """Here are the serials we know so far:
FX-5344 (Bob, bought new)
FX-5102 - eBay
FX-5871
FX-5620 sold at auction
FX-5344 same as Bob's
FX-5033
FX-5458
FX-88011
FX-5790
FX-5215
FX-5566
FX-5907"""
TYPO = [11, 15, 39, 55, 57, 58, 70, 78, 90, 94]


def selected(text, key):
    """Return what a browser, which counts in UTF-16, selects for each place of an item."""
    units = text.encode("utf-16-le")
    places = Screen({"serials": text}).items[key]["places"]
    return [units[2 * each["start"] : 2 * each["end"]].decode("utf-16-le") for each in places]


def test_it_says_what_became_of_a_forum_list_and_raises_no_doubt():
    screen = Screen({"serials": FORUM})
    assert screen.receipt == (
        "10 serials used · 1 repeat · 1 likely typo · starts near 5000 · 1 entry left out"
    )
    assert not any(item["is_doubt"] for item in screen.items.values())
    assert selected(FORUM, "repeats") == ["FX-5344 same as Bob's"]
    assert selected(FORUM, "typo") == ["FX-88011"]
    assert selected(FORUM, "omitted") == ["Here are the serials we know so far:"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (", ".join(map(str, [*TYPO, 88011])), "88011"),
        ("😀 list:\n" + "\n".join(map(str, [*TYPO[:5], 88011, *TYPO[5:]])), "88011"),
        ("serial,owner\n" + "\n".join(f"{n},Zoë" for n in [*TYPO, 88011]), "88011,Zoë"),
        ("\n".join(f"{n:,}" for n in [*TYPO, 88011]), "88,011"),
        ("\n\n".join(f"#{n}" for n in [88011, *TYPO]), "#88011"),
        (str([{"serial": n} for n in [*TYPO, 88011]]).replace("'", '"'), "88011"),
        ("<table>" + "".join(f"<tr><td>{n}</td></tr>" for n in [*TYPO, 88011]), "88011"),
    ],
)
def test_a_typo_is_found_however_the_list_is_written(text, expected):
    assert selected(text, "typo") == [expected]


def test_a_repeat_on_one_line_selects_the_later_one():
    text = "115, 15, 140, 15, 77"
    (place,) = Screen({"serials": text}).items["repeats"]["places"]
    assert (place["start"], place["end"]) == (14, 16)


def test_a_serial_is_found_in_its_own_series():
    assert selected("A: 15, 40, 77\nB: 40, 9, 61, 61", "repeats") == ["61"]
    assert (
        Screen({"serials": "A: 61, 40\nB: 61, 9, 61"}).items["repeats"]["places"][0]["start"] == 20
    )


def test_a_button_does_what_it_says_and_the_choice_can_be_undone():
    before = Screen({"serials": ", ".join(map(str, F28))})
    (keep,) = before.items["typo"]["blocks"][0]["findings"][0]["remedies"]
    kept = before.after(keep)
    assert (keep["label"], kept.receipt.startswith("22 serials used")) == ("Keep 11993", True)
    (undo,) = kept.items["choice"]["blocks"][0]["findings"][0]["remedies"]
    assert kept.after(undo).receipt == before.receipt


@pytest.mark.parametrize(
    ("draft", "key"),
    [
        ({"serials": "15, 14, 3", "prior": {"family": "uniform", "high": "16"}}, "prior_bound"),
        ({"serials": "101,205,330"}, "ambiguous_input"),
        ({"serials": "55, 320, 515, 770, 1030"}, "alternative"),
        ({"serials": ", ".join(map(str, F28)), "numbering": "unbroken"}, "offset"),
    ],
)
def test_what_may_change_the_answer_is_a_doubt(draft, key):
    assert Screen(draft).items[key]["is_doubt"]


def test_a_doubt_about_a_line_selects_that_line():
    assert selected("15\n14\n3\n32", "ambiguous_input") == ["32"]


def test_a_clean_list_has_nothing_to_open():
    (used,) = Screen({"serials": "15, 14, 3"}).items.values()
    assert (used["label"], used["blocks"]) == ("3 serials used", [])
