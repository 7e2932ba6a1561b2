"""Holds the examples of the Examples menu. The page opens on the first."""

from typing import NamedTuple

from ...basics.messages import Message, tr, tr_context
from ...drafts.types import Draft, typed

_DATA = ("serials", "count", "max", "min")


class Example(NamedTuple):
    """A scenario to try, with words that say what its data are and where they come from."""

    title: str
    context: str
    source: str
    draft: Draft
    truth: int | None = None
    """The true number issued, where it is known."""

    @property
    def description(self) -> Message:
        """Return the context and the source, as the menu and the form show them."""
        return tr("{context} Source: {source}.", context=self.context, source=self.source)


THREE_TANKS = (15, 14, 3)
TWELVE_TANKS = (*THREE_TANKS, 6, 19, 9, 1, 12, 17, 5, 10, 8)
_UP_TO_35 = {"family": "uniform", "low": "0", "high": "35"}
_GOODMAN = (
    "83, 135, 274, 380, 668, 895, 955, 964, 1113, 1174, 1210, 1344, 1387, 1414, 1610, 1668, 1689, "
    "1756, 1865, 1874, 1880, 1936, 2005, 2006, 2065, 2157, 2220, 2224, 2396, 2543, 2787"
)
_MONTHS = (
    "Oct 1942: 158, 97, 127, 62\n"
    "Nov 1942: 158, 174, 176, 55, 91, 110\n"
    "Dec 1942: 80, 155, 106, 173, 174\n"
    "Jan 1943: 91, 56, 4, 86, 167\n"
    "Feb 1943: 151, 203, 105, 103, 154, 173\n"
    "Mar 1943: 204, 198, 262, 177, 174"
)
_SPARSE_MONTHS = (
    "Jan 1942: 114, 33\nFeb 1942: 1\nMar 1942: 108\nApr 1942: 43\n"
    "May 1942: 75\nJun 1942: 51, 139\nJul 1942: 105, 94\nSep 1942: 101, 197\n"
    "Oct 1942: 6, 93\nNov 1942: 85, 75\nDec 1942: 17, 85\nJan 1943: 210, 155\n"
    "Feb 1943: 2, 174\nMar 1943: 80\nMay 1943: 157, 247\nJun 1943: 81, 48\n"
    "Jul 1943: 121, 181\nAug 1943: 30\nSep 1943: 250, 241\nOct 1943: 192\n"
    "Nov 1943: 207, 10\nDec 1943: 202, 108"
)
_ACCOUNTS = (
    "19684, 23006, 23141, 3912, 20023, 10038, 5477, 22015, 23317, 26767, 18479, 8320, 26654, 8776"
)
_F28 = (
    "11011, 11015, 11039, 11055, 11057, 11058, 11059, 11060, 11070, 11071, 11078, 11090, 11092, "
    "11094, 11100, 11131, 11132, 11141, 11165, 11223, 11235, 11993"
)
_PARTS = (
    "Chassis: 123, 68, 80, 41, 27\nEngine: 97, 71, 211, 32, 261\nGearbox: 37, 36, 130, 127, 232"
)
_BICYCLES = (
    (
        "Serial,Built "
        "75,2018-04-03 180,2018-08-01 251,2018-11-05 554,2019-05-01 561,2019-05-03 "
        "608,2019-05-27 877,2019-10-04 1057,2019-12-29 1150,2020-02-16 1169,2020-02-25 "
        "1337,2020-10-18 1427,2020-11-15 1473,2020-12-04 2100,2021-07-27 2160,2021-08-19 "
        "2176,2021-08-25 2432,2021-12-04 2458,2021-12-15 2516,2022-01-08 2581,2022-01-28 "
        "2584,2022-01-29 2724,2022-03-18 2746,2022-03-23 2796,2022-04-12 2871,2022-05-04 "
        "2881,2022-05-07 2921,2022-05-22 3126,2022-07-22 3277,2022-09-07 3395,2022-10-13 "
        "3515,2022-11-21 3818,2023-03-03 3892,2023-03-27 4101,2023-05-30 4107,2023-05-31 "
        "4154,2023-06-18 4247,2023-07-21 4318,2023-08-11 4437,2023-09-14 4574,2023-10-25 "
    )
    .strip()
    .replace(" ", "\n")
)
_ORDERS = (
    "Order,Date\n#1042,2025-01-15\n#1187,2025-02-14\n#1355,2025-03-16\n#1498,2025-04-15\n"
    "#1702,2025-05-17\n#1874,2025-06-15\n#2101,2025-07-14\n#2290,2025-08-16"
)
_FLAT = {"family": "uniform"}
_SIMULATED = tr_context("source of data", "simulated")

