"""What users stored with each format version must open in every later release.

The files in samples/ are frozen: add to them, and never change one.
"""

import json
import pickle
from base64 import b64decode
from pathlib import Path

import pytest

from replies import Screen
from serialcount import Posterior, analyze
from serialcount.classroom.beliefs import briefing
from serialcount.classroom.codes import read_code
from serialcount.classroom.gathering import gathered
from serialcount.drafts.views import EVERY_VIEW, VIEWS
from serialcount.schema.keys import SCENARIO_KEYS
from serialcount.web.bridge import Bridge

SAMPLES = Path(__file__).parents[1] / "samples"


def stored(name):
    return [
        json.loads(line)
        for path in sorted(SAMPLES.glob(f"*/{name}.jsonl"))
        for line in path.read_text("utf-8").splitlines()
    ]


def results(value):
    """Every figure in a reply, by its key, to eight digits."""
    if isinstance(value, dict) and isinstance(value.get("result"), str):
        return {
            value["result"]: json.loads(
                value["value"], parse_float=lambda x: float(f"{float(x):.8g}")
            )
        }
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return {key: figure for part in parts for key, figure in results(part).items()}


def form_today(sample):
    """Format 1 called the slider `step`."""
    renamed = {} if sample["link"].startswith("v=2") else {"step": "seen"}
    return {renamed.get(key, key): entry for key, entry in sample["form"].items()}


def as_stored(figure, numbering):
    """The figures for broken numbering may move as its model improves. No others may."""
    return pytest.approx(figure, rel=0.2) if numbering == "broken" else figure


@pytest.mark.parametrize("sample", stored("links"), ids=lambda sample: sample["link"][:60])
def test_a_link_opens_whole(sample):
    bridge = Bridge()
    draft = json.loads(bridge.handle(json.dumps(["open_link", {"link": sample["link"]}])))["draft"]
    assert draft == form_today(sample)
    screen = Screen(draft)
    assert screen.error is None
    beside = [screen[name] for name in ("members", "unshown") if name in screen.reply["panels"]]
    found = results([screen.reply, *beside])
    assert found[sample["key"]] == as_stored(sample["value"], draft.get("numbering"))


@pytest.mark.parametrize("sample", stored("scenarios"))
def test_a_scenario_file_opens(sample):
    answer = analyze(sample["scenario"])
    (median, interval), numbering = sample["answer"], sample["scenario"].get("numbering")
    assert answer["median"] == as_stored(median, numbering)
    assert answer["interval"] == as_stored(interval, numbering)


@pytest.mark.parametrize("sample", stored("class-codes"), ids=lambda sample: sample["code"])
def test_a_class_code_gives_the_same_draws(sample):
    lesson = read_code(sample["code"])
    assert (lesson.size, lesson.noun) == (sample["size"], sample["noun"])
    assert [lesson.sample(1), lesson.sample(60)] == sample["groups_1_and_60"]


@pytest.mark.parametrize("sample", stored("tokens"), ids=lambda sample: sample["token"])
def test_a_token_holds_the_same_numbers(sample):
    lesson, group = read_code(sample["code"]), sample["group"]
    assert gathered(lesson, sample["token"]).numbers == {group: sample["numbers"]}
    assert [lesson.password, list(briefing(lesson, group).belief)] == [
        sample["password"],
        sample["briefing"],
    ]


@pytest.mark.parametrize("sample", stored("pickles"), ids=lambda sample: sample["name"])
def test_a_pickled_posterior_loads(sample):
    posterior = pickle.loads(b64decode(sample["pickle"]))
    numbering = posterior._data.numbering if "broken" in sample["name"] else None
    assert posterior.median() == as_stored(sample["median"], numbering)
    assert list(posterior.interval()) == as_stored(sample["interval"], numbering)
    assert pickle.loads(pickle.dumps(posterior)).interval() == posterior.interval()


@pytest.mark.parametrize(
    "sample", stored("pickles")[:3] + stored("pickles")[-3:], ids=lambda x: x["name"]
)
def test_it_loads_as_the_librarys_posterior(sample):
    posterior = pickle.loads(b64decode(sample["pickle"]))
    assert (type(posterior), "<svg" in posterior._repr_html_()) == (Posterior, True)


@pytest.mark.parametrize("sample", stored("fits"), ids=lambda sample: sample["name"])
def test_a_pickled_fit_loads(sample):
    result = pickle.loads(b64decode(sample["pickle"]))
    plain = json.loads(json.dumps(result.to_dict()))
    assert {key: plain[key] for key in sample["attributes"]} == sample["attributes"]
    assert result.summary().startswith("About ")


def test_every_key_of_every_view_has_a_frozen_link():
    held = {
        (VIEWS[sample["form"].get("view", "estimate")].module, key)
        for sample in stored("links")
        for key in form_today(sample)
    }
    wanted = {(module, key) for module, keys in VIEWS.values() for key in keys}
    assert sorted(wanted - held) == []
    assert set(EVERY_VIEW) - {key for _, key in held} == set()


def test_every_key_of_a_scenario_has_a_frozen_file():
    held = {key for sample in stored("scenarios") for key in sample["scenario"]}
    assert sorted(set(SCENARIO_KEYS) - held) == []
