"""Serials with dates: the curve of units issued over time. docs/production.md has the model.

`dating` has read the dates. From there: positions (serials to units) -> knots -> curve -> timeline
"""

from .production import Production
from .timeline import Timeline

__all__ = ["Production", "Timeline"]
