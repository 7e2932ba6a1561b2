"""The reader returns a `Reading`: the serials that it found, and an `Account` of how."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..basics import progress
from ..basics.formatting import quoted, whole
from ..basics.hidden_digits import all_as_stated
from ..basics.limits import MOST_SERIALS
from ..basics.messages import (
    Message,
    capitalized,
    in_english,
    joined,
    sentences,
    tr,
    tr_context,
    tr_plural,
)
from ..basics.plain_data import Json
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..schema import answers
from ..schema.checks import too_many_serials
from .options import Options

if TYPE_CHECKING:
    from .schemes.base import Cut

SKIP = Remedy(tr("Leave it out"), {"unreadable": "skip"})
NO_SERIAL = tr_context("why it was left out", "no serial")
MOST_COLUMNS = 1000
_MOST_NAMED = 20
_PLACES = {
    "line": tr_context("place in the data", "line {number}"),
    "row": tr_context("place in the data", "row {number}"),
    "item": tr_context("place in the data", "item {number}"),
}

Role = Literal["serial", "date", "group", "count", "ignored"]


class Column(NamedTuple):
    name: str
    role: Role
    holds: str
    """An ignored column has a label for what it holds, such as "row numbers". Others have ""."""


class Preview(NamedTuple):
    """A preview holds a table's first rows as they were read, each with its line number."""

    columns: list[Column]
    rows: list[tuple[int, list[str]]]
    categories: dict[str, dict[str, bool]]
    """Says which values are kept, for each column with few enough values to filter by."""


class Cells(NamedTuple):
    """These texts should each be a serial. They come with any groups and dates beside them."""

    texts: list[str]
    line_of: Callable[[int], int]
    heading: str = ""
    exact: bool = False
    """Whether a program listed them, so that none is a total or stands for "unknown"."""
    groups: Sequence[str] | None = None
    dates: Sequence[str] | None = None
    ends: Sequence[str] | None = None
    """Says whether each cell of a maker's table is the "first" or "last" serial of its date."""
    faults: Mapping[str, Message] = MappingProxyType({})
    """Some texts stand in for a row that could not be cut. This maps each to its problem."""
    labels: Sequence[str] = ()
    """The names that lines begin with, even where no serial follows."""

    def pick(self, positions: Sequence[int], texts: list[str] | None = None) -> "Cells":
        """Return the cells at these positions, with other texts if they are given."""
        return self._replace(
            texts=[self.texts[position] for position in positions] if texts is None else texts,
            line_of=lambda index: self.line_of(positions[index]),
            groups=self.groups and [self.groups[position] for position in positions],
            dates=self.dates and [self.dates[position] for position in positions],
            ends=self.ends and [self.ends[position] for position in positions],
        )

    def joined(self, more: Sequence[tuple[int, str]]) -> "Cells":
        """Return these cells and `more`, given as pairs of line and text, in line order."""
        if not more:
            return self
        lines = [*map(self.line_of, range(len(self.texts))), *(line for line, _ in more)]
        blanks = [""] * len(more)
        return self._replace(
            texts=[*self.texts, *(text for _, text in more)],
            line_of=lines.__getitem__,
            groups=self.groups and [*self.groups, *blanks],
            dates=self.dates and [*self.dates, *blanks],
            ends=self.ends and [*self.ends, *blanks],
        ).pick(sorted(range(len(lines)), key=lines.__getitem__))


class Omission(NamedTuple):
    line: int
    text: str
    why: str


