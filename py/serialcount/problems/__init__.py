"""Solves problems that are related to the German tank problem. The names below are public."""

from .dated import plot_production, production
from .defence import defend
from .geometry import size_from_points
from .marking import recapture
from .sightings import endpoint

__all__ = ["defend", "endpoint", "plot_production", "production", "recapture", "size_from_points"]
