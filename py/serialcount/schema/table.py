"""Lists every key of a scenario or a draft, with its check, its default and its help.

A scenario's checks and defaults, a link's keys, the command's flags, the library's help and the
page's lists are all derived from it. CONTRIBUTING.md says how to add a key.
"""

from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from typing import Any, NamedTuple

from ..basics import limits
from ..basics.days import PERIODS
from ..basics.messages import tr
from ..basics.validation import probability, read_label, true_or_false, whole_number
from ..likelihoods import SAMPLINGS
from ..priors import Power, read_prior
from .checks import (
    read_bias,
    read_compare,
    read_dates,
    read_dates_asked,
    read_first,
    read_in_use,
    read_override,
    read_probes,
    read_serial,
    read_serials,
    read_serials_asked,
)


class Group(Enum):
    """A group says what a key is about. Its value heads the group's flags in --help."""

    LIST = "the data"
    SUMMARY = "the data, as a summary"
    MEMBERS = "the data, as named lists"
    SAMPLING = "how they were numbered and drawn"
    BELIEF = "what you believed before"
    UNUSED = "numbers that are not in use"
    QUESTION = "the question"
    # A scenario has the groups above. A draft has those below as well.
    READING = "reading a file"
    SPLITTING = "several series"
    DISPLAY = "what the panels show"


class Written(Enum):
    """Says how a value is written in a form, a link or a flag. See drafts/spellings.py."""

    TEXT = auto()
    WHOLE = auto()
    SHARE = auto()
    FLAG = auto()
    YES_OR_NO = auto()
    SERIALS = auto()
    WHOLES = auto()
    WHOLE_PAIR = auto()
    SHARES = auto()
    DATES = auto()
    FIRST = auto()
    BIAS = auto()
    PRIOR = auto()
    PRIORS = auto()
    NAMES = auto()
    OWN = auto()


class Key(NamedTuple):
    """One key of a scenario or a draft, with its check, its default and its help."""

    name: str
    group: Group
    meaning: str
    """The help that the command and the library show, which is always in English."""
    written: Written | None = Written.TEXT
    """How the value is written in a draft, or None for a key that only a scenario has."""
    check: Callable[[Any], Any] | None = None
    default: Any = None
    choices: tuple[str, ...] = ()
    """All the values that the key can have, if there are only a few."""
    metavar: str = ""
    """The placeholder for the value in --help."""
    follows_data: bool = False
    """Whether replacing the data clears this key, though not the rest of its group."""


def _override(name: str, meaning: str) -> Key:
    """Return a key that overrides what the broken-numbering model makes of a serial or a gap."""
    check = partial(read_override, field=name)
    return Key(name, Group.SAMPLING, meaning, Written.WHOLES, check, (), (), "S,S", True)


