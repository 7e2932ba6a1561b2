"""Lists the scenario's inputs in a table, for the printed report, which has no form."""

from ...analysis import Analysis
from ...basics.formatting import from_to, stated_percent, whole
from ...basics.messages import (
    tr,
    tr_context,
    tr_plural,
)
from ...model.sample_reading import way_of_sampling
from ..kit import blocks
from ..kit.block_types import Block, Row
from ..kit.headline import worded

_MOST_LISTED = 200
_SUMMARY = {
    "count": tr("Serials seen"),
    "max": tr_context("serial", "Largest"),
    "min": tr_context("serial", "Smallest"),
}


def inputs_table(analysis: Analysis) -> Block:
    scenario = analysis.scenario()
    rows: list[Row] = []
    if serials := scenario.get("serials"):
        listed = ", ".join(map(str, serials[:_MOST_LISTED]))
        if len(serials) > _MOST_LISTED:
            listed = tr_plural(
                "{serials}, … ({n} serial)",
                "{serials}, … ({n} serials)",
                len(serials),
                serials=listed,
            )
        rows.append([tr("Serial numbers"), listed])
    rows += [[name, whole(scenario[key])] for key, name in _SUMMARY.items() if key in scenario]
    usual_first = tr("1 or later") if analysis.broken else "1"
    rows += [
        [tr("First serial"), _stated(scenario["first"]) if "first" in scenario else usual_first],
        [tr("Sampling"), way_of_sampling(scenario).name],
        [tr("Belief before the data"), analysis.settings.prior.describe()],
    ]
    if analysis.broken:
        rows.append([tr("Numbering"), tr("may have typos, skipped numbers and a late start")])
    if "step" in scenario:
        rows.append([tr_context("between serials", "Step"), whole(scenario["step"])])
    if "batches" in scenario:
        rows.append([tr("Seen in batches"), tr("yes") if scenario["batches"] else tr("no")])
    if "probes" in scenario:
        tried, found = map(whole, scenario["probes"])
        rows.append([tr("Look-ups"), tr("{found} of {tried} existed", found=found, tried=tried)])
    if in_use := analysis.settings.in_use:
        rows.append([tr("Numbers in use"), from_to(*map(stated_percent, in_use))])
    if "bias" in scenario:
        rows.append([tr("Selection bias"), _stated(scenario["bias"])])
    return blocks.table(tr("Inputs"), [tr("Input"), tr("Value")], rows)


def _stated(value: object) -> str:
    return (
        tr_context("first serial or bias", "unknown") if value == "unknown" else worded("", value)
    )
