"""Mark and recapture."""

from ...checks.belief import belief_cautions
from ...errors import Json
from ...page import blocks, curves
from ...page.headline import figures_table, headline, shown, warning_blocks
from ...page.view import Reply, View
from ...scenario import read_settings
from ...summaries import summarise
from ...text.draft import settings_of
from ...text.fields import whole_field
from ..marking import MOST_CAUGHT, catch_posterior

EXAMPLE: Json = {
    "marked": "23",
    "caught": "19",
    "recaptured": "4",
    "prior": {"family": "uniform", "low": "50", "high": "500"},
}
_FIELDS = {
    "marked": "The number marked",
    "caught": "The number caught later",
    "recaptured": "The number with a mark",
}
_CLASSICAL = {
    "lincoln_petersen": "Lincoln and Petersen: marked × caught ÷ with a mark",
    "chapman": "Chapman: the same with 1 added to each, less 1",
}


class Page(View):
    def show(self, draft: Json, reply: Reply) -> None:
        if draft.get("prior") == EXAMPLE["prior"]:
            afresh = blocks.button("Start afresh", **dict.fromkeys(EXAMPLE))
            note = blocks.note("The belief of 50 to 500 belongs to a worked example.")
            reply.regions["example"] = [note, blocks.actions(afresh)]
        marked, caught, recaptured = (
            whole_field(draft, key, name, 0, MOST_CAUGHT) for key, name in _FIELDS.items()
        )
        settings = read_settings({"noun": "animals"} | settings_of(draft))
        posterior = catch_posterior(marked, caught, recaptured, settings.prior, settings.level)
        catch, found = posterior._data, summarise(posterior)
        axis = curves.window(
            f"Number of {settings.noun}", [posterior], [found["high_mass_set"][-1][1]]
        )
        classical = catch.classical()
        rows: list[blocks.Row] = [
            [name, shown(key, classical)] for key, name in _CLASSICAL.items() if key in classical
        ]
        reply.regions["results"] = [
            *headline(found, settings),
            *warning_blocks(list(belief_cautions(posterior, catch))),
            curves.posterior_block(posterior, axis, found),
        ]
        reply.regions["bayes"] = curves.bayes_blocks(posterior, axis, catch.log_likelihood)
        reply.regions["tables"] = [
            blocks.table("Classical estimates", ["Method", "Estimate"], rows),
            figures_table(found, settings.level),
        ]