TABLE = (
    Key(
        "serials",
        Group.LIST,
        'the serial numbers seen, in order. Hidden last digits are written as in "104xx"',
        Written.SERIALS,
        read_serials,
        (),
    ),
    Key(
        "dates",
        Group.LIST,
        'the date on which each serial was issued, such as "2024-05-31", "2024-05" or 2024',
        None,
        read_dates,
    ),
    Key(
        "count",
        Group.SUMMARY,
        "how many serials were seen",
        Written.WHOLE,
        partial(read_serial, field="count", name=tr("The count"), least=1),
        metavar="K",
    ),
    Key(
        "max",
        Group.SUMMARY,
        "the largest serial",
        Written.WHOLE,
        partial(read_serial, field="max", name=tr("The largest serial")),
        metavar="M",
    ),
    Key(
        "min",
        Group.SUMMARY,
        "the smallest serial, needed when the first is not known",
        Written.WHOLE,
        partial(read_serial, field="min", name=tr("The smallest serial")),
        metavar="M",
    ),
    Key("series", Group.MEMBERS, "named lists that are separate runs, and add up", None),
    Key("parts", Group.MEMBERS, "named lists that are parts of the same units", None),
    Key(
        "first",
        Group.SAMPLING,
        "the first serial issued: a number, a range that it lies in, or unknown. Without it, the "
        "numbering starts at 1, or later if it is broken",
        Written.FIRST,
        read_first,
        metavar="A|LOW:HIGH|unknown",
    ),
    Key(
        "numbering",
        Group.SAMPLING,
        "whether there may be typos, skipped numbers, a late start, a step and batches; auto works "
        "it out from the serials",
        default="auto",
        choices=("auto", "unbroken", "broken"),
    ),
    _override("strays", "serials that you know to be typos"),
    _override("not_strays", "serials that you know to be right"),
    _override("jumps", "serials just below which numbers were skipped"),
    _override("not_jumps", "serials just below which none were"),
    Key(
        "step",
        Group.SAMPLING,
        "how much the numbers go up by, where 1 says that there is no step. Without it, the step "
        "is worked out",
        Written.WHOLE,
        partial(read_serial, field="step", name=tr("The step"), least=1),
        metavar="N",
        follows_data=True,
    ),
    Key(
        "batches",
        Group.SAMPLING,
        "whether neighbouring serials were seen together. Without it, that is worked out",
        Written.YES_OR_NO,
        partial(true_or_false, field="batches"),
        metavar="true|false",
        follows_data=True,
    ),
    Key(
        "repeats",
        Group.SAMPLING,
        "whether a repeated serial counts once or is refused. The command and fit count it once, "
        "and estimate and analyze refuse it",
        choices=("once", "refuse"),
    ),
    Key(
        "dated",
        Group.SAMPLING,
        "what a date says: when that serial was issued, or, in a maker's table, the year or month "
        "of which it was the last or the first",
        choices=("issued", "last", "first"),
        follows_data=True,
    ),
    *(
        Key(
            way.flag,
            Group.SAMPLING,
            way.meaning,
            Written.FLAG,
            partial(true_or_false, field=way.flag),
            False,
        )
        for way in SAMPLINGS.values()
        if way.flag
    ),
    Key(
        "bias",
        Group.SAMPLING,
        "how many times as likely the newest unit is to be seen as the oldest, or unknown",
        Written.BIAS,
        read_bias,
        default=1,
        metavar="R",
    ),
    Key(
        "prior",
        Group.BELIEF,
        "what you believed of the number before you saw the serials",
        Written.PRIOR,
        read_prior,
        default=Power().to_dict(),
        metavar="PRIOR",
    ),
    Key(
        "compare",
        Group.BELIEF,
        "other priors, to compare with it",
        Written.PRIORS,
        read_compare,
        default=[],
        metavar="PRIOR",
    ),
    Key(
        "pooling",
        Group.BELIEF,
        "whether series learn their usual size from each other; auto pools the headline of five "
        "or more",
        default="auto",
        choices=("auto", "partial", "none"),
        follows_data=True,
    ),
    Key(
        "missing",
        Group.BELIEF,
        "whether months, quarters or years that are missing between the series are estimated from "
        "the others",
        choices=("fill", "skip"),
        follows_data=True,
    ),
    Key(
        "probes",
        Group.UNUSED,
        "how many numbers were looked up, at random from the smallest serial to the largest, and "
        "how many of them existed",
        Written.WHOLE_PAIR,
        read_probes,
        metavar="TRIED:FOUND",
        follows_data=True,
    ),
    Key(
        "in_use",
        Group.UNUSED,
        "the share of the numbers issued that are real units: one share, or a 90% range",
        Written.SHARES,
        read_in_use,
        metavar="SHARE|LOW:HIGH",
        follows_data=True,
    ),
    Key(
        "level",
        Group.QUESTION,
        "the probability that sets and intervals hold",
        Written.SHARE,
        partial(probability, field="level", name=tr("The probability")),
        default=0.9,
        metavar="P",
    ),
    Key(
        "exceeds",
        Group.QUESTION,
        "also give the probability of more than this many",
        Written.WHOLE,
        partial(whole_number, field="exceeds", name=tr('"More than"')),
        metavar="N",
    ),
    Key(
        "within",
        Group.QUESTION,
        "also say how many more serials give this margin, such as 0.1",
        Written.SHARE,
        partial(probability, field="within", name=tr("The margin")),
        metavar="SHARE",
    ),
    Key(
        "at",
        Group.QUESTION,
        "with dates, also give how many were issued by the end of each of these",
        Written.DATES,
        read_dates_asked,
        (),
        metavar="DATE",
        follows_data=True,
    ),
    Key(
        "when",
        Group.QUESTION,
        "with dates, also give when each of these serials was issued",
        Written.WHOLES,
        read_serials_asked,
        (),
        metavar="SERIAL",
        follows_data=True,
    ),
    Key(
        "period",
        Group.QUESTION,
        "with dates, the period in which output is counted",
        choices=PERIODS,
        follows_data=True,
    ),
    Key(
        "noun",
        Group.QUESTION,
        "what is counted",
        check=partial(read_label, field="noun", name=tr("The noun"), longest=limits.LONGEST_NOUN),
        default="units",
        metavar="WORD",
    ),
    Key(
        "column", Group.READING, "the column of serials, by name or number; or all", metavar="NAME"
    ),
    Key("date_column", Group.READING, "the column of dates; or none", metavar="NAME"),
    Key("day_first", Group.READING, "whether 3/4/2021 is the 3rd of April", choices=("yes", "no")),
    Key(
        "epoch",
        Group.READING,
        "the year that years of two digits, or a spreadsheet's days, count from; or present, for "
        "sightings that are ages",
        metavar="YEAR",
    ),
    Key(
        "count_column",
        Group.READING,
        "the column that says how many times each row was seen; or none",
        metavar="NAME",
    ),
    Key("sheet", Group.READING, "the workbook's sheet", metavar="NAME"),
    Key("encoding", Group.READING, "the code page, such as cp1251", metavar="NAME"),
    Key(
        "thousands",
        Group.READING,
        "whether commas, points and spaces group thousands",
        choices=("yes", "no"),
    ),
    Key(
        "counter",
        Group.READING,
        "one serial, with [ ] around the characters that count and { } around any that name "
        "its series, as in Q{0381}[014]",
        metavar="SAMPLE",
    ),
    Key(
        "trim",
        Group.READING,
        "how many characters at each end of a serial do not count, as in 3:1",
        metavar="START:END",
    ),
    Key(
        "only",
        Group.READING,
        "keep only the rows with these values, as in status=photo|specimen; or all",
        metavar="COLUMN=VALUES",
    ),
    Key(
        "lookalikes",
        Group.READING,
        "read an O or an l among digits as 0 or 1",
        choices=("digits",),
    ),
    Key("unreadable", Group.READING, "leave out what is not a serial", choices=("skip",)),
    Key("last_row", Group.READING, "keep closing rows that look like totals", choices=("keep",)),
    Key(
        "odd_lines",
        Group.READING,
        "read, or leave out, the lines that are unlike the others",
        choices=("keep", "skip"),
    ),
    Key(
        "split",
        Group.SPLITTING,
        "how the serials fall into groups",
        choices=("none", "prefix", "column", "columns", "blocks"),
    ),
    Key(
        "by",
        Group.SPLITTING,
        "the column that names the series; the columns; or where blocks start",
        metavar="WHAT",
    ),
    Key(
        "combine",
        Group.SPLITTING,
        "add the groups up, or treat them as parts of the same units",
        choices=("series", "parts"),
    ),
    Key(
        "series_column",
        Group.SPLITTING,
        "where columns are parts, the column that names their series, such as a month; or none",
        metavar="NAME",
    ),
    Key(
        "restarts",
        Group.SPLITTING,
        "how often the numbering starts afresh, going by the column of dates",
        choices=("year", "month", "never"),
    ),
    Key(
        "blank_series",
        Group.SPLITTING,
        "whether a name with no serials after it is a series, to be estimated from the others",
        choices=("keep", "skip"),
    ),
    Key("own", Group.MEMBERS, "the settings that one series or part has alone", Written.OWN),
    Key("bounds", Group.DISPLAY, "the upper bounds to try"),
    Key("seen", Group.DISPLAY, "how many serials have been seen so far", follows_data=True),
    Key(
        "question",
        Group.DISPLAY,
        "the question that the page leads with, where there are dates",
        choices=("count", "rate", "date"),
        follows_data=True,
    ),
    Key("dates_of", Group.DISPLAY, "the series or part shown over time", follows_data=True),
    Key("look_ups", Group.DISPLAY, "how many numbers to list for looking up", follows_data=True),
    Key("ticked", Group.DISPLAY, "those of them that were found", follows_data=True),
    Key("from", Group.DISPLAY, "the low end of the range asked about"),
    Key("to", Group.DISPLAY, "the high end of that range"),
)
