"""Relatives of the German tank problem. The four names below are public."""

from .defence import defend
from .geometry import size_from_points
from .marking import recapture
from .sightings import endpoint

__all__ = ["defend", "endpoint", "recapture", "size_from_points"]
