"""What the reader tells back."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal, NamedTuple

from ..basics.formatting import counted, quoted, whole
from ..basics.hidden_digits import all_as_stated
from ..basics.limits import MOST_SERIALS
from ..basics.plain_data import Json
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..schema.answers import Account
from ..schema.checks import too_many_serials
from .options import Options

SKIP = Remedy("Leave it out", {"unreadable": "skip"})
_MOST_NAMED = 20
# Room for titles and notes, and for a blank line after every serial.
_SPARE_LINES = 1000
_MOST_LINES = 2 * MOST_SERIALS + _SPARE_LINES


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


class Cells(NamedTuple):
    """Pieces of text that should each be a serial."""

    texts: list[str]
    line_of: Callable[[int], int]
    groups: Sequence[str] | None = None
    """Each one's group, where the layout gives one."""
    heading: str = ""
    exact: bool = False
    """Whether a program listed them, so that none is a total or stands for "unknown"."""
    dates: Sequence[str] | None = None

    def pick(self, positions: Sequence[int], texts: list[str] | None = None) -> "Cells":
        """The cells at these positions, with other texts if they are given."""
        return self._replace(
            texts=[self.texts[position] for position in positions] if texts is None else texts,
            line_of=lambda index: self.line_of(positions[index]),
            groups=self.groups and [self.groups[position] for position in positions],
            dates=self.dates and [self.dates[position] for position in positions],
        )


