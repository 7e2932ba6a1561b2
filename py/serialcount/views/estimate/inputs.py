"""The scenario's inputs as a table, for the printed report, which has no form."""

from ...analysis import Analysis
from ...basics.formatting import counted, stated_percent, whole
from ...model.sample_reading import way_of_sampling
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.headline import worded

_MOST_LISTED = 200
_SUMMARY = {"count": "Serials seen", "max": "Largest", "min": "Smallest"}


def inputs_table(analysis: Analysis) -> Block:
    scenario, rows = analysis.scenario(), []
    if serials := scenario.get("serials"):
        listed = ", ".join(map(str, serials[:_MOST_LISTED]))
        if len(serials) > _MOST_LISTED:
            listed += f", … ({counted(len(serials), 'serial')})"
        rows.append(["Serial numbers", listed])
    rows += [[name, whole(scenario[key])] for key, name in _SUMMARY.items() if key in scenario]
    rows += [
        ["First serial", worded("", scenario.get("first", "1 or later" if analysis.broken else 1))],
        ["Sampling", way_of_sampling(scenario).name],
        ["Belief before the data", analysis.settings.prior.describe()],
    ]
    if analysis.broken:
        rows.append(["Numbering", "may have typos, skipped numbers and a late start"])
    if "step" in scenario:
        rows.append(["Step", whole(scenario["step"])])
    if "batches" in scenario:
        rows.append(["Seen in batches", "yes" if scenario["batches"] else "no"])
    if "probes" in scenario:
        tried, found = map(whole, scenario["probes"])
        rows.append(["Look-ups", f"{found} of {tried} existed"])
    if in_use := analysis.settings.in_use:
        rows.append(["Numbers in use", " to ".join(map(stated_percent, dict.fromkeys(in_use)))])
    if "bias" in scenario:
        rows.append(["Selection bias", worded("", scenario["bias"])])
    return blocks.table("Inputs", ["Input", "Value"], rows)
