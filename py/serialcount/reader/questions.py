"""Ask all the questions that a source leaves open at once, and not one after another."""

from collections.abc import Callable

from ..basics.messages import joined, sentences, tr
from ..errors import Remedy, ScenarioError
from .options import Options

_MOST_REMEDIES = 8


def all_at_once(
    first: ScenarioError, options: Options, attempt: Callable[[Options], object], tries: int
) -> tuple[str, list[Remedy]]:
    """Return a message with every question, and remedies that each answer them all.

    It finds the later questions by answering the first and reading again, at most `tries` times.
    Those that follow from the first remedy are stated, and offered with all their answers.
    """
    later: list[str] = []

    def completed(remedy: Remedy, is_stated: bool) -> list[Remedy]:
        nonlocal tries
        if tries <= 0 or not remedy.changes.keys() <= vars(options).keys():
            return [remedy]
        tries -= 1
        try:
            attempt(options.changed(remedy.changes))
        except ScenarioError as error:
            answers = [each for each in error.remedies if _adds_to(remedy, each)]
            if is_stated and error.message not in (first.message, *later):
                later.append(error.message)
            whole = [
                full
                for place, answer in enumerate(answers if is_stated else answers[:1])
                for full in completed(_combined(remedy, answer), is_stated and place == 0)
            ]
            return whole or [remedy]
        return [remedy]

    ways = [completed(remedy, place == 0) for place, remedy in enumerate(first.remedies)]
    room = max(1, _MOST_REMEDIES - len(ways) + 1)
    message = first.message
    if later:
        choice = first.remedies[0].label
        more = tr("After that ({choice}), there is more to settle.", choice=choice)
        message = sentences(message, more, *later)
    return message, [remedy for way in ways for remedy in way[:room]]


def _adds_to(remedy: Remedy, answer: Remedy) -> bool:
    """Return True if the answer sets an option, and changes none that the remedy has set."""
    is_new = any(answer.changes.values())
    return is_new and not any(remedy.changes.get(key) for key in answer.changes)


def _combined(remedy: Remedy, answer: Remedy) -> Remedy:
    return Remedy(joined(". ", [remedy.label, answer.label]), remedy.changes | answer.changes)
