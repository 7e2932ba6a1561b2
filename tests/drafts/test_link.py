import json
import zlib
from base64 import urlsafe_b64encode
from random import Random

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from reference import CASES
from serialcount import ScenarioError
from serialcount.analysis import analysis_of
from serialcount.drafts.conversion import draft_of, options_of, scenario_of
from serialcount.drafts.link import TOO_LONG, read_link, write_link
from serialcount.reader import read_source
from serialcount.web.bridge import Bridge

QUICK = settings(derandomize=True, deadline=None, database=None, max_examples=300)
MANY = Random(1).sample(range(1, 100_000), 500)
GROUPS = [
    {
        "series": [
            {"name": "A", "serials": [1, 234]},
            {
                "name": "B",
                "serials": [507, 530],
                "first": [490, 505],
                "prior": {"family": "poisson", "mean": 40.5},
            },
            {"name": "C", "serials": [4], "omit": True},
        ]
    },
    {"series": [{"name": "a: b & <c>", "count": 3, "max": 90}, {"name": "=1", "serials": [5, 7]}]},
    {
        "parts": [
            {"name": "Hull", "serials": [15, 3]},
            {"name": "Gun", "serials": [109], "first": 101},
        ]
    },
]


def link_of(scenario):
    return write_link(draft_of(scenario))


def scenario_in(link):
    draft = read_link(link)
    reading = read_source(draft["serials"], options_of(draft)) if "serials" in draft else None
    return analysis_of(scenario_of(draft, reading)).scenario()


@pytest.mark.parametrize(
    "scenario",
    [*(case["scenario"] for case in CASES), *GROUPS, {"serials": MANY, "noun": "Räder & 100% +#"}],
)
def test_a_link_restores_the_scenario(scenario):
    whole = analysis_of(scenario).scenario()
    assert scenario_in(link_of(whole)) == whole


def test_500_serials_fit_in_2000_characters_with_an_address():
    assert (
        len(
            "https://someone.github.io/serialcount/#"
            + link_of(CASES[0]["scenario"] | {"serials": MANY})
        )
        < 2000
    )


def test_too_much_for_a_link_says_so():
    assert link_of({"serials": Random(1).sample(range(10**9), 20_000)}) == TOO_LONG
    with pytest.raises(ScenarioError, match="too long"):
        read_link(TOO_LONG)


@pytest.mark.parametrize("scenario", [CASES[0]["scenario"], {"serials": MANY}])
def test_a_link_cut_anywhere_says_so(scenario):
    link = link_of(scenario)
    for length in range(1, len(link)):
        with pytest.raises(ScenarioError, match="cut short"):
            read_link(f"#{link[:length]}")
    assert read_link(f"<https://example.org/#{link[:50]}\n{link[50:]}).>") == read_link(link)


TAILS = [
    *("&utm_source=x&utm_medium=y", "?fbclid=IwAR0-a_b", "?utm_source=x&gclid=1", ">", "%3E", "/"),
    *("”", "%E2%80%9D", "\u200b", "%E2%80%8B", ").", '"', "%22", "»", "/?fbclid=a", "&", "’,"),
]
# With no marker, these could not be told from a cut, or from a mistyped key.
TAILS_AFTER_THE_MARKER = ["…", "%E2%80%A6", "...", "&from_app=1", "?a=1&b=2", "#.Xy.twitter", "!"]
BY_HAND = ["serials=15,14,3", "serials=3&level=0.8", "join", "view=rules&rules=2*mean(x)", "text=7"]


@pytest.mark.parametrize("scenario", [CASES[0]["scenario"], {"serials": MANY}])
@pytest.mark.parametrize("tail", TAILS + TAILS_AFTER_THE_MARKER)
def test_a_tail_is_passed_over_and_never_hides_a_cut(scenario, tail):
    link = link_of(scenario)
    assert read_link(f"https://example.org/#{link}{tail}") == read_link(link)
    for cut in (link[:20], link[:-6], link[:-1]):
        with pytest.raises(ScenarioError, match="cut short"):
            read_link(f"#{cut}{tail}")


@pytest.mark.parametrize("link", BY_HAND)
@pytest.mark.parametrize("tail", TAILS)
def test_a_link_typed_by_hand_may_have_a_tail_too(link, tail):
    assert read_link(f"#{link}{tail}") == read_link(f"#{link}")


