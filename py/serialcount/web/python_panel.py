"""Runs what the user types in the page's Python panel. Only that panel's own worker loads this."""

import io
import linecache
import traceback
from collections.abc import Awaitable, Callable
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from ..views.estimate.snippet import SCENARIO_FILE

_NAME = "<your code>"
_MOST_PRINTED = 200_000
_names: dict[str, Any] = {"__name__": "__main__"}


class _Output(io.TextIOBase):
    """This output stops at a limit, so that endless prints cannot swamp the Stop button."""

    def __init__(self, show: Callable[[str], object]) -> None:
        self._show, self._room = show, _MOST_PRINTED

    def write(self, text: str) -> int:
        if self._room > 0:
            self._show(text[: self._room])
            # Each message to the page costs as much as a line of text.
            self._room -= len(text) + 40
            if self._room <= 0:
                self._show("\n[The rest of the output is not shown.]\n")
        return len(text)


async def run(code: str, scenario: str, show: Callable[[str], object], online: bool) -> None:
    """Run the user's code, and pass its output and any traceback to `show`.

    Names last from one run to the next, and `await` works at the top level.
    """
    Path(SCENARIO_FILE).write_text(scenario, encoding="utf-8")
    linecache.cache[_NAME] = len(code), None, code.splitlines(keepends=True), _NAME
    if "micropip" in code:
        import_module("micropip").install = _explained(_real_install(), online)  # type: ignore[attr-defined]
    output = _Output(show)
    with redirect_stdout(output), redirect_stderr(output):
        try:
            evaluate = import_module("pyodide.code").eval_code_async
            if (result := await evaluate(code, _names, filename=_NAME)) is not None:
                print(repr(result))
        except BaseException as error:
            frames = error.__traceback__
            while frames and frames.tb_frame.f_code.co_filename != _NAME:
                frames = frames.tb_next
            show("".join(traceback.format_exception(type(error), error, frames, chain=False)))


@cache
def _real_install() -> Any:
    return import_module("micropip").install


def _explained(
    install: Callable[..., Awaitable[None]], online: bool
) -> Callable[..., Awaitable[None]]:
    async def explained(*arguments: Any, **keywords: Any) -> None:
        try:
            await install(*arguments, **keywords)
        except Exception as error:
            if online:
                error.add_note(
                    "Packages come from the internet. Check the name and the connection."
                )
                raise
            raise ConnectionError(
                "You are offline, and packages are fetched from the internet. The standard "
                "library and serialcount still work."
            ) from None

    return explained