@dataclass
class Account:
    """An account records where a reading looked, what it left out, and what it doubts."""

    is_forgiving: bool = False
    """If True, a few unreadable lines among many are left out with a warning, and not refused."""
    unit: str = "line"
    """Places are counted by "line" in a text, by "row" in a sheet, and by "item" in JSON."""
    sheets: list[str] = field(default_factory=list)
    legacy_encoding: str = ""
    is_list: bool = False
    """This is True once the source is known to be one list. A refused table may lack a preview."""
    preview: Preview | None = None
    columns: list[str] = field(default_factory=list)
    examples: list[tuple[str, str, str]] = field(default_factory=list)
    """Holds the first few serials, each as its prefix, its counting digits and its suffix."""
    cut: "Cut | None" = None
    """Cuts another serial as these were cut. It is None for short plain numbers."""
    families: set[str] = field(default_factory=set)
    """The prefixes and suffixes that the serials have."""
    origins: list[tuple[list[int], Cells]] = field(default_factory=list)
    """Holds the serials and the cells of each column that is short enough to be typed."""
    prefixes: dict[str, int] = field(default_factory=dict)
    """Counts the serials with each prefix, where several prefixes were read as one run."""
    source: list[str] = field(default_factory=list)
    """These labels say where the serials were, as in ['sheet "A"', 'column "Serial"']."""
    remarks: list[str] = field(default_factory=list)
    warnings: list[ScenarioWarning] = field(default_factory=list)
    omitted: list[Omission] = field(default_factory=list)
    """Lists the first few entries that were left out. `left_out_count` counts them all."""
    left_out_count: int = 0
    has_set_aside: bool = False
    _lines: dict[str, int] = field(default_factory=dict)
    """Maps the message of each warning from `doubt_at` to its line."""

    @property
    def example(self) -> str:
        """Return the first serial as it is written, or "" if there is none."""
        return "".join(self.examples[0]) if self.examples else ""

    @property
    def left_out(self) -> list[str]:
        """Return a label for each entry in `omitted`, with its place and the reason."""
        label = tr("{entry} ({reason})")
        return [
            label.fill(entry=self.entry(line, text), reason=why) for line, text, why in self.omitted
        ]

    def leave_out(self, line: int | Callable[[], int], text: str, why: str) -> None:
        """Record that a piece of text was left out, and why.

        `line` may be a function, because finding a line can take a pass over the text.
        """
        self.left_out_count += 1
        if len(self.omitted) < _MOST_NAMED:
            number = line if isinstance(line, int) else line()
            self.omitted.append(Omission(number, text.strip(), why))

    def entry(self, line: int, text: str) -> str:
        """Return a label for a piece of the source, such as 'line 3, "n/a"'."""
        return joined(", ", [_PLACES[self.unit].fill(number=line), quoted(text.strip())])

    def at(self, line: int, message: str) -> str:
        """Return the message with its place before it, as in "Line 3: "."""
        place = capitalized(_PLACES[self.unit].fill(number=line))
        return tr("{place}: {message}", place=place, message=message)

    def line_about(self, message: str) -> int | None:
        """Return the line that the warning with this message is about, or None if it has none."""
        return self._lines.get(message)

    def doubt_at(self, line: int, message: str, *other_readings: Remedy) -> None:
        """Warn about one line, which the warning names and `line_about` can then look up."""
        placed = self.at(line, message)
        self._lines[placed] = line
        self.doubt(placed, *other_readings)

    def doubt(self, message: str, *other_readings: Remedy) -> None:
        """Warn that the source could be read in another way, unless that was already said."""
        warning = ScenarioWarning("ambiguous_input", message, other_readings)
        if warning not in self.warnings:
            self.warnings.append(warning)

    def remark(self, sentence: str) -> None:
        if sentence not in self.remarks:
            self.remarks.append(sentence)

    def set_aside(self, *remarks: str) -> None:
        """Record that these remarks or footnotes were not read, and name the first of all."""
        if remarks and not self.has_set_aside:
            self.has_set_aside = True
            remark = tr("Remarks and footnotes, such as {example}, were not read.")
            self.remark(remark.fill(example=quoted(remarks[0])))

    def columns_with(self, *roles: Role) -> list[str]:
        columns = self.preview.columns if self.preview else []
        return [column.name for column in columns if column.role in roles]

    def as_stated(self) -> answers.Account:
        """Return where the serials came from and what was left out, as an answer states it."""
        return {
            "source": in_english(self.source),
            "left_out": in_english(self.left_out),
            "left_out_count": self.left_out_count,
        }

    def omissions(self) -> str:
        """Return a sentence that lists what was left out, or "" if nothing was."""
        entries = listed_entries(self.left_out, self.left_out_count)
        return tr("Left out: {entries}.", entries=entries) if entries else ""


class Group(NamedTuple):
    serials: list[int]
    dates: list[str | None]
    first: list[int] | None = None
    """The group's first serial must lie in this range, where the split shows one."""
    place: tuple[str, str] | None = None
    """Names the group's series and its part, where series hold parts."""


