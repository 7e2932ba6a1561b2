"""The panels of the Estimate and Method views."""

from functools import cached_property

from ..analysis import Analysis
from ..errors import Json
from ..groups.series import Series
from ..single import Single
from . import belief, blocks, details, fit, method
from .bias import bias_panel
from .blocks import Block
from .headline import figures_table
from .snippet import snippet
from .steps import Steps


class Panels:
    def __init__(self, analysis: Analysis, title: str) -> None:
        self._analysis, self._title = analysis, title

    @cached_property
    def _steps(self) -> Steps:
        assert isinstance(self._analysis, Single)
        return Steps(self._analysis, self._title)

    def show(self, name: str, draft: Json) -> list[Block]:
        analysis, title = self._analysis, self._title
        if name == "figures":
            return [figures_table(analysis.summaries, analysis.settings.level)]
        if name == "python":
            return [{"type": "code", "text": snippet(analysis.scenario())}]
        if name == "worked-likelihood" and not isinstance(analysis, Single):
            return [
                blocks.text(
                    "Your scenario has several lists. Give just one to see its numbers worked in."
                )
            ]
        if isinstance(analysis, Series):
            return details.range_blocks(analysis.total, draft)
        if name == "range":
            return details.range_blocks(analysis.posterior, draft)
        if name == "prior":
            return belief.sensitivity(analysis.posterior, title, draft.get("bounds", ""))
        assert isinstance(analysis, Single)
        if name == "steps":
            return self._steps.panel(draft.get("step", ""))
        if name == "bias":
            return bias_panel(analysis, title)
        if name.startswith("worked-"):
            return method.worked(analysis, name.removeprefix("worked-"))
        panels = {
            "fit": fit.fit_panel,
            "classical": details.classical_panel,
            "planning": details.planning_panel,
            "ends": details.ends_panel,
        }
        return panels[name](analysis)
