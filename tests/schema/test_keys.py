"""A type cannot be derived from the table of keys, so these hold the two together."""

import inspect
import re
from dataclasses import fields

from serialcount import Scenario, estimate
from serialcount.drafts.types import Draft, OwnDraft, ScenarioDraft
from serialcount.drafts.views import EVERY_VIEW, TIME_READING_KEYS, VIEWS
from serialcount.model.scenario import Settings
from serialcount.reader import Options
from serialcount.schema import keys
from serialcount.schema.scenarios import Member, QuestionKeys, ReadOptions
from tooling import markup


def keys_of(typed_dict):
    return set(typed_dict.__annotations__)


def test_the_types_have_the_keys_of_the_table():
    assert keys_of(Scenario) == set(keys.SCENARIO_KEYS)
    assert keys_of(Member) == {"name", "parts", *keys.SAMPLE_KEYS, *keys.OWN_KEYS}
    assert keys_of(ScenarioDraft) == set(keys.DRAFT_KEYS)
    assert keys_of(OwnDraft) == set(keys.OWN_KEYS)
    assert keys_of(ReadOptions) == set(keys.READER_KEYS)
    assert {f.name for f in fields(Options)} == {*keys.READER_KEYS, *TIME_READING_KEYS}
    assert {f.name for f in fields(Settings)} == set(keys.SETTING_KEYS)


def test_a_draft_has_the_keys_of_every_view():
    in_links = {key for view in VIEWS.values() for key in view.keys}
    assert keys_of(Draft) == {*in_links, *EVERY_VIEW, "file"}


def test_estimate_takes_every_key_of_one_list():
    named = set(inspect.signature(estimate).parameters) - {"other_keys"}
    assert named | keys_of(QuestionKeys) == set(keys.SCENARIO_KEYS) - set(keys.MEMBER_KINDS)


def test_the_form_edits_every_key():
    form = markup.page().split("data-view=")[1]
    edited = set(re.findall(r' (?:name|data-widget)="(\w+)"', form))
    # Python makes the slider, the ticks, and the menus that give columns their roles.
    assert edited | {"seen", "ticked", "date_column", "count_column", "series_column"} == set(
        keys.DRAFT_KEYS
    )
