"""One model of how units were numbered and how they were seen. docs/numbering.md explains it.

Each gap between neighbouring serials is ordinary, inside a batch, or across skipped numbers.

1. stated.py holds what the user and the dates say.
2. readings.py proposes *readings*: a step to divide out (steps.py), and serials to leave out
   (outliers.py). A serial counted in steps is a *place*.
3. gaps.py sorts a reading's gaps into bins, and densities.py says how probable each kind of gap is.
4. structures.py weighs *structures*: values of the unknowns that all the gaps share.
5. counts.py gives the number of units under each structure, as a mean and a variance.
6. layouts.py describes the most probable numbering, as a *layout* of blocks and outliers.
7. units.py merges the counts into a few terms of unseen.py, whose sum is the likelihood.

A *skip* is a gap that holds a skipped range. The serials between two skips are a *block*, and the
unseen units just past either side of a block are its *ends*. *Plain* means the textbook's model:
a fair draw from one unbroken run.
"""

from .gaps import Rulings
from .layouts import Layout, Layouts
from .readings import PLAIN_FROM
from .repeats import Repeats
from .stated import Dated, Stated

__all__ = ["PLAIN_FROM", "Dated", "Layout", "Layouts", "Repeats", "Rulings", "Stated"]
