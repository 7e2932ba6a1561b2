"""Scenario in, answer out."""

from collections.abc import Callable, Sequence

from .errors import Caution, Json
from .groups.parts import Parts
from .groups.series import Series
from .sample import Sample, read_sample
from .scenario import given_keys, read_settings
from .single import Single

Analysis = Single | Series | Parts


def analyze(scenario: Json) -> Json:
    """The answer to a scenario, as plain JSON data. docs/scenario.md lists the keys of both.

    Raises ScenarioError where the scenario has no answer.

    >>> analyze({"serials": [19, 40, 42, 60]})["classical"]["umvu"]
    74.0
    """
    return analysis_of(scenario).answer()


def analysis_of(
    scenario: object,
    notes: Sequence[Caution] = (),
    sample_of: Callable[[Json], Sample] = read_sample,
) -> Analysis:
    """`notes` are warnings from reading the input. `sample_of` lets a caller reuse a sample."""
    given = given_keys(scenario)
    if "series" in given:
        return Series(given, read_settings(given), notes)
    if "parts" in given:
        return Parts(given, read_settings(given), notes)
    return Single(sample_of(given), read_settings(given), notes)
