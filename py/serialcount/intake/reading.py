"""What the reader is told, and what it tells back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..errors import Caution, Json, Remedy, ScenarioError
from ..limits import MOST_SERIALS
from ..sample import too_many_serials
from ..wording import counted, quoted, whole

_MOST_NAMED = 20


@dataclass(frozen=True)
class Options:
    """Answers to the questions that a reading can raise. Each is text, and "" leaves it open."""

    column: str = ""
    """A column's name or number, or "all" for every number, as one list."""
    sheet: str = ""
    encoding: str = ""
    thousands: str = ""
    """Either "yes" or "no": whether commas, points and spaces between digits group thousands."""
    trim: str = ""
    """As START:END, how many characters at each end of a serial do not count."""
    unreadable: str = ""
    """With "skip", leave out what is not a serial, where it would be refused."""
    last_row: str = ""
    """With "keep", read the last rows as serials even though they look like totals."""
    split: str = ""
    """Into groups by "prefix", "column", "columns" or "blocks"; "none" makes one list."""
    by: str = ""
    """The column that names the groups, the columns that are groups, or where blocks start."""


class Cells(NamedTuple):
    """Pieces of text that should each be a serial."""

    texts: list[str]
    line_of: Callable[[int], int]
    groups: Sequence[str] | None = None
    """Each one's group, where the layout gives one."""
    heading: str = ""


@dataclass
class Reading:
    """The serials found, with an account of how."""

    serials: list[int] = field(default_factory=list)
    groups: dict[str, list[int]] = field(default_factory=dict)
    """The same serials by name, where they were split."""
    firsts: dict[str, list[int]] = field(default_factory=dict)
    """The range that a group's first serial must lie in, where the split shows it."""
    scenario: Json | None = None
    """Set in place of the serials where the input was a scenario file."""
    source: list[str] = field(default_factory=list)
    """Where they came from, as in ['sheet "A"', 'column "Serial"']."""
    remarks: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    left_out_count: int = 0
    cautions: list[Caution] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    legacy_encoding: str = ""
    unit: str = "line"
    """What messages count to point at a place: lines, a sheet's rows, or items of JSON."""
    examples: list[tuple[str, str, str]] = field(default_factory=list)
    """A few serials as written, cut into what stands before, in and after the counting digits."""

    def leave_out(self, line: int | Callable[[], int], text: str, why: str) -> None:
        """Finding a line can take a pass over the text, so it can be put off until it is named."""
        self.left_out_count += 1
        if len(self.left_out) < _MOST_NAMED:
            number = line if isinstance(line, int) else line()
            self.left_out.append(f"{self.unit} {number}, {quoted(text)} ({why})")

    def place(self, line: int) -> str:
        return f"{self.unit.capitalize()} {line}"

    def doubt(self, message: str, *other_readings: Remedy) -> None:
        self.cautions.append(Caution("ambiguous_input", message, other_readings))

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


def check_count(count: int) -> None:
    if count > MOST_SERIALS:
        raise too_many_serials()


def refusal(message: str, *remedies: Remedy) -> ScenarioError:
    return ScenarioError("serials", message, remedies)
