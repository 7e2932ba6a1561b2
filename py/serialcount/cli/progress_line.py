"""Shows the progress of long work on one line of a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from ..basics import progress

# The delay keeps the line from flashing up before a quick answer.
DELAY_SECONDS = 0.5


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show progress on standard error if it is a terminal. A pipe or a log gets nothing."""
    if not sys.stderr.isatty():
        yield
        return
    started, widest = monotonic(), 0

    def show(stage: str, fraction: float) -> None:
        nonlocal widest
        if monotonic() - started >= DELAY_SECONDS:
            line = f"{stage}: {fraction:.0%}"
            widest = max(widest, len(line))
            print(f"\r{line:<{widest}}", end="", file=sys.stderr, flush=True)

    token = progress.listener.set(show)
    try:
        yield
    finally:
        progress.listener.reset(token)
        if widest:
            print(f"\r{' ' * widest}\r", end="", file=sys.stderr, flush=True)
