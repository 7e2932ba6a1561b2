"""The lessons, in which students draw from a hidden bag, invent rules and test intervals.

Only `simulate` is public. Everything else here serves the page's views.
"""

from .simulation import simulate

__all__ = ["simulate"]
