import json

import pytest

from fleets import F28
from reference import SIMON
from serialcount import analyze

FLAGS = ["15", "14", "3", "--prior", "uniform:0:35", "--level", "0.8", "--exceeds", "30"]


def answer(result):
    status, out, err = result
    assert (status, err) == (0, "")
    return json.loads(out)


def test_the_terminal_leads_with_broken_numbering_and_its_flags_work(run):
    _, out, _ = run("estimate", *F28, F28[0])
    assert out.startswith("About 250 units")
    for said in ("11993 is a likely typo", "12,376", "counted once", "more than the units made"):
        assert said in " ".join(out.split())
    assert "--not-strays 11993" in out
    ruled = answer(run("estimate", *F28, "--not-strays", 11993, "--json"))
    assert ruled["if_broken"]["numbering"]["strays"] == []


def test_the_terminal_asks_where_the_serials_cannot_decide(run):
    said = " ".join(run("estimate", 55, 320, 515, 770, 1030)[1].split())
    assert "in steps of 5? If so, it is about 240" in said
    assert "For yes, add --step 5. For no, add --step 1." in said
    assert run("estimate", 55, 320, 515, 770, 1030, "--step", 5)[1].startswith("About 240 units")


def test_batches_can_be_stated_in_each_way(run):
    serials = [412, 413, 414, 1730, 1731, 1732]
    ways = {True: ["--batches", "--batches=true"], False: ["--no-batches", "--batches=false"]}
    for batches, flags in ways.items():
        for flag in flags:
            found = answer(run("estimate", *serials, "--json", flag))
            assert found == analyze({"serials": serials, "batches": batches})


def test_flags_files_and_links_all_give_the_librarys_answer(run, tmp_path):
    (path := tmp_path / "scenario.json").write_text(json.dumps(SIMON), "utf-16")
    link = run("link", *FLAGS, "--base", "https://example.org/tanks/")[1].strip()
    assert link.startswith("https://example.org/tanks/#v=1&serials=15,14,3&")
    for source in (
        FLAGS,
        ["--scenario", path],
        ["--file", path],
        ["--scenario", "-"],
        ["--link", link],
    ):
        assert answer(run("estimate", *source, "--json", stdin=path.read_bytes())) == analyze(SIMON)


def test_flags_go_over_a_scenario(run):
    found = answer(
        run(
            "estimate",
            "--scenario",
            "-",
            "--level",
            "0.5",
            "--json",
            stdin=json.dumps(SIMON).encode(),
        )
    )
    assert found == analyze(SIMON | {"level": 0.5})


def test_serials_may_stand_on_both_sides_of_a_flag(run):
    assert answer(run("estimate", "15", "--json", "14", "3"))["count"] == 3


def test_a_file_says_what_was_read_and_left_out(run):
    table = b"Tanks\nrow;serial\n1;15\n2;14\n3;3\nTotal;32\n"
    status, out, _ = run("estimate", "--file", "-", stdin=table)
    assert status == 0
    for words in (
        "About 18 units",
        "3 read, smallest 3, largest 15",
        'column "serial"',
        "(a total)",
    ):
        assert words in " ".join(out.split())


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["estimate"], "no serial"),
        (["estimate", 15, 15, "--repeats", "refuse"], "--repeats once"),
        (["estimate", 15, -14], "-14"),
        (["estimate", 15, "--level", 80], "0.9"),
        (["estimate", 15, "--prior", "uniform:0:x"], '"x"'),
        (["estimate", 60, "--prior", "uniform:0:35"], "--prior uniform:0:1000"),
        (["estimate", "--file", "missing.csv"], "missing.csv"),
        (["estimate", "--scenario", "-"], "JSON"),
        (["estimate", "--link", "#v=1&serials=15,1"], "cut short"),
        (["estimate", 15, "--frob"], "--frob"),
        (["simulate", "--size", 9, "--count", 3, "--rule", "2 *"], "character 4"),
        (["endpoint", 1900, "soon"], "soon"),
        (["endpoint", 1900, 1910, "--outermost", 2], "outermost sightings must be 3 or more"),
        ([], "COMMAND"),
    ],
)
def test_bad_input_is_one_message_and_status_2(run, arguments, named):
    status, out, err = run(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert named in err


def test_simulate_and_endpoint(run):
    (rule,) = answer(
        run("simulate", "--size", 300, "--count", 5, "--rule", "2*mean - 1", "--json")
    )["rules"]
    assert (rule["rule"], rule["sd"]) == (
        "2*mean - 1",
        pytest.approx((295 * 301 / 15) ** 0.5, rel=0.03),
    )
    found = answer(run("endpoint", 1915, 1922, 1932, 1948, 1952, "--level", 0.95, "--json"))
    assert found["solow"] == {
        "estimate": 1961.25,
        "interval": [1952, pytest.approx(1993.245, abs=1e-3)],
    }
