"""Which question leads where there are dates, and looking up a serial as it is written."""

import json
import re
from random import Random

import pytest

import studies_production as studies
from replies import Screen
from serialcount.cli import main
from serialcount.drafts.link import read_link
from serialcount.drafts.look_up import serials_asked
from serialcount.errors import ScenarioError
from serialcount.problems import production
from serialcount.reader import Options, read_source

ORDERS = [1042, 1187, 1355, 1498, 1702, 1874, 2101, 2290]
MONTHS = [f"2025-{month:02}-15" for month in range(1, 9)]
NOW_AND_THEN = [f"2025-{day}" for day in ("01-03", "01-29", "02-01", "04-20", "06-02", "06-09")]
REGISTRY = studies.registry(studies.issue_days("growing", Random(1)), 40, Random(2))


def table(serials, dates, written="{}", more=""):
    rows = zip(serials, dates, strict=True)
    return "\n".join(f"{written.format(serial)},{date}{more}" for serial, date in rows)


@pytest.mark.parametrize(
    ("text", "keys", "question"),
    [
        (table(ORDERS, MONTHS, "#{}"), {}, "rate"),
        (table([order - 1000 for order in ORDERS], MONTHS), {}, "rate"),
        (table(ORDERS, [month[:7] for month in MONTHS]), {}, "rate"),
        (table([50_012, 50_280, 50_311, 51_090, 51_520, 51_597], NOW_AND_THEN), {}, "rate"),
        (table([12, 280, 311, 1090, 1520, 1597], NOW_AND_THEN), {}, "count"),
        (table(*REGISTRY), {}, "count"),
        (table(ORDERS, range(1961, 1969)), {}, "count"),
        (table(ORDERS, MONTHS), {"exceeds": "3000"}, "count"),
        (table(ORDERS, MONTHS), {"question": "count", "when": "1500"}, "count"),
        (table(*REGISTRY), {"when": "2400"}, "date"),
        (table(*REGISTRY), {"at": "2016"}, "rate"),
        ("15, 14, 3", {"question": "rate"}, "count"),
    ],
)
def test_the_page_opens_on_the_question_that_the_input_suggests(text, keys, question):
    assert Screen({"serials": text} | keys).question == question


def test_an_unknown_question_is_refused_by_name():
    assert "count, rate" in Screen({"serials": "15", "question": "speed"}).error["message"]


@pytest.mark.parametrize(
    ("data", "options", "asked", "serials"),
    [
        ("#1042, #1187", {}, "#1500, No. 1600; 1700 1800", [1500, 1600, 1700, 1800]),
        ("1042, 1187", {}, "order 1500", [1500]),
        ("FX-5102, FX-5871", {}, "FX-5344, fx5344, FX 5344, S/N FX-5344, 5344", [5344] * 5),
        ("2024-0012, 2024-0099", {}, "2024-0050, 50", [50, 50]),
        ("20231042, 20231100", {"counter": "2023[1042]"}, "20231050, 1050", [1050, 1050]),
        ("12,345\n13,400\n19,222", {}, "15,000", [15_000]),
        ("12345\n13400", {}, "15,200", [15, 200]),
        ("1HGCM82633A004352, 1HGCM82633A004999", {}, "1HGCM82633A004500", [4500]),
        ("1a2b, 1a9z", {"counter": "[base36:1a2b]"}, "1a3c", [int("1a3c", 36)]),
    ],
)
def test_a_serial_is_looked_up_as_it_is_written(data, options, asked, serials):
    found = serials_asked(asked, read_source(data, Options(**options)))
    assert [each.serial for each in found] == serials


@pytest.mark.parametrize("asked", ["GX-5344", "mine", "FX-"])
def test_a_serial_of_another_kind_is_refused_with_an_example(asked):
    with pytest.raises(ScenarioError, match='such as "FX-5102"'):
        serials_asked(asked, read_source("FX-5102, FX-5871"))


def date_in(screen):
    return json.loads(screen["date"][0]["parts"][-1]["value"])


def test_the_page_its_private_link_and_the_command_agree(tmp_path, capsys):
    text, expected = (
        table(ORDERS, MONTHS, "FX-{}", ",secret"),
        production(ORDERS, MONTHS, when=[1600]),
    )
    screen = Screen({"serials": text, "when": "FX-1600"})
    assert screen.words("date")[0] == "FX-1600 dates from around 30 April 2025"
    linked = read_link(screen.reply["link"])
    assert "secret" not in json.dumps(linked)
    assert date_in(screen) == date_in(Screen(linked)) == expected["when"]
    (tmp_path / "list.csv").write_text(text)
    assert main(["production", str(tmp_path / "list.csv"), "--when", "FX-1600", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["when"] == expected["when"]


def test_a_prefix_chooses_its_series():
    late = [month.replace("2025", "2027") for month in MONTHS]
    text = table(ORDERS, MONTHS, "A-{}", ",x") + "\n" + table(ORDERS, late, "B-{}", ",x")
    for prefix, year in (("A", "2025"), ("B", "2027")):
        screen = Screen({"serials": text, "split": "prefix", "when": f"{prefix}-1600"})
        assert date_in(screen)[0]["median"][:4] == year
        assert date_in(Screen(read_link(screen.reply["link"]))) == date_in(screen)
    mixed = Screen(screen.draft | {"when": "A-1600, B-1600"})
    assert "different series" in mixed["date"][0]["message"]


def test_a_date_is_no_finer_than_its_range():
    screen = Screen(
        {"serials": table(ORDERS, range(1961, 1969)), "when": "1600", "dated": "issued"}
    )
    assert screen.words("date")[0].split(" around ")[1].count(" ") == 1


def test_the_card_is_of_the_question_that_leads_under_the_users_title():
    for keys, words in (
        ({}, ["How many units a month?", "Issued in each month", "From 8 dated serial numbers."]),
        ({"when": "#1600"}, ["When was #1600 made?", "Serial against date"]),
        ({"question": "count"}, ["How many units are there?", "From 8 serial numbers."]),
    ):
        screen = Screen({"serials": table(ORDERS, MONTHS)} | keys)
        svg = screen.ask("picture")["svg"]
        assert [each for each in [*words, "Made with serialcount"] if each not in svg] == []
        titled = screen.ask("picture", title="Mine <b>")["svg"]
        assert (words[0] in titled, ">Mine &lt;b&gt;<" in titled) == (False, True)


def test_with_every_number_in_use_as_many_exist_as_were_issued():
    screen = Screen({"serials": "1234, 2345, 987", "in_use": "100%"})
    exist, issued = re.findall(r"[\d,]+ to [\d,]+", screen.words("headline")[1])
    assert exist == issued
