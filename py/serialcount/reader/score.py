"""These weights of evidence decide every choice that the reader makes.

A candidate shows some signs, each true, false or a share from 0 to 1. Its score is the sum of
their weights, and only candidates for the same choice are compared.
"""

from collections.abc import Iterable
from typing import Protocol, TypeVar

WEIGHTS = {
    # The layout of a text. A list in which every item is a serial scores 10.
    "tidy": 10,
    "header": 15,
    "spaced_header": 2,
    "aligned": 2,
    "declared": 40,
    "has_named_columns": 20,
    "one_row": -10,
    "no_values": -10,
    "loosely_cut": -7,
    "cuts_items": -10,
    "columns_differ": 4,
    "numbers_differ": 2.5,
    "dated": 3,
    "like_wrapped_list": -1,
    "ragged_list": -4,
    "prose": 2,
    "wordy": 6.5,
    "years_beside": 3,
    "remarks": -5,
    "loses_dates": -7,
    "names_as_prefixes": -4,
    "known_format": 4,
    "possible_format": 2,
    "mentions": 4,
    "signed": 4.75,
    "pairs_wanted": 1,
    # Whether a comma or a space between digits groups thousands.
    "short_heads": 4,
    "padded_group": 9,
    "only_number": -1.5,
    "only_spaced_number": -3,
    "like_separate_numbers": -1.5,
    # Where the data start.
    "title": 0.1,
    "data_above": -1,
    "full_header": 0.7,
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
    "phrases": -6,
    "shapeless": -5,
    # The column of sightings.
    "holds_dates": 8,
    "named_time": 4,
    "holds_years": 2,
    "long_numbers": 1,
    # A row that may be a total or another statistic.
    "statistic_label": 5,
    "name_or_statistic": 2,
    "explained": 3,
    "after_break": 1,
    "unlike": 2,
    "among_statistics": 4,
    # Which characters of a serial count. Taking them as they stand scores 0, and wins a tie.
    "standard": 100,
    "unnamed_standard": 9,
    "check_passed": 2.3,
    "check_failed": -4,
    "check_digit": -12,
    "barcode_length": 3,
    "other_base": 3,
    "letters_count": -6,
    "too_many_series": 4,
    "narrow_letters": 4,
}


class Scored(Protocol):
    @property
    def score(self) -> float: ...


Candidate = TypeVar("Candidate", bound=Scored)


def points(**signs: float) -> float:
    """Return the score of a candidate that shows these signs.

    >>> points(named_serial=True, named_measure=True, years=False)
    2.0
    """
    return sum(WEIGHTS[name] * strength for name, strength in signs.items())


def ranked(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Return the candidates from the best to the worst. A tie keeps their order."""
    return sorted(candidates, key=lambda candidate: -candidate.score)


def runners_up(ranking: list[Candidate], margin: float) -> list[Candidate]:
    """Return the other candidates that score within `margin` of the best."""
    return [each for each in ranking[1:] if ranking[0].score - each.score < margin]
