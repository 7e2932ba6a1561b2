"""Dates on the page and in the terminal: links, files and remedies."""

import csv
import json
from random import Random

import pytest

import studies_production as studies
from replies import Screen
from serialcount import analyze
from serialcount.cli import main
from serialcount.drafts.link import read_link
from serialcount.problems import production
from serialcount.web.bridge import Bridge

SERIALS, DATES = studies.registry(studies.issue_days("growing", Random(1)), 40, Random(2))
ASKED = {"at": "2016-06-30; May 2017", "when": "2400", "period": "quarter"}
EXPECTED = production(SERIALS, DATES, ["2016-06-30", "2017-05"], [2400], "quarter")
PARTS = "Month,Chassis,Gearbox,Note\n" + "".join(
    f"{month},{chassis},{gearbox},secret\n"
    for month, chassis, gearbox in [
        *(("June", 15, 9), ("June", 3, 17), ("June", 14, 2)),
        *(("July", 30, 8), ("July", 11, 26), ("July", 5, 21)),
    ]
)


def registry(dates=DATES):
    return "Serial,Owner,Built\n" + "".join(
        f"{s},secret,{d}\n" for s, d in zip(SERIALS, dates, strict=True)
    )


def ask(action, draft, **more):
    bridge = Bridge()
    reply = json.loads(bridge.handle(json.dumps(["show", {"draft": draft}])))
    if action == "show":
        return reply
    return json.loads(bridge.handle(json.dumps([action, {"draft": draft, **more}])))


def saved(draft):
    return json.loads(ask("export", draft, kind="scenario")["text"])


def test_a_link_and_a_file_hold_the_dates_and_the_questions_and_nothing_else():
    draft = {"serials": registry(), **ASKED}
    linked = read_link(ask("show", draft)["link"])
    assert "secret" not in json.dumps(linked)
    assert saved(linked) == saved(draft)
    assert analyze(saved(draft))["production"] == EXPECTED


def test_dates_that_give_no_rate_are_explained_and_stay_out_of_the_link():
    screen = Screen({"serials": registry(sorted(DATES))})
    reply = screen.reply
    assert "do not follow" in screen.troubles[0]["message"]
    assert read_link(reply["link"]) == {"serials": ", ".join(map(str, SERIALS))}
    assert "rate" not in reply["panels"]


def test_a_slip_in_a_question_stays_in_its_panel():
    draft = {"serials": registry(), "at": "3/4/2016", "when": "2400"}
    assert ask("show", draft)["error"] is None
    assert "day or the month first" in ask("panel", draft, name="by-date")["error"]["message"]
    assert all(
        ask("panel", draft, name=name)["blocks"] for name in ("rate", "output", "date", "curve")
    )


def test_the_csv_has_every_answer():
    text = ask("export", {"serials": registry(), **ASKED}, kind="periods")["text"]
    rows = [[row["median"], row["low"], row["high"]] for row in csv.DictReader(text.splitlines())]
    answers = [*EXPECTED["periods"], *EXPECTED["at"], *EXPECTED["when"]]
    assert rows == [list(map(str, [row["median"], *row["interval"]])) for row in answers]


def test_series_of_parts_take_their_own_settings_and_travel():
    remedies = ask("show", {"serials": PARTS})["error"]["remedies"]
    draft = {"serials": PARTS, **remedies[-1]["changes"]}
    draft["own"] = {"July / Gearbox": {"omit": True}, "June": {"first": "0"}}
    june, july = analyze(saved(draft))["series"]
    assert july["median"] == analyze({"serials": [30, 11, 5]})["median"]
    parts = [{"serials": [15, 3, 14]}, {"serials": [9, 17, 2]}]
    assert june["interval"] == analyze({"parts": parts, "first": 0})["interval"]
    assert saved(read_link(ask("show", draft)["link"])) == saved(draft)


def test_series_that_look_like_one_run_stay_series_in_a_link():
    lists = {"2020": [5, 40, 90], "2021": [120, 160, 190], "2022": [230, 250, 290]}
    series = [{"name": name, "serials": serials} for name, serials in lists.items()]
    bridge = Bridge()
    bridge._files["f"] = json.dumps({"series": series}).encode()
    draft = json.loads(bridge.handle(json.dumps(["open_file", {"id": "f"}])))["draft"]
    assert saved(draft)["series"] == series


@pytest.fixture
def run(capsys, tmp_path):
    def output(text, *flags):
        (tmp_path / "list.csv").write_text(text)
        status = main(["production", "--file", str(tmp_path / "list.csv"), *flags])
        out, error = capsys.readouterr()
        return status, error if status else out

    return output


def test_the_command_gives_the_librarys_answer(run):
    flags = ["--at", "2016-06-30", "--at", "2017-05", "--when", "2400", "--period", "quarter"]
    assert json.loads(run(registry(), *flags, "--json")[1]) == EXPECTED
    assert json.loads(run(registry(), "--json")[1]) == production(SERIALS, DATES)
    assert f"Serial 2400: around {EXPECTED['when'][0]['median']}" in run(registry(), *flags)[1]


def test_the_command_says_what_is_wrong(run):
    bad = registry(["2019-02-30", *DATES[1:]])
    assert run(bad)[0] == 2
    assert 'Line 2: "2019-02-30" is not a day' in run(bad)[1]
    assert run(bad, "--unreadable", "skip")[0] == 0
    assert "no dates" in run("15, 14, 3")[1]
    assert "taken on trust" in run("serial,date\n1,2019\n5,2020\n9,2021")[1]
    assert "within one day" in run("serial,date\n1,2019-03-01\n5,2019-03-01\n9,2019-03-01")[1]
    assert json.loads(run(registry(sorted(DATES)), "--json")[1])["warnings"][0]["code"] == "no_rate"