@pytest.mark.parametrize(
    "ampersand", ["&#038;", "&#38;", "&amp;", "&amp;amp;", "&#x26;", "&%23038;", "&%E2%80%8B"]
)
def test_an_escaped_ampersand(ampersand):
    link = link_of(CASES[0]["scenario"])
    assert read_link("#" + link.replace("&", ampersand)) == read_link(link)


def test_a_link_that_was_made_to_wrap():
    link = link_of({"serials": MANY})
    for space in ("\u200b", "%E2%80%8B", "\u00ad"):
        assert read_link(f"#{link[:70]}{space}{link[70:]}") == read_link(link)


def test_repairs_leave_real_faults_and_real_keys_alone():
    assert read_link("#v=1&serials=3&end=1&embed=true>")["embed"] is True
    assert read_link("#text=12?")["serials"] == "12?"
    for link, fault in [
        ("serials=15,14…", "cut short"),
        ("v=1&serials=3&end=12", "cut short"),
        ("v=1&serails=3&end=1", "Unknown key"),
        ("serials=3&levle=0.8", "Unknown key"),
    ]:
        with pytest.raises(ScenarioError, match=fault):
            read_link(f"#{link}")


def test_a_packed_link_with_a_changed_character_is_refused():
    link = link_of({"serials": MANY})
    with pytest.raises(ScenarioError, match="damaged"):
        read_link(link[:900] + ("A" if link[900] != "A" else "B") + link[901:])


def test_unpacking_has_a_cap():
    packed = urlsafe_b64encode(zlib.compress(b"1" * 60_000_000)).decode()
    with pytest.raises(ScenarioError, match="50 MB"):
        read_link(f"v=1&z={packed}&end=1")


@pytest.mark.parametrize(
    ("link", "named"),
    [
        ("#v=3&novel=1", "newer version"),
        ("#serails=1", '"serials"'),
        ("#level=1&level=2", "twice"),
        ("https://example.org/", "not a link"),
        ("#own=5", "damaged"),
    ],
)
def test_a_bad_link_says_why(link, named):
    with pytest.raises(ScenarioError, match=named):
        read_link(link)


@QUICK
@given(st.text(min_size=1), st.text(min_size=1))
def test_whatever_was_typed_survives(serials, noun):
    restored = read_link(write_link({"serials": f"x{serials}", "noun": noun}))
    assert restored == {"serials": f"x{serials}", "noun": noun}


VALUES = st.sampled_from(
    [
        "",
        "0",
        "1",
        "3",
        "-1",
        "0.5",
        "1e99",
        "15,14,3",
        "unknown",
        "x",
        "5:9",
        "uniform:0:9",
        "table:",
        "poisson:1",
        "true",
        "%00",
        "1000000000000000",
    ]
)
KEYS = st.sampled_from(
    [
        "serials",
        "text",
        "count",
        "max",
        "min",
        "first",
        "prior",
        "compare",
        "level",
        "exceeds",
        "within",
        "noun",
        "trim",
        "split",
        "by",
        "combine",
        "column",
        "open",
    ]
)


@settings(QUICK, max_examples=150)
@given(st.dictionaries(KEYS, VALUES, max_size=5))
@example({})
@example({"noun": "x", "open": "x"})
def test_any_hand_typed_link_gives_an_answer_or_a_message(keys):
    bridge = Bridge()
    link = "#" + "&".join(
        f"{key}={value}" for key, value in ({"serials": "15,14,3"} | keys).items()
    )
    reply = json.loads(bridge.handle(json.dumps(["open_link", {"link": link}])))
    if "draft" in reply:
        reply = json.loads(bridge.handle(json.dumps(["show", {"draft": reply["draft"]}])))
    if not reply["error"]:
        assert reply["regions"]["headline"]
    else:
        # Without its other keys the link has an answer, so one of those must be to blame.
        assert keys.items() - {("noun", "x"), ("open", "x")}


@pytest.mark.parametrize(
    ("link", "key"),
    [
        ("v=1&serials=20,40,60,80&step=2&end=1", "seen"),
        ("serials=20,40,60,80&step=2&open=steps", "seen"),
        ("serials=15,14,3&step=2", "seen"),
        ("serials=20,40,60,80&step=2", "step"),
        ("serials=20,40,60,80&step=2&seen=3&open=steps", "step"),
        ("v=2&serials=15,14,3&step=2&open=steps&end=1", "step"),
    ],
)
def test_step_is_the_slider_in_links_of_the_first_format(link, key):
    draft = read_link(link)
    assert draft[key] == "2"
    assert read_link(write_link(draft)) == draft
    assert write_link(draft).startswith("v=2&")
