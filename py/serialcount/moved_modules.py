"""Pickles name each class by its module, so a module that has moved keeps its released name too."""

import sys

from .library import posterior
from .model import ends, sample

_RELEASED_AS = {
    "ends": ends,
    "posterior": posterior,
    "model.posterior": posterior,
    "sample": sample,
}


def register() -> None:
    for name, module in _RELEASED_AS.items():
        sys.modules[f"{__package__}.{name}"] = module
