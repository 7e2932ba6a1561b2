"""This module defines `fit`, which gives the page's answer for data of any kind."""

from typing import Any, Unpack

from ..analysis import analysis_of
from ..basics.messages import tr
from ..basics.plain_data import Json
from ..basics.validation import is_sequence, plain, refuse_unknown
from ..drafts.conversion import REPEATS_ONCE
from ..drafts.look_up import serials_asked
from ..errors import ScenarioError, ScenarioWarning
from ..reader import Options, Reading, Source, contents_of, read_source
from ..schema.keys import MEMBER_KINDS, READER_KEYS, SCENARIO_KEYS, SUMMARY_KEYS, explaining
from ..schema.scenarios import FitKeys
from .result import Fit, fit_of


@explaining((*SCENARIO_KEYS, *READER_KEYS))
def fit(data: Source | None = None, **keys: Unpack[FitKeys]) -> Fit:
    """Return the answer that the page gives for these data.

    It reads the data, finds any typos, skipped numbers, steps and late start, and uses the dates
    if there are some. As on the page, a repeated serial counts once, and a few unreadable lines
    among many are left out with a warning. Look at the result's `warnings`, or print it.

    Args:
        data: Anything that `read` takes: text; a file, as its bytes, its Path or an open file; a
            list, an array, a Series or a table; or a scenario. Leave it out to give `count` and
            `max`, or `series`.

    Keyword Args:
        {keys}

    Raises:
        ScenarioError: Where the data cannot be read or have no answer. Its `remedies` hold
            keywords that would settle it.

    The `keys` are those of a scenario, and the reader's options.

    >>> result = fit("FX-5102, FX-5871, FX-5620, FX-5344, FX-5033, FX-5458, FX-88011, FX-5790")
    >>> result.median, result.interval, result.outliers
    (1023, (876, 1666), (88011,))
    """
    refuse_unknown(keys, (*SCENARIO_KEYS, *READER_KEYS), tr("Unknown keyword {name}."))
    stated: Json = {key: value for key, value in keys.items() if key not in READER_KEYS}
    options = Options.of({key: value for key, value in keys.items() if key in READER_KEYS})
    reading, read = None, {}
    if data is not None:
        _check_given_once(stated)
        reading = read_source(contents_of(data), options, forgiving=True)
        read = reading.data(options)
    elif options != Options():
        name = next(key for key in READER_KEYS if getattr(options, key))
        raise ScenarioError(name, f'"{name}" says how to read data, but no data were given.')
    if stated.get("when") is not None:
        stated["when"] = _serials_in(stated["when"], reading)
    scenario = REPEATS_ONCE | read | stated
    return fit_of(analysis_of(scenario, _doubts(reading)), reading)


def _check_given_once(stated: Json) -> None:
    for key in ("serials", *SUMMARY_KEYS, *MEMBER_KINDS):
        if stated.get(key) is not None:
            raise ScenarioError(key, f'The data were given twice. Pass them, or "{key}", not both.')


def _serials_in(asked: Any, reading: Reading | None) -> list[Any]:
    """Return the serials to look up, each of which may be written as those of the data are."""
    serials: list[Any] = []
    for each in plain(asked) if is_sequence(plain(asked)) else [asked]:
        is_written = isinstance(each, str)
        serials += [one.serial for one in serials_asked(each, reading)] if is_written else [each]
    return serials


def _doubts(reading: Reading | None) -> list[ScenarioWarning]:
    if not reading:
        return []
    if objection := reading.date_objection:
        return [
            *reading.warnings,
            ScenarioWarning("no_rate", objection.message, objection.remedies),
        ]
    return reading.warnings
