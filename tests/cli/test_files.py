"""Files given to the commands, and the CSV that they write."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import serialcount
from serialcount.cli import main
from serialcount.problems import endpoint


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def output(*arguments):
        status = main(arguments)
        out, error = capsys.readouterr()
        return error if status else out

    return output


def test_a_files_name_is_read_as_that_file(run):
    Path("tanks2024.csv").write_text("owner,serial\nAnna,15\nTom,14\nLi,3\n")
    Path("15").write_text("900")
    assert json.loads(run("estimate", "tanks2024.csv", "--json"))["max"] == 15
    assert json.loads(run("estimate", "15", "--json"))["max"] == 15
    assert "Cannot read tanks2025.csv" in run("estimate", "tanks2025.csv")
    assert "Give one file" in run("estimate", "tanks2024.csv", "40")


def test_the_first_rows_are_shown(run):
    Path("a.csv").write_text("owner,serial\nAnna,15\nTom,14\nLi,3\n")
    assert "  serial    owner\n  [serial]  [ignored]\n  15        Anna\n" in run(
        "estimate", "a.csv"
    )


def test_endpoint_reads_counts_from_arguments_and_files(run):
    expected = endpoint([1915, 1915, 1922, 1932])["solow"]
    Path("seal.csv").write_text("year;sightings\n1915;2\n1922;1\n1932;1\n")
    for source in (["1915,2", "1922,1", "1932,1"], ["--file", "seal.csv"], ["seal.csv"]):
        assert json.loads(run("endpoint", *source, "--json"))["solow"] == expected


def test_endpoint_in_years_before_present(run):
    output = run("endpoint", "12,500 BP", "11,900 BP", "10,800 BP", "--now", "9000")
    assert "Solow           9,950 BP" in output


def test_endpoint_names_the_flag_that_settles_a_date(run):
    assert "--day-first yes or --day-first no" in run("endpoint", "3/4/2021", "5/6/2021")
    assert "2021-06-05" in run("endpoint", "3/4/2021", "5/6/2021", "--day-first", "yes")


def test_csv_is_utf8_whatever_the_console_and_keeps_leading_zeros(tmp_path):
    package = Path(serialcount.__file__).parents[1]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252", "PYTHONPATH": str(package)}
    command = [sys.executable, "-m", "serialcount", "estimate", "--file", "-", "--csv"]
    options = {"input": "Köln: 15, 14\n007: 3, 9".encode(), "env": environment, "check": True}
    piped = subprocess.run(command, stdout=subprocess.PIPE, **options).stdout.decode()
    names = [line.split(",")[0] for line in piped.splitlines()]
    assert names[:3] == ["name", "Köln", '"=""007"""']
    with (tmp_path / "out.csv").open("wb") as file:
        subprocess.run(command, stdout=file, **options)
    assert (tmp_path / "out.csv").read_bytes().decode() == f"\ufeff{piped}"
