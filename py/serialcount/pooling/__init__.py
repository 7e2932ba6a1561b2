"""This package lets series learn their usual size from each other. docs/totals.md has the model.

The log of each series' number of units is normal, with a mean and an sd that all share. shapes.py
turns each likelihood into a form that integrates against a normal in closed form, shared.py weighs
the mean and the sd, and pool.py adds the series up.
"""

from .pool import Pool
from .shapes import Shape, shape_of

__all__ = ["Pool", "Shape", "shape_of"]
