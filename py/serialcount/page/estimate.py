"""The Estimate and Method views."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from .. import progress
from ..analysis import Analysis, analysis_of
from ..errors import Json, ScenarioError
from ..groups.parts import Parts
from ..groups.series import Series
from ..intake import Reading, read
from ..limits import LONGEST_LINK
from ..priors import read_prior
from ..sample import KEYS as SAMPLE_KEYS
from ..sample import Sample, read_sample
from ..single import Single
from ..text import draft as drafts
from ..text.prior_spec import prior_from_draft
from . import belief, blocks, curves, groups
from .blocks import Block
from .examples import EXAMPLES
from .headline import headline, inputs_table, shown, warning_blocks
from .thinning import seen
from .view import Reply, View

# These choose what a panel shows, and leave the answer as it is.
_DISPLAY_KEYS = ("view", "open", "embed", "bounds", "step", "from", "to")
_LONG_LIST = 50_000

Kept = TypeVar("Kept")


class Page(View):
    def __init__(self, files: dict[str, bytes]) -> None:
        super().__init__(files)
        self._kept: dict[str, tuple[object, Any]] = {}
        self._analysis: Analysis
        self._title = ""

    def _keep(self, name: str, key: object, make: Callable[[], Kept]) -> Kept:
        """The last result under this name, unless its key has changed."""
        if name not in self._kept or self._kept[name][0] != key:
            self._kept.pop(name, None)
            self._kept[name] = key, make()
        return cast(Kept, self._kept[name][1])

    def show(self, draft: Json, reply: Reply) -> None:
        if "file" in draft:
            reply.linked = None
        with suppress(ScenarioError):
            prior = read_prior(prior_from_draft(draft.get("prior", {"family": "power"})))
            reply.regions["preview"] = belief.preview(prior)
        reading = (
            None
            if drafts.is_summary(draft) and not draft.get("serials")
            else self._read(draft, reply)
        )
        problem = {key: value for key, value in draft.items() if key not in _DISPLAY_KEYS}
        self._analysis = analysis = self._keep(
            "analysis", problem, lambda: self._analyse(draft, reading)
        )
        self._title = f"Number of {analysis.settings.noun}"
        reply.regions |= self._keep("regions", problem, self._regions)
        if "file" in draft and analysis.summaries["count"] < LONGEST_LINK:
            # The link holds the serials alone, not the file's other columns.
            rest = {key: draft[key] for key in _DISPLAY_KEYS if key in draft}
            reply.linked = drafts.without_none(drafts.draft_of(analysis.scenario())) | rest
        reply.panels = self._panels()

    def _read(self, draft: Json, reply: Reply) -> Reading:
        file, text, options = draft.get("file"), draft.get("serials", ""), drafts.options_of(draft)
        source = self._files[file["id"]] if file else text
        reading = self._keep("reading", (file, text, options), lambda: read(source, options))
        summary, omissions = self._keep(
            "account", (file, text, options), lambda: (_read_line(reading), reading.omissions())
        )
        reply.regions["reading"] = [*summary, *([blocks.note(omissions)] if omissions else [])]
        reply.regions["digits"] = [
            blocks.text(before, blocks.term(digits, "data"), after, style="digits")
            for before, digits, after in reading.examples
        ]
        reply.hints = {
            "columns": reading.columns,
            "sheets": reading.sheets,
            "groups": list(reading.groups),
            "encoding": reading.legacy_encoding,
        }
        for example in EXAMPLES:
            if example.draft["serials"] == text:
                reply.regions["example"] = [
                    blocks.note(f"{example.context} Source: {example.source}.")
                ]
        return reading

    def _analyse(self, draft: Json, reading: Reading | None) -> Analysis:
        if reading and len(reading.serials) > _LONG_LIST:
            progress.report("Checking the serials", 0.5)

        def sample_of(given: Json) -> Sample:
            key = [given.get(key) for key in SAMPLE_KEYS]
            return self._keep("sample", key, lambda: read_sample(given))

        return analysis_of(
            drafts.scenario_of(draft, reading), reading.cautions if reading else (), sample_of
        )

    def _regions(self) -> dict[str, list[Block]]:
        analysis, title = self._analysis, self._title
        found, settings = analysis.summaries, analysis.settings
        regions = {
            "headline": headline(
                found, settings, " in all" if isinstance(analysis, Series) else ""
            ),
            "warnings": warning_blocks(analysis.cautions),
            "inputs": [inputs_table(analysis.scenario(), settings.prior.describe())],
        }
        if isinstance(analysis, Series):
            return regions | {
                "chart": [groups.total_block(analysis, title)],
                "groups": groups.series_blocks(analysis, title),
            }
        axis = curves.window(title, [analysis.posterior], [found["high_mass_set"][-1][1]])
        marks, likelihood = [], None
        if isinstance(analysis, Parts):
            regions["groups"] = groups.parts_blocks(analysis, title)
        elif (sample := analysis.sample).first_known:
            marks = [serial - sample.first[0] + 1 for serial in seen(sample)]
            likelihood = sample.log_likelihood_of_max if sample.bias == 1 else None
        if settings.compare:
            regions["comparison"] = belief.comparison(
                analysis.posteriors, analysis.comparison, title
            )
        return regions | {
            "chart": [curves.posterior_block(analysis.posterior, axis, found, marks)],
            "bayes": curves.bayes_blocks(analysis.posterior, axis, likelihood),
        }

    def _panels(self) -> list[str]:
        analysis, panels = self._analysis, ["figures", "range", "python", "worked-likelihood"]
        if not isinstance(analysis, Series):
            panels.append("prior")
        if isinstance(analysis, Single):
            panels += [
                "fit",
                "steps",
                *(["classical", "planning"] if analysis.sample.bias == 1 else []),
            ]
            panels += ["bias"] if analysis.sample.serials else []
            panels += ["worked-posterior", "worked-summary"]
            if analysis.has_ends:
                panels.append("ends")
        return panels

    def panel(self, name: str, draft: Json) -> list[Block]:
        # Imported here, as the page starts with every panel closed.
        from .panels import Panels

        panels = self._keep("panels", self._analysis, lambda: Panels(self._analysis, self._title))
        return panels.show(name, draft)

    def export(self, kind: str) -> str:
        from .. import export

        analysis = self._analysis
        if kind == "groups" and not isinstance(analysis, Single):
            return export.groups_csv(analysis)
        return (
            export.scenario_file(analysis) if kind == "scenario" else export.posterior_csv(analysis)
        )


def _read_line(reading: Reading) -> list[Block]:
    if not reading.serials:
        return []
    found = {
        "count": len(reading.serials),
        "min": min(reading.serials),
        "max": max(reading.serials),
    }
    count, smallest, largest = (shown(key, found) for key in found)
    return [
        blocks.note(
            count, " read, smallest ", smallest, ", largest ", largest, reading.provenance()
        )
    ]
