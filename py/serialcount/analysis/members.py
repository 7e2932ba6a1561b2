"""This module reads a scenario's series or parts, and reports their errors and warnings."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from typing import Any, NamedTuple, TypeVar

from ..basics import limits, progress
from ..basics.formatting import part_in_series, quoted, quoted_names, whole
from ..basics.messages import sentences, tr
from ..basics.plain_data import Json
from ..basics.validation import is_sequence, read_label, refuse_unknown
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..model.sample import Sample
from ..priors import read_prior
from ..schema.checks import read_dates, too_many_serials
from ..schema.keys import MEMBER_KINDS, SAMPLE_KEYS, SAMPLING_KEYS, SUMMARY_KEYS
from .base import MemberRow, SampleOf

Result = TypeVar("Result")

_OWN = {"series": ("prior", "parts"), "parts": ()}
_MOST_NAMED = 20
_MOST = {"series": limits.MOST_SERIES, "parts": limits.MOST_PARTS}
_EXAMPLE = '[{"name": "A", "serials": [15, 3]}]'

_STAGE = {"series": tr("Estimating the series"), "parts": tr("Estimating the parts")}
_ABOUT = {"series": tr("Series {name}: {message}"), "parts": tr("Part {name}: {message}")}
_NO_ANSWER = {
    "series": tr("Series {name} has no answer."),
    "parts": tr("Part {name} has no answer."),
}
_TOO_MANY = {
    "series": tr("There are {count} series, and {most} is the most."),
    "parts": tr("There are {count} parts, and {most} is the most."),
}
_NOT_AN_OBJECT = {
    "series": tr("Series {number} must be an object, not {value}."),
    "parts": tr("Part {number} must be an object, not {value}."),
}


class Member(NamedTuple):
    """A member is one series or one part."""

    name: str
    stated: Json
    """The keys that it inherits from the scenario, overridden by its own."""

    @property
    def is_empty(self) -> bool:
        """Return True if the member gives only a list of serials, and that list is empty."""
        serials = self.stated.get("serials")
        is_alone = not any(key in self.stated for key in ("parts", *SUMMARY_KEYS))
        return (
            is_alone
            and isinstance(serials, Sized)
            and not isinstance(serials, str)
            and not len(serials)
        )


class Members:
    """Holds a scenario's "series" or "parts", as `kind` says.

    `within` names the series that the parts belong to, if any.
    """

    def __init__(self, given: Json, kind: str, within: str = "") -> None:
        self.kind, self._prefix = kind, part_in_series(within, "") if within else ""
        for key in ("serials", "dates", *SUMMARY_KEYS, *MEMBER_KINDS):
            if key != kind and key in given:
                message = tr('"{key}" cannot be used with "{other}". Remove one.')
                raise ScenarioError(key, message.fill(key=key, other=kind))
        self._inherited = {key: given[key] for key in SAMPLING_KEYS if key in given}
        self._entries = self._read(given[kind])
        names = [self._prefix + entry["name"] for entry in self._entries]
        members = [
            Member(name, self._inherited | entry | {"name": name})
            for name, entry in zip(names, self._entries, strict=True)
        ]
        self.included = [member for member in members if not member.stated.get("omit")]
        self.omitted = [member.name for member in members if member.stated.get("omit")]
        if not self.included:
            back = Remedy(tr("Bring them back"), {"own": {n: {"omit": None} for n in self.omitted}})
            raise ScenarioError(kind, tr("Every one is left out. Bring at least one back."), [back])

    @property
    def names(self) -> list[str]:
        """Return the names of all the members that were given, even those that are left out."""
        return [entry["name"] for entry in self._entries]

    def fill(self, names: Sequence[str]) -> None:
        """Put the members in this order, and add an empty one for each new name."""
        known = {member.name: member for member in self.included}
        omitted = set(self.omitted)
        self.included = [
            known.get(name) or Member(name, {"name": name, "serials": []})
            for name in names
            if name not in omitted
        ]

    def own_name(self, name: str) -> str:
        return name.removeprefix(self._prefix)

    def to_dict(self, samples: Iterable[Sample]) -> Json:
        def plain(entry: Json) -> Json:
            if "dates" in entry:
                entry = entry | {"dates": list(read_dates(entry["dates"]))}
            if "parts" in entry:
                entry = entry | {"parts": [plain(dict(part)) for part in entry["parts"]]}
            if "prior" not in entry:
                return entry
            return entry | {"prior": read_prior(entry["prior"]).to_dict()}

        inherited = dict(self._inherited)
        if not any(sample.repeated for sample in samples):
            inherited.pop("repeats", None)
        return inherited | {self.kind: [plain(entry) for entry in self._entries]}

    def omitted_rows(self) -> list[MemberRow]:
        return [MemberRow(f"{name} (left out)") for name in self.omitted]

    def samples(self, sample_of: SampleOf) -> dict[str, Sample]:
        return dict(self.each(lambda member: (member.name, sample_of(member.stated))))

    def each(self, work: Callable[[Member], Result]) -> list[Result]:
        """Return the result of `work` for each included member.

        If any has no answer, raise one error that names all that have none.
        """
        results, failures = [], []
        for member in progress.tracked(_STAGE[self.kind], self.included):
            try:
                results.append(work(member))
            except ScenarioError as error:
                failures.append((member.name, error))
        if failures:
            raise self._failure(failures)
        return results

    def warnings(self, found: Iterable[tuple[str, ScenarioWarning]]) -> list[ScenarioWarning]:
        """Return one warning of each kind, naming the members that it concerns."""
        by_code: dict[str, list[tuple[str, ScenarioWarning]]] = {}
        for name, warning in found:
            by_code.setdefault(warning.code, []).append((name, warning))
        merged = []
        for code, ((name, first), *others) in by_code.items():
            said = [_ABOUT[self.kind].fill(name=quoted(name), message=first.message)]
            if others:
                names = named([name for name, _ in others])
                said.append(tr("The same goes for {names}.", names=names))
            if len(self.included) >= 10 and code in ("offset", "not_uniform"):
                said.append(
                    tr("Among many fair samples, about 1 in 25 gets such a warning by chance.")
                )
            remedies = self._remedies(name, first.remedies)
            merged.append(ScenarioWarning(code, sentences(*said), remedies))
        if self.omitted:
            back = Remedy(tr("Bring back"), {"own": {n: {"omit": None} for n in self.omitted}})
            message = tr("Left out of this answer: {names}.", names=named(self.omitted))
            merged.append(ScenarioWarning("left_out", message, [back]))
        return merged

    def _read(self, stated: Any) -> list[Json]:
        kind = self.kind
        if not is_sequence(stated) or not (stated := list(stated)):
            message = tr('"{key}" must be a list such as {example}.', key=kind, example=_EXAMPLE)
            raise ScenarioError(kind, message)
        if len(stated) > _MOST[kind]:
            cause = _TOO_MANY[kind].fill(count=whole(len(stated)), most=whole(_MOST[kind]))
            raise ScenarioError(
                kind,
                sentences(cause, tr("Split the serials more coarsely.")),
                [Remedy(tr("Treat them as one series"), {"split": "none"})],
            )
        entries = []
        for number, entry in enumerate(stated, 1):
            if not isinstance(entry, Mapping):
                raise ScenarioError(
                    kind, _NOT_AN_OBJECT[kind].fill(number=number, value=quoted(entry))
                )
            refuse_unknown(
                entry,
                ["name", *SAMPLE_KEYS, *_OWN[kind], "omit"],
                tr("Unknown key in {key}: {name}.", key=kind),
                kind,
            )
            entry = {key: value for key, value in entry.items() if value is not None}
            if not isinstance(entry.get("omit", False), bool):
                message = tr('"omit" must be true or false.')
                raise ScenarioError(kind, _ABOUT[kind].fill(name=number, message=message))
            name = read_label(entry.get("name", ""), kind, tr("A name"), limits.LONGEST_NAME)
            entries.append(entry | {"name": name or str(number)})
        name, times = Counter(entry["name"] for entry in entries).most_common(1)[0]
        if times > 1:
            message = tr("The name {name} is used twice. Change one.", name=quoted(name))
            raise ScenarioError(kind, message)
        lists = (entry.get("serials") for entry in entries)
        listed = sum(len(serials) for serials in lists if isinstance(serials, Sized))
        if listed > limits.MOST_SERIALS:
            raise too_many_serials()
        return entries

    def _failure(self, failures: Sequence[tuple[str, ScenarioError]]) -> ScenarioError:
        name, error = failures[0]
        names = [name for name, _ in failures]
        message = sentences(_NO_ANSWER[self.kind].fill(name=quoted(name)), error.message)
        label = tr("Leave {name} out", name=quoted(name))
        if len(names) > 1:
            others = tr("Nor is there an answer for {names}.", names=named(names[1:]))
            message = sentences(message, others)
            label = tr("Leave these {count} out", count=len(names))
        remedies = self._remedies(name, error.remedies)
        if len(names) < len(self.included):
            remedies.append(Remedy(label, {"own": {name: {"omit": True} for name in names}}))
        return ScenarioError(self.kind, message, remedies)

    def _remedies(self, name: str, remedies: Iterable[Remedy]) -> list[Remedy]:
        """Return a member's remedies, narrowed where needed to change that member alone."""
        narrowed = []
        for label, changes in remedies:
            if changes.keys() <= {"numbering", "repeats", "own"}:
                # What is so of one list in a source is likely to be so of the others. The remedy
                # of a part within a series names that part already.
                narrowed.append(Remedy(label, changes))
            elif set(changes) <= {*SAMPLING_KEYS, *_OWN[self.kind], "omit"}:
                # A member that states no prior inherits one, so "no idea" has to be stated.
                own = {"prior": {"family": "power"}} if changes == {"prior": None} else changes
                narrowed.append(Remedy(label, {"own": {name: own}}))
        return narrowed


def named(names: Sequence[str]) -> str:
    """Return the names as a list in quotation marks, cut short if there are many."""
    listed = quoted_names(names, _MOST_NAMED)
    unnamed = len(names) - _MOST_NAMED
    if unnamed > 0:
        return tr("{names} and {count} more", names=listed, count=whole(unnamed))
    return listed
