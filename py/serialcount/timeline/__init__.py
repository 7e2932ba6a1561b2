"""Serials with dates: the curve of units issued over time. docs/production.md has the model.

`dating` has checked the dates. positions.py turns serials into counts of units, knots.py pairs
those with times, curve.py joins the knots, and timeline.py answers questions from the curve. A
*segment* is the part of the curve between two neighbouring knots. Times are in days.
"""

from .production import Production
from .timeline import Timeline

__all__ = ["Production", "Timeline"]