EXAMPLES = (
    Example(
        tr("Three captured tanks"),
        tr("An example to start from: these were drawn from 20 tanks. Type your own over them."),
        tr("a tutorial by Cory M. Simon (2024)"),
        {
            "serials": "15, 14, 3",
            "prior": _UP_TO_35,
            "level": "0.8",
            "exceeds": "30",
            "noun": "tanks",
        },
        20,
    ),
    Example(
        tr("Order numbers"),
        tr("One order a month from a made-up shop. Its order numbers show how fast it sells."),
        _SIMULATED,
        {"serials": _ORDERS, "noun": "orders"},
    ),
    Example(
        tr("Only a count, and the highest"),
        tr("Of 25 raffle tickets that were seen, the highest was 1163. In truth 1,200 were sold."),
        _SIMULATED,
        {"count": "25", "max": "1163", "noun": "tickets"},
        1200,
    ),
    Example(
        tr("Twelve captured tanks"),
        tr("The first three and nine more, from 20 tanks. Those nine serials are made up."),
        tr("a tutorial by Cory M. Simon (2024), for the result"),
        {
            "serials": ", ".join(map(str, TWELVE_TANKS)),
            "prior": _UP_TO_35,
            "level": "0.8",
            "noun": "tanks",
        },
        20,
    ),
    Example(
        tr("Four tanks, no upper bound"),
        tr("A textbook case, where the classical estimate is 74."),
        tr("Wikipedia, German tank problem"),
        {"serials": "19, 40, 42, 60", "prior": _FLAT, "level": "0.95", "noun": "tanks"},
    ),
    Example(
        tr("University furniture"),
        tr("31 real serials, read off one university's furniture."),
        tr("Goodman (1954)"),
        {"serials": _GOODMAN, "prior": _FLAT, "level": "0.95", "noun": "pieces"},
    ),
    Example(
        tr("Surviving Tiger II tanks"),
        tr(
            "Four real chassis numbers; 489 were built. That they start at 280001 is an assumption."
        ),
        tr("The Tank Museum, for the number built"),
        {
            "serials": "280093, 280215, 280243, 280273",
            "first": "280001",
            "exceeds": "489",
            "noun": "tanks",
        },
        489,
    ),
    Example(
        tr("Airliners, with a late start and a typo"),
        tr("Real numbers of crashed Fokker F28s, uncorrected; 241 were built."),
        tr("the list Airplane Crashes and Fatalities Since 1908"),
        {"serials": _F28, "noun": "aircraft"},
        241,
    ),
    Example(
        tr("Six months of production"),
        tr("Each month is numbered from 1, and the months add up. The true total is 1470."),
        _SIMULATED,
        {"serials": _MONTHS, "noun": "tanks"},
        1470,
    ),
    Example(
        tr("Two years, a serial or two a month"),
        tr("Each month is numbered from 1, and nothing was seen in two. The true total is 5880."),
        _SIMULATED,
        {"serials": _SPARSE_MONTHS, "missing": "fill", "noun": "tanks"},
        5880,
    ),
    Example(
        tr("Accounts, some of them closed"),
        tr("Of 100 numbers that were looked up, 79 exist. In truth 21,600 of 27,000 do."),
        _SIMULATED,
        {"serials": _ACCOUNTS, "probes": "100:79", "noun": "accounts"},
        27000,
    ),
    Example(
        tr("Chassis, engines and gearboxes"),
        tr("Three numbered parts of the same five tanks. The true number is 270."),
        _SIMULATED,
        {"serials": _PARTS, "combine": "parts", "noun": "tanks"},
        270,
    ),
    Example(
        tr("A registry with dates"),
        tr(
            "These bicycles are made up: 4800 in six years, with a pause from March to August 2020."
        ),
        _SIMULATED,
        {
            "serials": _BICYCLES,
            "at": "2021-06-30",
            "when": "1800",
            "question": "count",
            "noun": "bicycles",
        },
        4800,
    ),
)


def data_keys(example: Example) -> tuple[str, ...]:
    return tuple(key for key in _DATA if key in example.draft)


def example_of(draft: Draft) -> Example | None:
    """Return the example whose data these still are, if there is one."""
    data = [typed(draft, key) for key in _DATA]
    return next((x for x in EXAMPLES if [typed(x.draft, key) for key in _DATA] == data), None)
