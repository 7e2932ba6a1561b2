"""The few lines of Python that reproduce a scenario."""

from textwrap import fill

from ..errors import Json
from ..priors import read_prior

# More than this would bury the code, so the scenario is read from a file.
_MOST_LISTED = 2000
SCENARIO_FILE = "scenario.json"


def snippet(scenario: Json) -> str:
    """Only checked numbers are written into it. Names and nouns, which a link can set, are not.

    >>> print(snippet({"serials": [15, 14, 3], "noun": "tanks"}).splitlines()[2])
    posterior = estimate([15, 14, 3])
    """
    if (
        "series" in scenario
        or "parts" in scenario
        or len(scenario.get("serials", ())) > _MOST_LISTED
    ):
        return (
            "import json\nfrom serialcount import analyze\n\n"
            f'with open("{SCENARIO_FILE}", encoding="utf-8") as file:\n'
            "    answer = analyze(json.load(file))\n"
            'print("median:", answer["median"])\nprint("interval:", answer["interval"])\n'
        )
    names, arguments = ["estimate"], [repr(scenario["serials"])] if "serials" in scenario else []
    for key in ("count", "max", "min", "first", "replacement", "bias", "prior", "level"):
        if key in scenario:
            value = read_prior(scenario[key]) if key == "prior" else scenario[key]
            arguments.append(f"{key}={value!r}")
            if key == "prior":
                names.insert(0, type(value).__name__)
    call = f"posterior = estimate({', '.join(arguments)})"
    if len(call) > 80:
        lines = [
            fill(f"{argument},", 80, initial_indent=" " * 4, subsequent_indent=" " * 5)
            for argument in arguments
        ]
        call = "\n".join(["posterior = estimate(", *lines, ")"])
    code = [
        f"from serialcount import {', '.join(names)}\n",
        call,
        'print("median:", posterior.median())',
        'print("high-mass set:", posterior.high_mass_set())',
    ]
    if "exceeds" in scenario:
        code.append(
            f'print("more than {scenario["exceeds"]:d}:", posterior.sf({scenario["exceeds"]:d}))'
        )
    return "\n".join(code) + "\n"
