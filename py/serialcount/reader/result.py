"""What the reader tells back."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..basics import progress
from ..basics.formatting import counted, quoted, whole
from ..basics.hidden_digits import all_as_stated
from ..basics.limits import MOST_SERIALS
from ..basics.plain_data import Json
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..schema import answers
from ..schema.checks import too_many_serials
from .options import Options

if TYPE_CHECKING:
    from .schemes.base import Cut

SKIP = Remedy("Leave it out", {"unreadable": "skip"})
MOST_COLUMNS = 1000
_MOST_NAMED = 20

Role = Literal["serial", "date", "group", "count", "ignored"]


class Column(NamedTuple):
    name: str
    role: Role
    holds: str
    """Why it is ignored, as in "row numbers". Empty for the other roles."""


class Preview(NamedTuple):
    """The first rows as they were read, each with its line."""

    columns: list[Column]
    rows: list[tuple[int, list[str]]]
    categories: dict[str, dict[str, bool]]
    """Maps each column that has few enough values to filter by to whether each is kept."""


class Cells(NamedTuple):
    """Pieces of text that should each be a serial, with what stands beside them."""

    texts: list[str]
    line_of: Callable[[int], int]
    heading: str = ""
    exact: bool = False
    """Whether a program listed them, so that none is a total or stands for "unknown"."""
    groups: Sequence[str] | None = None
    dates: Sequence[str] | None = None
    ends: Sequence[str] | None = None
    """Whether each is the "first" or the "last" serial of its date, as in a maker's table."""
    faults: Mapping[str, str] = MappingProxyType({})
    """A sentence about each text that stands in for a row which could not be cut."""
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
    """The log of one reading: where it looked, what it left out, and what it doubts."""

    is_forgiving: bool = False
    """Whether a few unreadable lines among many are left out with a warning, and not refused."""
    unit: str = "line"
    """What messages count to point at a place: lines, a sheet's rows, or items of JSON."""
    sheets: list[str] = field(default_factory=list)
    legacy_encoding: str = ""
    is_list: bool = False
    """Whether the source is known to be one list. A refused table may have no preview yet."""
    preview: Preview | None = None
    columns: list[str] = field(default_factory=list)
    examples: list[tuple[str, str, str]] = field(default_factory=list)
    """A few serials as written, cut into what stands before, in and after the counting digits."""
    cut: "Cut | None" = None
    """Cuts a serial as these were cut. None where they are short plain numbers."""
    families: set[str] = field(default_factory=set)
    """The prefixes and suffixes that the serials have."""
    origins: list[tuple[list[int], Cells]] = field(default_factory=list)
    """The serials of each column that is short enough to be typed, with their cells."""
    prefixes: dict[str, int] = field(default_factory=dict)
    """How many serials have each prefix, where several were read as one run."""
    source: list[str] = field(default_factory=list)
    """The sheet and column that held the serials, as in ['sheet "A"', 'column "Serial"']."""
    remarks: list[str] = field(default_factory=list)
    warnings: list[ScenarioWarning] = field(default_factory=list)
    omitted: list[Omission] = field(default_factory=list)
    """The first few things that were left out."""
    left_out_count: int = 0
    has_set_aside: bool = False
    _lines: dict[str, int] = field(default_factory=dict)
    """The line that each sentence with a place is about."""

    @property
    def example(self) -> str:
        """Return the first serial as it is written, or "" if there is none."""
        return "".join(self.examples[0]) if self.examples else ""

    @property
    def left_out(self) -> list[str]:
        return [f"{self.unit} {line}, {quoted(text)} ({why})" for line, text, why in self.omitted]

    def leave_out(self, line: int | Callable[[], int], text: str, why: str) -> None:
        """Record that a piece of text was left out, and why.

        `line` may be a function, because finding a line can take a pass over the text.
        """
        self.left_out_count += 1
        if len(self.omitted) < _MOST_NAMED:
            number = line if isinstance(line, int) else line()
            self.omitted.append(Omission(number, text.strip(), why))

    def at(self, line: int, sentence: str) -> str:
        """Return the sentence prefixed with its place, as in "Line 3: ", and remember that line."""
        placed = f"{self.unit.capitalize()} {line}: {sentence}"
        self._lines[placed] = line
        return placed

    def line_about(self, message: str) -> int | None:
        """Return the line that a message of this reading is about, if it names one."""
        return next((n for placed, n in self._lines.items() if message.startswith(placed)), None)

    def doubt(self, message: str, *other_readings: Remedy) -> None:
        warning = ScenarioWarning("ambiguous_input", message, other_readings)
        if warning not in self.warnings:
            self.warnings.append(warning)

    def remark(self, sentence: str) -> None:
        if sentence not in self.remarks:
            self.remarks.append(sentence)

    def set_aside(self, *remarks: str) -> None:
        if remarks and not self.has_set_aside:
            self.has_set_aside = True
            self.remark(f"Remarks and footnotes, such as {quoted(remarks[0])}, were not read.")

    def columns_with(self, *roles: Role) -> list[str]:
        columns = self.preview.columns if self.preview else []
        return [column.name for column in columns if column.role in roles]

    def as_stated(self) -> answers.Account:
        """Return where the serials came from and what was left out, as an answer states it."""
        return {
            "source": self.source,
            "left_out": self.left_out,
            "left_out_count": self.left_out_count,
        }

    def omissions(self) -> str:
        unnamed = self.left_out_count - len(self.omitted)
        more = f"; and {whole(unnamed)} more" if unnamed else ""
        return f"Left out: {'; '.join(self.left_out)}{more}." if self.left_out else ""


class Group(NamedTuple):
    serials: list[int]
    dates: list[str | None]
    first: list[int] | None = None
    """The range that its first serial must lie in, where the split shows it."""
    place: tuple[str, str] | None = None
    """The series and the part that it is, where series hold parts."""


@dataclass(frozen=True)
class Reading:
    """The serials found, with an account of how."""

    account: Account
    serials: list[int] = field(default_factory=list)
    dates: Sequence[str | None] = ()
    """The date of each of `serials`, as ISO text."""
    members: Mapping[str, Group] = field(default_factory=dict)
    """The same serials by name, where they were split."""
    is_split_undone: bool = False
    """Whether the groups asked for turned out to be the periods of one run."""
    has_issue_dates: bool = False
    date_objection: ScenarioError | None = None
    """Why the dates, if there are any, give no rate."""
    unreadable_date: str = ""
    scenario: Json | None = None
    """Set in place of the serials where the input was a scenario file, or gave only a count."""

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
        """Return the end of the sentence that says how many were read: the groups and the source.

        Any remarks follow it.
        """
        text = f", in {counted(len(self.members), 'group')}" if self.members else ""
        if self.account.source:
            text += f", from {', '.join(self.account.source)}"
        return " ".join([f"{text}.", *self.account.remarks])


class UnreadError(ScenarioError):
    """A source that cannot be read until a question is settled. `reading` is as far as it got."""

    reading: Reading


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
            f"This has {whole(lines)} lines, and {whole(MOST_SERIALS)} serials is the most that "
            "can be listed. Give their count and the largest instead."
        )
    if lines >= MOST_SERIALS + spare:
        check_count(sum(1 for _ in re.finditer(r"\d.*", text)) - spare)


def refusal(message: str, *remedies: Remedy) -> ScenarioError:
    return ScenarioError("serials", message, remedies)
