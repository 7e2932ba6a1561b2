"""Writes the few lines of Python that reproduce a scenario."""

from textwrap import fill

from ... import priors
from ...basics.plain_data import Json
from ...priors import family_of, read_prior
from ...schema.keys import MEMBER_KINDS, SAMPLE_KEYS

# More than this would bury the code, so the scenario is read from a file.
_MOST_LISTED = 2000
SCENARIO_FILE = "scenario.json"
_FROM_FILE = (
    "from pathlib import Path\nfrom serialcount import fit\n\n"
    f'result = fit(Path("{SCENARIO_FILE}"))\nprint(result)\n'
)
_NUMERIC_KEYS = (*SAMPLE_KEYS, "prior", "level", "exceeds", "probes", "in_use")


def snippet(scenario: Json) -> str:
    """Return Python code that reproduces the scenario.

    Only checked numbers are written into it. Names and nouns, which a link can set, are not.

    >>> print(snippet({"serials": [15, 14, 3], "noun": "tanks"}).splitlines()[2])
    result = fit([15, 14, 3])
    """
    is_long = len(scenario.get("serials", ())) > _MOST_LISTED
    if is_long or any(key in scenario for key in (*MEMBER_KINDS, "dates")):
        return _FROM_FILE
    names, arguments = ["fit"], []
    for key in filter(scenario.__contains__, _NUMERIC_KEYS):
        value = scenario[key]
        # A family that the library does not export is written as its dict.
        if key == "prior" and family_of(value).__name__ in priors.__all__:
            names.insert(0, family_of(value).__name__)
            value = read_prior(value)
        arguments.append(repr(value) if key == "serials" else f"{key}={value!r}")
    call = f"result = fit({', '.join(arguments)})"
    if len(call) > 80:
        lines = [
            fill(f"{argument},", 80, initial_indent=" " * 4, subsequent_indent=" " * 5)
            for argument in arguments
        ]
        call = "\n".join(["result = fit(", *lines, ")"])
    return f"from serialcount import {', '.join(names)}\n\n{call}\nprint(result)\n"
