"""The few lines of Python that reproduce a scenario."""

from textwrap import fill

from ... import priors
from ...basics.plain_data import Json
from ...priors import family_of, read_prior
from ...schema.keys import MEMBER_KINDS, SAMPLE_KEYS

# More than this would bury the code, so the scenario is read from a file.
_MOST_LISTED = 2000
SCENARIO_FILE = "scenario.json"
_FROM_FILE = (
    "import json\nfrom serialcount import analyze\n\n"
    f'with open("{SCENARIO_FILE}", encoding="utf-8") as file:\n'
    "    answer = analyze(json.load(file))\n"
    'print("median:", answer["headline"]["median"])\n'
    'print("interval:", answer["headline"]["interval"])\n'
)


def snippet(scenario: Json) -> str:
    """Only checked numbers are written into it. Names and nouns, which a link can set, are not.

    >>> print(snippet({"serials": [15, 14, 3], "noun": "tanks"}).splitlines()[2])
    posterior = estimate([15, 14, 3])
    """
    several = any(kind in scenario for kind in MEMBER_KINDS)
    if "dates" in scenario:
        return (
            f"{_FROM_FILE}"
            'for row in answer["production"]["periods"]:\n'
            '    print(row["start"], row["median"], row["interval"])\n'
        )
    if "probes" in scenario or "in_use" in scenario:
        return f'{_FROM_FILE}print("existing:", answer["existing"])\n'
    if several or len(scenario.get("serials", ())) > _MOST_LISTED:
        return _FROM_FILE
    names, arguments = ["estimate"], []
    for key in (*SAMPLE_KEYS, "prior", "level"):
        if key not in scenario:
            continue
        value = scenario[key]
        # A family that the library does not export is written as its dict.
        if key == "prior" and family_of(value).__name__ in priors.__all__:
            names.insert(0, family_of(value).__name__)
            value = read_prior(value)
        arguments.append(repr(value) if key == "serials" else f"{key}={value!r}")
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
        'print("most probable range:", posterior.high_mass_set())',
    ]
    if "exceeds" in scenario:
        code.append(
            f'print("more than {scenario["exceeds"]:d}:", posterior.sf({scenario["exceeds"]:d}))'
        )
    return "\n".join(code) + "\n"