@dataclass(frozen=True)
class Reading:
    """A reading holds the serials that were found, and an account of how."""

    account: Account
    serials: list[int] = field(default_factory=list)
    dates: Sequence[str | None] = ()
    """The dates of `serials`, as ISO text."""
    members: Mapping[str, Group] = field(default_factory=dict)
    """If the serials were split into groups, this holds each group by its name."""
    is_split_undone: bool = False
    """Whether the groups asked for turned out to be the periods of one run."""
    has_issue_dates: bool = False
    date_objection: ScenarioError | None = None
    """If there are dates but they give no rate, this error says why."""
    unreadable_date: str = ""
    """If a date could not be read, this message names it."""
    scenario: Json | None = None
    """Replaces the serials if the input was a scenario file, or gave only a count."""

    @property
    def warnings(self) -> list[ScenarioWarning]:
        return self.account.warnings

    @property
    def groups(self) -> dict[str, list[int]]:
        return {name: group.serials for name, group in self.members.items()}

    def data(self, options: Options) -> Json:
        """Return what was read, as a scenario states it."""
        if self.scenario is not None:
            return dict(self.scenario)

        def listed(group: Group) -> Json:
            dated = {"dates": group.dates} if self.has_issue_dates and any(group.dates) else {}
            first = {"first": group.first} if group.first else {}
            return {"serials": all_as_stated(group.serials), **dated, **first}

        if not self.members:
            return listed(Group(self.serials, list(self.dates)))
        series: dict[str, list[Json]] = {}
        for name, group in self.members.items():
            whole_name, part = group.place or ("", name)
            series.setdefault(whole_name, []).append({"name": part, **listed(group)})
        if "" in series:
            return {options.member_kind(): series[""]}
        return {"series": [{"name": name, "parts": parts} for name, parts in series.items()]}

    @property
    def has_unused_text(self) -> bool:
        """Return True if the source holds more than was read, which a link must not give away."""
        account = self.account
        unused = account.columns_with("ignored")
        if not self.has_issue_dates or self.unreadable_date:
            unused += account.columns_with("date")
        return bool(unused or account.left_out_count or account.has_set_aside)

    def provenance(self) -> str:
        """Return sentences on the groups and the source, and then any remarks. It may be "".

        They are written to follow a sentence that says how many serials or sightings were read.
        """
        groups = tr_plural("They form {n} group.", "They form {n} groups.", len(self.members))
        source = tr("Source: {source}.", source=joined(", ", self.account.source))
        return sentences(
            groups if self.members else "",
            source if self.account.source else "",
            *self.account.remarks,
        )


class UnreadError(ScenarioError):
    """The source cannot be read until a question is answered. `reading` is as far as it got."""

    reading: Reading


def listed_entries(named: list[str], count: int) -> str:
    """Return a list of the named entries, which ends with how many more there are of `count`.

    >>> listed_entries(["a", "b"], 5)
    'a; b; and 3 more'
    """
    more = tr_plural("and {n} more", "and {n} more", count - len(named))
    return joined("; ", [*named, more] if count > len(named) else named)


def tracked(stage: str, texts: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Yield each text with its index, and report the progress of a long list."""
    return enumerate(progress.tracked(stage, texts, least=10_000))


def check_count(count: int) -> None:
    if count > MOST_SERIALS:
        raise too_many_serials()


def check_lines(text: str, spare: int = 1000) -> None:
    """Refuse a text with too many lines before any memory is spent on them.

    `spare` lines with digits may be titles and notes, and a blank line may follow each serial.
    """
    if (lines := text.count("\n")) > 2 * MOST_SERIALS + 1000:
        raise refusal(
            tr(
                "This has {lines} lines, and {most} serials is the most that "
                "can be listed. Give their count and the largest instead.",
                lines=whole(lines),
                most=whole(MOST_SERIALS),
            )
        )
    if lines >= MOST_SERIALS + spare:
        check_count(sum(1 for _ in re.finditer(r"\d.*", text)) - spare)


def refusal(message: str, *remedies: Remedy) -> ScenarioError:
    return ScenarioError("serials", message, remedies)
