"""Which series are pooled, and which are missing from a run of months or years."""

from ..basics.formatting import quoted
from ..basics.period_names import with_missing
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..model.scenario import Settings
from ..priors import Power, read_prior
from .members import Member, Members, named

FEWEST_POOLED = 5
_NO_PRIOR = Remedy('Use "no idea" instead', {"prior": None})
_POOL = Remedy("Estimate from the other series", {"pooling": "partial"})


def pooled_names(members: Members, settings: Settings) -> list[str]:
    """Return the names of the series that learn from each other. It is empty if none do."""
    free = [member for member in members.included if not _has_prior(member, settings)]
    is_pooled = settings.pooling == "partial" or (
        settings.pooling == "auto" and len(free) >= FEWEST_POOLED
    )
    if is_pooled and all(member.is_empty for member in free):
        if free:
            raise ScenarioError("series", "No series has any serials. Give at least one.")
        raise ScenarioError(
            "pooling",
            'Pooling learns a prior from the series, so it cannot be used with a stated "prior". '
            "Remove one of the two.",
            [_NO_PRIOR, Remedy("Do not pool them", {"pooling": None})],
        )
    names = [member.name for member in free] if is_pooled else []
    if empty := [
        each.name for each in members.included if each.is_empty and each.name not in names
    ]:
        remedies = [Remedy("Leave out what is empty", {"own": {n: {"omit": True} for n in empty}})]
        if settings.missing == "fill":
            remedies = [Remedy("Do not fill in the missing ones", {"missing": "skip"})]
        raise ScenarioError(
            "series",
            f"Series {quoted(empty[0])} has no serials, so it can only be estimated from the "
            'others. That takes "pooling", which is for series with no stated prior.',
            [_NO_PRIOR if settings.prior != Power() else _POOL, *remedies],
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
        message = (
            '"missing" has no effect, because no month, quarter or year is seen to be missing.'
        )
        return [
            ScenarioWarning("unused_setting", message, [Remedy("Remove it", {"missing": None})])
        ]
    if settings.missing == "fill":
        members.fill(every)
    if settings.missing:
        return []
    changes = {"missing": "fill"} | ({} if len(every) >= FEWEST_POOLED else _POOL.changes)
    remedies = [Remedy("Leave them out", {"missing": "skip"})]
    if settings.prior == Power() and settings.pooling != "none":
        remedies.insert(0, Remedy("Estimate them from the others", changes))
    known = set(listed)
    missing = named([name for name in every if name not in known])
    message = f"The total leaves out the periods in which nothing was seen: {missing}."
    return [ScenarioWarning("missing_periods", message, remedies)]