@dataclass
class Reading:
    """The serials found, with an account of how."""

    serials: list[int] = field(default_factory=list)
    has_hidden_digits: bool = False
    groups: dict[str, list[int]] = field(default_factory=dict)
    """The same serials by name, where they were split."""
    labels: list[str] = field(default_factory=list)
    """The names that lines begin with, even where no serial follows."""
    parts: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The series and the part that each group is, where series hold parts."""
    is_split_undone: bool = False
    """Whether the groups asked for turned out to be the periods of one run."""
    dates: list[str | None] = field(default_factory=list)
    """As ISO text, beside `serials`."""
    group_dates: dict[str, list[str | None]] = field(default_factory=dict)
    has_issue_dates: bool = False
    date_objection: ScenarioError | None = None
    """Why the dates, if there are any, give no rate."""
    unreadable_date: str = ""
    date_doubts: list[ScenarioWarning] = field(default_factory=list)
    """They become warnings only if the dates are used."""
    firsts: dict[str, list[int]] = field(default_factory=dict)
    """The range that a group's first serial must lie in, where the split shows it."""
    scenario: Json | None = None
    """Set in place of the serials where the input was a scenario file."""
    source: list[str] = field(default_factory=list)
    """Where they came from, as in ['sheet "A"', 'column "Serial"']."""
    remarks: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    left_out_count: int = 0
    lines_left_out: set[int] = field(default_factory=set)
    """The lines that `left_out` names."""
    remark_set_aside: str = ""
    """The first footnote or remark that was taken off a serial."""
    preview: Preview | None = None
    """None for a plain list."""
    is_list: bool = False
    """Whether the source is known to be one list. A refused table may have no preview yet."""
    prefixes: dict[str, int] = field(default_factory=dict)
    """How many serials have each prefix, where several were read as one run."""
    warnings: list[ScenarioWarning] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    legacy_encoding: str = ""
    unit: str = "line"
    """What messages count to point at a place: lines, a sheet's rows, or items of JSON."""
    examples: list[tuple[str, str, str]] = field(default_factory=list)
    """A few serials as written, cut into what stands before, in and after the counting digits."""

    def data(self, options: Options) -> Json:
        """What was read, as a scenario states it."""
        if self.scenario is not None:
            return dict(self.scenario)
        as_listed = all_as_stated if self.has_hidden_digits else list

        def listed(serials: list[int], dates: Sequence[str | None]) -> Json:
            dated = {"dates": list(dates)} if self.has_issue_dates and any(dates) else {}
            return {"serials": as_listed(serials), **dated}

        if not self.groups:
            return listed(self.serials, self.dates)
        members: list[Json] = []
        for name, serials in self.groups.items():
            members.append({"name": name, **listed(serials, self.group_dates.get(name, ()))})
            if name in self.firsts:
                members[-1]["first"] = self.firsts[name]
        if not self.parts:
            return {options.member_kind(): members}
        series: dict[str, list[Json]] = {}
        for member in members:
            name, part = self.parts[member["name"]]
            series.setdefault(name, []).append(member | {"name": part})
        return {"series": [{"name": name, "parts": parts} for name, parts in series.items()]}

    def undo_split(self, as_dates: bool) -> None:
        self.is_split_undone = True
        if not self.preview:
            return
        roles: dict[Role, Role] = (
            {"group": "date", "date": "ignored"} if as_dates else {"group": "ignored"}
        )
        self.preview.columns[:] = [
            Column(name, roles[role], "" if roles[role] == "date" else "dates")
            if role in roles
            else Column(name, role, holds)
            for name, role, holds in self.preview.columns
        ]

    def account(self) -> Account:
        return {
            "source": self.source,
            "left_out": self.left_out,
            "left_out_count": self.left_out_count,
        }

    def leave_out(self, line: int | Callable[[], int], text: str, why: str) -> None:
        """Finding a line can take a pass over the text, so it can be put off until it is named."""
        self.left_out_count += 1
        if len(self.left_out) < _MOST_NAMED:
            number = line if isinstance(line, int) else line()
            self.lines_left_out.add(number)
            self.left_out.append(f"{self.unit} {number}, {quoted(text)} ({why})")

    def place(self, line: int) -> str:
        return f"{self.unit.capitalize()} {line}"

    def doubt(self, message: str, *other_readings: Remedy) -> None:
        warning = ScenarioWarning("ambiguous_input", message, other_readings)
        if warning not in self.warnings:
            self.warnings.append(warning)

    def remark(self, sentence: str) -> None:
        if sentence not in self.remarks:
            self.remarks.append(sentence)

    def set_aside(self, remark: str) -> None:
        if not self.remark_set_aside:
            self.remark_set_aside = remark
            self.remark(f"Remarks and footnotes, such as {quoted(remark)}, were not read.")

    def columns_with(self, *roles: Role) -> list[str]:
        columns = self.preview.columns if self.preview else []
        return [column.name for column in columns if column.role in roles]

    @property
    def has_unused_text(self) -> bool:
        """Whether the source holds more than was read, which a link must not give away."""
        unused = self.columns_with("ignored")
        if not self.has_issue_dates or self.unreadable_date:
            unused += self.columns_with("date")
        return bool(unused or self.left_out_count or self.remark_set_aside)

    def provenance(self) -> str:
        """Ends a sentence that says how many were read."""
        text = f", in {counted(len(self.groups), 'group')}" if self.groups else ""
        if self.source:
            text += f", from {', '.join(self.source)}"
        return " ".join([f"{text}.", *self.remarks])

    def omissions(self) -> str:
        unnamed = self.left_out_count - len(self.left_out)
        more = f"; and {whole(unnamed)} more" if unnamed else ""
        return f"Left out: {'; '.join(self.left_out)}{more}." if self.left_out else ""


class UnreadError(ScenarioError):
    """A source that cannot be read until a question is settled. `reading` is as far as it got."""

    reading: Reading


def check_count(count: int) -> None:
    if count > MOST_SERIALS:
        raise too_many_serials()


def check_line_count(text: str) -> None:
    """Refuse a text that is far too long before any memory is spent on its pieces."""
    if (lines := text.count("\n")) > _MOST_LINES:
        raise refusal(
            f"This has {whole(lines)} lines, and {whole(MOST_SERIALS)} serials is the most that "
            "can be listed. Give their count and the largest instead."
        )
    if lines > MOST_SERIALS + _SPARE_LINES:
        numbered = islice(re.finditer(r"\d.*", text), _SPARE_LINES, MOST_SERIALS + _SPARE_LINES + 1)
        check_count(sum(1 for _ in numbered))


def refusal(message: str, *remedies: Remedy) -> ScenarioError:
    return ScenarioError("serials", message, remedies)
