"""Lists the folded panels and those of the Method view, with when each applies."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ...analysis.base import Analysis, OnePosterior
from ...analysis.single import Single
from ...drafts.types import Draft
from ..kit import blocks
from ..kit.block_types import Block
from . import belief, bias, details, fit, method, snippet, steps, unused_numbers
from .presenting import presenter_of

Kind = TypeVar("Kind", bound=Analysis)


@dataclass(frozen=True)
class Panel(Generic[Kind]):
    """A panel, which applies to any analysis of this `kind` for which `when` is true."""

    kind: type[Kind]
    show: Callable[[Kind, Draft], list[Block]]
    when: Callable[[Kind], bool] | None = None

    def applies(self, analysis: Analysis) -> bool:
        return isinstance(analysis, self.kind) and (self.when is None or self.when(analysis))


def _figures(analysis: Analysis, _: Draft) -> list[Block]:
    return presenter_of(analysis).figures()


def _python(analysis: Analysis, _: Draft) -> list[Block]:
    return [blocks.code(snippet.snippet(analysis.scenario()))]


def _is_plain(single: Single) -> bool:
    return single.sample.plain


def _has_gaps(single: Single) -> bool:
    return bool(single.sample.serials) and single.sample.has_gaps


def _can_plan(single: Single) -> bool:
    return single.sample.can_plan


def _may_be_biased(single: Single) -> bool:
    return single.sample.allows_bias


# The keys are the names in the markup's data-panel. The lambdas keep the page from loading a
# panel's code before it is opened.
PANELS: dict[str, Panel[Any]] = {
    "comparison": Panel[Any](
        OnePosterior, lambda one, _: belief.comparison(one), lambda one: bool(one.settings.compare)
    ),
    "figures": Panel[Any](Analysis, _figures),
    "range": Panel[Any](Analysis, lambda lead, draft: details.range_panel(lead, draft)),
    "python": Panel[Any](Analysis, _python),
    "prior": Panel[Any](OnePosterior, lambda one, draft: belief.sensitivity_panel(one, draft)),
    "look-ups": Panel(Single, unused_numbers.look_up_panel, unused_numbers.can_look_up),
    "fit": Panel(Single, lambda single, _: fit.fit_panel(single)),
    "steps": Panel(Single, lambda single, draft: steps.steps_panel(single, draft)),
    "classical": Panel(Single, lambda single, _: details.classical_panel(single), _is_plain),
    "planning": Panel(Single, lambda single, _: details.planning_panel(single), _can_plan),
    "bias": Panel(Single, lambda single, _: bias.bias_panel(single), _may_be_biased),
    "ends": Panel(
        Single, lambda single, _: details.ends_panel(single), lambda single: single.shows_ends
    ),
    "worked-likelihood": Panel(Single, lambda single, _: method.worked_likelihood(single)),
    "worked-posterior": Panel(Single, lambda single, _: method.worked_posterior(single)),
    "worked-summary": Panel(Single, lambda single, _: method.worked_summary(single)),
    "worked-numbering": Panel(Single, lambda single, _: method.worked_numbering(single), _has_gaps),
    "not-worked": Panel[Any](
        Analysis, lambda *_: method.not_worked(), lambda a: bool(a.member_rows())
    ),
}


def panels_for(analysis: Analysis) -> list[str]:
    return [name for name, panel in PANELS.items() if panel.applies(analysis)]
