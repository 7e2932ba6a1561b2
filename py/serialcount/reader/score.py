"""The weights of evidence behind every choice that the reader makes.

A candidate shows some signs, each true, false or a share from 0 to 1. Its score is the sum of
their weights, and only candidates for the same choice are compared.
"""

from collections.abc import Iterable
from typing import Protocol, TypeVar

WEIGHTS = {
    # The layout of a text. A list in which every item is a serial scores 10.
    "tidy": 10,
    "separator": 1,
    "header": 14,
    "spaced_header": 2,
    "aligned": 3,
    "declared": 40,
    "has_named_columns": 20,
    "numbers_above": -5,
    "one_row": -10,
    "no_values": -10,
    "loosely_cut": -7,
    "cuts_items": -10,
    "columns_differ": 3,
    "numbers_differ": 1.5,
    "dated": 3,
    "like_wrapped_list": -2,
    "ragged_list": -5,
    "cuts_thousands": -2,
    "prose": 2,
    "wordy": 6.5,
    "years_beside": 3,
    "named_lists": 2,
    "remarks": -5,
    "loses_dates": -7,
    "names_as_prefixes": -4,
    "known_format": 4,
    "possible_format": 2,
    "pairs": -1,
    "pairs_wanted": 2,
    # Whether a comma or a space between digits groups thousands.
    "grouped": 1,
    "short_heads": 3,
    "padded_group": 9,
    "only_number": -2,
    "only_spaced_number": -3,
    "like_separate_numbers": -2,
    "decimal_comma": 2,
    # Where the data start.
    "title": 0.1,
    "data_above": -1,
    "full_header": 0.3,
    "fuller_header": 0.5,
    "named_header": 1.2,
    # The column of serials. Distinct numbers under a heading that says nothing score 0.
    "named_serial": 9,
    "named_identifier": 3,
    "named_measure": -7,
    "named_both": -3,
    "named_category": -3.5,
    "row_numbers": -9,
    "near_row_numbers": -1.5,
    "row_names": -4,
    "no_heading": -6,
    "measurements": -9,
    "years": -5.25,
    "dates": -12,
    "repeats": -5,
    "few_values": -1,
    "one_value": -1,
    "shapeless": -5,
    # The column of sightings.
    "holds_dates": 8,
    "named_time": 4,
    "holds_years": 2,
    "long_numbers": 1,
    "names_other": -4,
    # A row that may be a total or another statistic.
    "statistic_label": 5,
    "name_or_statistic": 2,
    "explained": 3,
    "after_break": 1,
    "unlike": 2,
    "among_statistics": 4,
    # Which characters of a serial count. Taking them as they stand scores 0.
    "standard": 100,
    "unnamed_standard": 9,
    "check_passed": 2.3,
    "check_failed": -4,
    "check_digit": -12,
    "barcode_length": 3,
    "other_field": -2,
    "other_base": 3,
    "letters_count": -6,
    "too_many_series": 4,
    "narrow_letters": 4,
    "year_code": -1,
}


class Scored(Protocol):
    @property
    def score(self) -> float: ...


Candidate = TypeVar("Candidate", bound=Scored)


def points(**signs: float) -> float:
    """Return the score of a candidate that shows these signs.

    >>> points(named_serial=True, row_numbers=True, years=False)
    1
    """
    return sum(WEIGHTS[name] * strength for name, strength in signs.items())


def ranked(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Return the candidates from the best to the worst. A tie keeps their order."""
    return sorted(candidates, key=lambda candidate: -candidate.score)


def runners_up(ranking: list[Candidate], margin: float) -> list[Candidate]:
    """Return the other candidates that score within `margin` of the best."""
    return [each for each in ranking[1:] if ranking[0].score - each.score < margin]
