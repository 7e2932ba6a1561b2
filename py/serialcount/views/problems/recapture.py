"""Shows the estimate of a number of animals by mark and recapture."""

from ...analysis.summaries import summarise
from ...basics.formatting import whole
from ...basics.messages import sentences, tr, tr_context
from ...diagnostics.checks.belief import belief_warnings
from ...drafts.conversion import values_of
from ...drafts.fields import whole_field
from ...drafts.types import Draft
from ...model.scenario import read_settings
from ...problems.marking import MOST_CAUGHT, catch_posterior
from ...schema.keys import SETTING_KEYS
from ..kit import blocks, curves
from ..kit.answer_chart import posterior_block, zoomed
from ..kit.block_types import Row
from ..kit.brief import Brief
from ..kit.headline import figures_table, headline_of, number_of, shown, warning_blocks
from ..kit.view import Reply, View
from .common import BELIEF

EXAMPLE: Draft = {
    "marked": "23",
    "caught": "19",
    "recaptured": "4",
    "prior": {"family": "uniform", "low": "50", "high": "500"},
}
_FIELDS = {
    "marked": tr("The number marked"),
    "caught": tr("The number caught later"),
    "recaptured": tr("The number with a mark"),
}
_CLASSICAL = {
    "lincoln_petersen": tr("Lincoln and Petersen: marked × caught ÷ with a mark"),
    "chapman": tr("Chapman: the same with 1 added to each, less 1"),
}
_SEEN = tr("From {marked} marked, and {caught} caught later, of which {recaptured} had a mark.")
_ASSUMED = tr("It assumes that none came or went, no mark was lost, and each was as easy to catch.")


def counts_of(draft: Draft) -> list[int]:
    return [whole_field(draft, key, name, 0, MOST_CAUGHT) for key, name in _FIELDS.items()]


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        if draft.get("prior") == EXAMPLE["prior"]:
            note = blocks.note(tr("The belief of 50 to 500 belongs to a worked example."))
            reply.regions["example"] = [note]
        marked, caught, recaptured = counts_of(draft)
        settings = read_settings({"noun": "animals"} | values_of(draft, SETTING_KEYS))
        posterior = catch_posterior(marked, caught, recaptured, settings.prior, settings.level)
        catch, found = posterior._data, summarise(posterior)
        held = found["high_mass_set"]
        axis = zoomed(
            curves.window(number_of(settings.noun), [posterior], [held[-1][1]]), posterior, held
        )
        classical = catch.classical()
        rows: list[Row] = [
            [name, shown(key, classical)] for key, name in _CLASSICAL.items() if key in classical
        ]
        lines, warnings = (
            headline_of(found, settings).plainly(),
            list(belief_warnings(posterior, catch)),
        )
        chart = blocks.first_chart([posterior_block(posterior, axis, high_mass_set=held)])
        reply.brief = lambda: Brief(
            tr("How many {noun} are there?", noun=settings.noun),
            lines,
            chart,
            _SEEN.fill(marked=whole(marked), caught=whole(caught), recaptured=whole(recaptured)),
            sentences(_ASSUMED, BELIEF.fill(belief=settings.prior.describe())),
            [warning.message for warning in warnings],
        )
        reply.regions["results"] = [*lines, *warning_blocks(warnings), chart]
        reply.regions["bayes"] = curves.bayes_blocks(
            posterior,
            axis,
            catch.log_likelihood,
            tr("For each number, the chance of getting so many marks."),
        )
        reply.regions["tables"] = [
            blocks.table(
                tr("Classical estimates"),
                [tr_context("of estimation", "Method"), tr_context("noun", "Estimate")],
                rows,
            ),
            figures_table(found, settings.level),
        ]
