"""Defines the result that every method of estimating an endpoint returns."""

from typing import NamedTuple

from ...basics.messages import tr
from ...schema.answers import EndpointNotes

NEEDS_THREE = tr("It needs at least three sightings.")
NEARLY_ALL_COINCIDE = tr("It breaks down when all but one sighting coincide.")


class Estimate(NamedTuple):
    """One method's result, as distances from the first sighting. What it cannot give is None."""

    estimate: float | None
    interval: list[float | None]
    notes: EndpointNotes


def no_estimate(problem: str) -> Estimate:
    return Estimate(None, [None, None], {"problem": problem})
