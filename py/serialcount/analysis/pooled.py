"""This module decides which series are pooled, and finds months or years that have no series."""

from ..basics.formatting import quoted
from ..basics.messages import tr
from ..basics.period_names import with_missing
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..model.feasibility import NO_IDEA
from ..model.scenario import Settings
from ..priors import Power, read_prior
from .members import Member, Members, named

FEWEST_POOLED = 5
_POOL = Remedy(tr("Estimate from the other series"), {"pooling": "partial"})


def pooled_names(members: Members, settings: Settings) -> list[str]:
    """Return the names of the series that learn from each other. It is empty if none do."""
    free = [member for member in members.included if not _has_prior(member, settings)]
    is_pooled = settings.pooling == "partial" or (
        settings.pooling == "auto" and len(free) >= FEWEST_POOLED
    )
    if is_pooled and all(member.is_empty for member in free):
        if free:
            raise ScenarioError("series", tr("No series has any serials. Give at least one."))
        raise ScenarioError(
            "pooling",
            tr(
                "Pooling learns a prior from the series, so it cannot be used with a stated "
                '"prior". Remove one of the two.'
            ),
            [NO_IDEA, Remedy(tr("Do not pool them"), {"pooling": None})],
        )
    names = [member.name for member in free] if is_pooled else []
    if empty := [
        each.name for each in members.included if each.is_empty and each.name not in names
    ]:
        remedies = [
            Remedy(tr("Leave out what is empty"), {"own": {n: {"omit": True} for n in empty}})
        ]
        if settings.missing == "fill":
            remedies = [Remedy(tr("Do not fill in the missing ones"), {"missing": "skip"})]
        raise ScenarioError(
            "series",
            tr(
                "Series {name} has no serials, so it can only be estimated from the others. That "
                'takes "pooling", which is for series with no stated prior.',
                name=quoted(empty[0]),
            ),
            [NO_IDEA if settings.prior != Power() else _POOL, *remedies],
        )
    return names


def _has_prior(member: Member, settings: Settings) -> bool:
    return read_prior(member.stated.get("prior", settings.prior)) != Power()


def with_missing_periods(members: Members, settings: Settings) -> list[ScenarioWarning]:
    """Add the missing periods as empty series where that was asked for, or else offer to."""
    listed = members.names
    every = with_missing(listed)
    if len(every) == len(listed):
        if settings.missing != "fill":
            return []
        message = tr(
            '"missing" has no effect, because no month, quarter or year is seen to be missing.'
        )
        return [
            ScenarioWarning("unused_setting", message, [Remedy(tr("Remove it"), {"missing": None})])
        ]
    if settings.missing == "fill":
        members.fill(every)
    if settings.missing:
        return []
    changes = {"missing": "fill"} | ({} if len(every) >= FEWEST_POOLED else _POOL.changes)
    remedies = [Remedy(tr("Leave them out"), {"missing": "skip"})]
    if settings.prior == Power() and settings.pooling != "none":
        remedies.insert(0, Remedy(tr("Estimate them from the others"), changes))
    known = set(listed)
    missing = named([name for name in every if name not in known])
    message = tr(
        "The total leaves out the periods in which nothing was seen: {periods}.", periods=missing
    )
    return [ScenarioWarning("missing_periods", message, remedies)]
