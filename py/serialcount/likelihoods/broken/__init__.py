"""One model of how units were numbered and how they were seen. docs/numbering.md explains it.

Each gap between neighbouring serials is ordinary, inside a batch, or across skipped numbers.

1. stated.py holds what the user and the dates say. From that, steps.py and outliers.py,
   readings.py proposes what to divide out and what to leave out.
2. gaps.py sorts the gaps into bins, and densities.py says how probable each kind of gap is.
3. structures.py weighs the unknowns that all the gaps share.
4. counts.py gives the number of units under each, and layouts.py the most probable reading.
5. units.py merges the counts into a few terms of unseen.py, whose sum is the likelihood.
"""

from .gaps import Rulings
from .layouts import Layout, Layouts
from .readings import PLAIN_FROM
from .repeats import Repeats
from .stated import Dated, Stated

__all__ = ["PLAIN_FROM", "Dated", "Layout", "Layouts", "Repeats", "Rulings", "Stated"]
