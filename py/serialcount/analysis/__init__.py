"""This package answers a scenario. Each kind of analysis has a file, and base.py the interface."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..basics.messages import in_english, tr
from ..basics.plain_data import Json
from ..diagnostics.numbering import reject_unbroken
from ..errors import ScenarioError, ScenarioWarning
from ..model.sample import Sample
from ..model.sample_reading import read_sample
from ..model.scenario import given_keys, read_settings
from ..schema.answers import Answer
from ..schema.keys import MEMBER_KINDS, SCENARIO_KEYS, explaining
from ..schema.scenarios import Scenario
from . import parts, series
from .base import Analysis, SampleOf
from .existing import REMOVE_LOOK_UPS
from .single import Single

__all__ = ["Analysis", "analysis_of", "analyze"]


@explaining(SCENARIO_KEYS)
def analyze(scenario: Scenario | Mapping[str, Any]) -> Answer:
    """Return every figure of the answer to a scenario, as plain JSON data.

    Its `headline` is what the page leads with. The figures beside that are those of the model
    that the scenario states, even where the serials reject it.

    Args:
        scenario: A dict with the data, and any of the other keys.

    Keyword Args:
        {keys}

    Raises:
        ScenarioError: Where the scenario has no answer.

    >>> analyze({"serials": [19, 40, 42, 60]})["classical"]["umvu"]
    74.0
    """
    return in_english(analysis_of(scenario).answer())


def analysis_of(
    scenario: object, notes: Sequence[ScenarioWarning] = (), sample_of: SampleOf = read_sample
) -> Analysis:
    """Return the analysis of a scenario. `notes` are warnings from reading the input."""
    given = given_keys(scenario)
    try:
        return _as_stated(given, notes, sample_of)
    except ScenarioError as error:
        if error.field not in ("prior", "compare", *MEMBER_KINDS):
            raise
        if given.get("numbering", "auto") != "auto":
            raise
        # A typo, or a late start, can put the largest serial past all that the prior allows.
        with suppress(ScenarioError):
            broken = _as_stated(given | {"numbering": "broken"}, notes, _broken_if_listed)
            if reject_unbroken([sample.numbered("auto") for sample in broken.samples.values()]):
                broken.stands_in = True
                return broken
        raise


def _as_stated(given: Json, notes: Sequence[ScenarioWarning], sample_of: SampleOf) -> Analysis:
    analysis: Analysis
    if "probes" in given and any(kind in given for kind in MEMBER_KINDS):
        message = tr(
            'Look-ups ("probes") are for one list of serials. For several, give the share of the '
            'numbers that are in use ("in_use").'
        )
        raise ScenarioError("probes", message, [REMOVE_LOOK_UPS])
    if "series" in given:
        analysis = series.Series(given, read_settings(given), notes, sample_of)
    elif "parts" in given:
        analysis = parts.Parts(given, read_settings(given), notes, sample_of)
    else:
        analysis = Single(sample_of(given), read_settings(given), notes)
    analysis.given = given
    return analysis


def _broken_if_listed(stated: Json) -> Sample:
    can_break = "serials" in stated or "min" in stated
    return read_sample(stated if can_break else stated | {"numbering": "auto"})
