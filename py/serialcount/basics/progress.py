"""Reports the progress of long work to a listener, which is the page or a terminal."""

from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")

listener: ContextVar[Callable[[str, float], object] | None] = ContextVar("listener", default=None)


def report(stage: str, fraction: float) -> None:
    if tell := listener.get():
        tell(stage, min(fraction, 1.0))


def tracked(stage: str, items: Sequence[Item], least: int = 5) -> Iterator[Item]:
    """Yield each item, and report progress about fifty times, at least `least` items apart."""
    stride = max(least, len(items) // 50)
    for index, item in enumerate(items):
        if index % stride == stride - 1:
            report(stage, index / len(items))
        yield item
