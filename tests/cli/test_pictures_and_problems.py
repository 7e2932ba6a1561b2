import json
import sys
from xml.etree import ElementTree

import pytest

from serialcount.cli import progress_line
from serialcount.problems import defend, recapture, size_from_points

DATED = b"serial,date\n55,2020-03\n320,2020-11\n515,2021-06\n770,2022-02\n1030,2022-10\n"


def test_the_answer_leads_with_a_text_chart(run):
    lines = run("estimate", 15, 14, 3, "--prior", "uniform:0:20")[1].splitlines()
    # 1 / (n (n-1) (n-2)) for n from 15 to 20, scaled to add up to 1.
    assert lines[8:10] == [f"  15 |{'#' * 36} 26%", f"  16 |{'#' * 29} 21%"]


@pytest.mark.parametrize(
    ("command", "first_line"),
    [
        ("estimate 15 14 3 --noun <b>&", "How many <b>& are there? About 18 <b>&"),
        ("estimate A3 A9 B4 B60 --split prefix --json", "How many units are there? About "),
        ("production --file -", "Output over time About "),
        ("endpoint 1915 1922 1932 1948 1952", "When did it end? It ended around"),
        ("recapture 23 19 4", "How many animals are there? About 120 animals"),
        ("shapes 1,2 3,1 --shape square", "What is the side? The side is about"),
        ("defend", "An observer who assumes"),
    ],
)
def test_plot_saves_a_picture_and_changes_no_output(run, tmp_path, command, first_line):
    path, words = tmp_path / "chart.svg", command.split()
    assert run(*words, "--plot", path, stdin=DATED) == run(*words, stdin=DATED)
    lines = ("".join(node.itertext()) for node in ElementTree.parse(path).findall("{*}text"))
    assert " ".join(lines).startswith(first_line)


@pytest.mark.parametrize(("name", "said"), [("a.png", "ends in .svg"), ("no/a.svg", "Could not")])
def test_a_picture_that_cannot_be_saved(run, tmp_path, name, said):
    status, printed, error = run("estimate", 15, "--plot", tmp_path / name)
    assert (status, printed, said in error, list(tmp_path.iterdir())) == (2, "", True, [])


@pytest.mark.parametrize(
    ("command", "answer"),
    [
        (
            "recapture 23 19 4 --prior uniform:50:500 --level 80%",
            lambda: recapture(
                23, 19, 4, prior={"family": "uniform", "low": 50, "high": 500}, level=0.8
            ),
        ),
        (
            "shapes -4.0,2.8 3,-1 --shape disc",
            lambda: size_from_points([(-4, 2.8), (3, -1)], "disc"),
        ),
        (
            "shapes 0.2 0.35 --prior uniform:0.25:12.5",
            lambda: size_from_points(
                [0.2, 0.35], prior={"family": "uniform", "low": 0.25, "high": 12.5}
            ),
        ),
        (
            "shapes 0.2 0.35 --prior geometric:0.5",
            lambda: size_from_points([0.2, 0.35], prior={"family": "geometric", "mean": 0.5}),
        ),
        ("shapes 7 2 9 --grid", lambda: size_from_points([7, 2, 9], grid=True)),
        ("defend --size 50 --count 4 --seed 2", lambda: defend(50, 4, seed=2)),
    ],
)
def test_the_commands_give_the_librarys_answers(run, command, answer):
    assert json.loads(run(*command.split(), "--json")[1]) == answer()


@pytest.mark.parametrize(
    "text",
    [
        "x,y\r\n9.2,0.8\r\n3,5.9\r\n",
        '\ufeff"x";"y"\n"9,2";"0,8"\n3;5,9',
        'id,Y,x,note\n1,0.8,9.2,"a, b"\n2,5.9,3,',
        "9,2\t0,8\n3\t5,9",
    ],
)
def test_points_from_a_spreadsheet(run, text):
    printed = run("shapes", "--shape", "square", "--file", "-", "--json", stdin=text.encode())[1]
    assert json.loads(printed) == size_from_points([(9.2, 0.8), (3, 5.9)], "square")


def test_a_comma_on_an_interval_is_queried(run):
    assert "read as two points" in run("shapes", "--file", "-", stdin=b"6,2\n7,4\n8")[1]
    assert "read as two points" in run("shapes", "6,2", "7,4")[1]
    assert "Warning" not in run("shapes", "6,2,7,4")[1]


@pytest.mark.parametrize("command", ["shapes", "endpoint"])
def test_a_decimal_comma_is_queried_in_json_too(run, command):
    typed = run(command, "1,5", "2,25", "--json")[1]
    piped = run(command, "--file", "-", "--json", stdin=b"1,5 2,25")[1]
    assert typed == piped
    assert [warning["code"] for warning in json.loads(typed)["warnings"]] == ["decimal_comma"]


def test_progress_goes_to_a_terminal_only_and_is_wiped(run, monkeypatch):
    monkeypatch.setattr(progress_line, "DELAY_SECONDS", 0)
    assert run("defend")[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    *shown, wiped, after = run("defend")[2].split("\r")
    assert (shown[-1].strip().endswith("%"), wiped.strip(), after) == (True, "", "")
