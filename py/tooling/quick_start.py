"""Shortens the engine's start. The build ships this as `sitecustomize`, which Python runs first.

Each saving depends on a detail of CPython or Pyodide. CONTRIBUTING.md lists them for upgrades.
"""

import marshal
import sys
from importlib import import_module
from typing import Any

# The build fills this in with the compiled form of each regular expression used at the start.
PATTERNS = b""
# The first headline of a plain list needs none of these modules, so they load on first use. Code
# that it does need must import each as a whole, since importing a name from one loads it. None of
# them may be a package.
NOT_YET = {
    "serialcount.analysis": "alternative export parts series",
    "serialcount.diagnostics": "bias_sweep classical planning unused",
    "serialcount.likelihoods.broken": "units",
    "serialcount.model": "inferred_ends",
    "serialcount.reader": "questions",
    "serialcount.views.estimate": "belief bias brief details fit method numbering places receipt "
    "snippet steps trust why",
    "serialcount.views.kit": "answer_chart axis curves separators thinning",
}


def _use_compiled_patterns() -> None:
    compiler = vars(import_module("re._compiler"))
    known, compile_anew = marshal.loads(PATTERNS), compiler["compile"]

    def compile_pattern(pattern: Any, flags: int = 0) -> Any:
        if parts := known.get((pattern, flags)):
            return compiler["_sre"].compile(pattern, *parts)
        return compile_anew(pattern, flags)

    compiler["compile"] = compile_pattern


def _put_off(name: str) -> None:
    """Register a placeholder for a module, which imports the real one when it is first used."""
    stand_in = type(sys)(name)

    def from_real(attribute: str) -> object:
        # The import system looks up names such as __path__ on every module, which is no real use.
        if attribute.startswith("__"):
            raise AttributeError(attribute)
        if sys.modules.get(name) is stand_in:
            del sys.modules[name]
        found = vars(stand_in)[attribute] = getattr(import_module(name), attribute)
        return found

    vars(stand_in)["__getattr__"] = from_real
    sys.modules[name] = stand_in


def _put_off_event_loop() -> None:
    """Stop Pyodide from making an event loop at the start. Only installing a package needs one."""
    _put_off("asyncio")
    webloop = sys.modules["pyodide.webloop"] = type(sys)("pyodide.webloop")

    def touch_what_the_loop_would() -> None:
        # A memory snapshot expects the JavaScript objects that this brings into Python.
        exec("from pyodide_js._api import scheduleCallback", vars(webloop))

    vars(webloop)["_initialize_event_loop"] = touch_what_the_loop_would


def put_off_the_rest_of_the_engine() -> None:
    for package, modules in NOT_YET.items():
        for module in modules.split():
            _put_off(f"{package}.{module}")


def start_event_loop() -> None:
    """Start the event loop that was put off. The whole standard library must be loaded first."""
    del sys.modules["asyncio"], sys.modules["pyodide.webloop"]
    import_module("pyodide.webloop")._initialize_event_loop()


if __name__ == "sitecustomize":
    _use_compiled_patterns()
    _put_off_event_loop()
