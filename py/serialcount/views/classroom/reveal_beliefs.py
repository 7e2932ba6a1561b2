"""Reveals the Bayesian lesson's priors, posteriors and pooled posterior, and then the truth."""

from collections.abc import Callable
from functools import cached_property

from ...basics.formatting import span
from ...basics.messages import Message, sentences, tr, tr_plural
from ...classroom.beliefs import Belief, briefing
from ...classroom.guesses import guess_of
from ...distribution import Distribution
from ...drafts.fields import whole_field
from ..kit import blocks, curves
from ..kit.axis import Axis
from ..kit.block_types import Block
from ..kit.blocks import figure
from ..kit.row_charts import row_chart
from .common import group_name, with_range
from .reveal import Reveal, for_projector

_POINTS, _HUMP_HEIGHT = 50, 0.66
_BARS = tr("The bar under a hump is its central 80% range.")
_NAMES = {"prior": tr("Prior"), "posterior": tr("Posterior")}
Beliefs = dict[int, Distribution]


class BeliefsReveal(Reveal):
    def _stages(self) -> dict[str, Callable[[], list[Block]]]:
        return {
            tr("Reveal the priors"): self._priors_stage,
            tr("Reveal the posteriors"): self._posteriors_stage,
            tr("Reveal the pooled posterior"): self._pooled_stage,
            tr("Reveal the truth"): self._truth_stage,
        }

    @cached_property
    def _beliefs(self) -> dict[int, Belief]:
        """Return each group's prior.

        A class on paper that hands nothing in is taken to have kept to its briefings.
        """
        return {
            group: Belief(*self._numbers[group])
            if self._numbers
            else briefing(self._lesson, group).belief
            for group in self._samples
        }

    def _after(self, drawn: int) -> Beliefs:
        return {
            group: belief.after(self._samples[group][:drawn])
            for group, belief in self._beliefs.items()
        }

    def _priors_stage(self) -> list[Block]:
        priors = self._after(0)
        summary = tr("Each hump is what one group believed before it drew.")
        source = "" if self._numbers else tr("No tokens came in, so these are the briefings.")
        return [
            _medians_headline(tr("Medians at first: {range}"), priors),
            self._ridges(tr("The priors"), sentences(summary, source), {}),
        ]

    def _posteriors_stage(self) -> list[Block]:
        count = self._lesson.count
        drawn = whole_field(self._draft, "drawn", tr("The number drawn"), 1, count, count)
        posteriors = self._after(drawn)
        summary = tr("Each group multiplied its prior by the likelihood of its own serials.")
        headline = tr_plural(
            "Medians after {n} draw: {range}", "Medians after {n} draws: {range}", drawn
        )
        return [
            _medians_headline(headline, posteriors),
            blocks.slider("drawn", tr("Draws so far"), drawn, count),
            self._ridges(tr("From prior to posterior"), summary, posteriors),
        ]

    def _pooled_stage(self) -> list[Block]:
        shared = {
            group: belief.after(*self._samples.values()) for group, belief in self._beliefs.items()
        }
        medians = [each.median() for each in shared.values()]
        summary = tr(
            "Each group keeps its own prior, and now sees every group's serials. Their medians are "
            "{range}.",
            range=span(min(medians), max(medians)),
        )
        return [
            self._pooled_headline(),
            self._pooled_sentence(),
            self._ridges(tr("Everyone sees all the serials"), summary, shared),
        ]

    def _truth_stage(self) -> list[Block]:
        size, posteriors = self._lesson.size, self._after(self._lesson.count)
        before = sum(low <= size <= high for low, high in self._beliefs.values())
        after = sum(best.low <= size <= best.high for best in map(guess_of, posteriors.values()))
        summary = tr_plural(
            "Of the {n} group, {before} had the truth in the 80% range of their prior, and "
            "{after} in that of their posterior.",
            "Of the {n} groups, {before} had the truth in the 80% range of their prior, and "
            "{after} in that of their posterior.",
            len(posteriors),
            before=before,
            after=after,
        )
        return [
            self._truth_headline(),
            self._pooled_sentence(),
            self._ridges(tr("Each group's own posterior"), summary, posteriors, size),
        ]

    def _ridges(
        self, title: str, summary: str, posteriors: Beliefs, truth: int | None = None
    ) -> Block:
        """Return a ridgeline chart of the priors and any posteriors, with a row for each group.

        The axis spans the priors at every stage, and widens only to fit the posteriors or the
        truth.
        """
        priors = self._after(0)
        ends = [int(prior.ppf(p)) for prior in priors.values() for p in (0.04, 0.96)]
        ends += [int(each.ppf(p)) for each in posteriors.values() for p in (0.01, 0.96)]
        low, high = min(*ends, truth or ends[0]), max(*ends, truth or 0)
        axis = Axis(self._title, max(1, low * 4 // 5), high * 5 // 4 + 2, "log", 8)
        chart = row_chart("reveal", title, axis, [group_name(group) for group in priors])
        rows = []
        for row, group in enumerate(priors, 1):
            rows.append([group_name(group)])
            shown = {"prior": priors[group]} | (
                {"posterior": posteriors[group]} if posteriors else {}
            )
            humps = {role: _outline(axis, belief) for role, belief in shown.items()}
            # With one scale for the row, a belief that hardly moved looks as it did.
            scale, base = (
                _HUMP_HEIGHT / max(h for hump in humps.values() for _, h in hump),
                row + 0.15,
            )
            for below, (role, belief) in enumerate(shown.items(), 1):
                name, best, line = _NAMES[role], guess_of(belief), base + 0.12 * below
                chart.band([(n, base, base - scale * h) for n, h in humps[role]], role, name)
                chart.band([(n, line - 0.04, line + 0.04) for n in (best.low, best.high)], role)
                rows[-1].append(with_range(best))
        if truth:
            chart.rule(truth, tr("the truth"))
        head = [tr("Group"), *(_NAMES[role] for role in shown)]
        return for_projector(chart.block(sentences(summary, _BARS), head, rows))


def _outline(axis: Axis, belief: Distribution) -> list[tuple[int, float]]:
    """Return a belief's outline on a log axis, where a step further right holds more numbers."""
    points = curves.grid(axis, [belief], count=_POINTS)
    return [(n, n * p) for n, p in zip(points, curves.heights(belief, points), strict=True)]


def _medians_headline(message: Message, beliefs: Beliefs) -> Block:
    medians = [belief.median() for belief in beliefs.values()]
    shown = figure("medians", medians, span(min(medians), max(medians)))
    return blocks.sentence(message, "headline", range=shown)
