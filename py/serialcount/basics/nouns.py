"""The nouns that the examples and the lessons count. A link holds them in English."""

from .messages import tr_context

KNOWN_NOUNS: dict[str, str] = {
    str(noun): noun
    for noun in (
        tr_context("plural noun", "units"),
        tr_context("plural noun", "things"),
        tr_context("plural noun", "tanks"),
        tr_context("plural noun", "taxis"),
        tr_context("plural noun", "raffle tickets"),
        tr_context("plural noun", "tickets"),
        tr_context("plural noun", "orders"),
        tr_context("plural noun", "pieces"),
        tr_context("plural noun", "aircraft"),
        tr_context("plural noun", "accounts"),
        tr_context("plural noun", "bicycles"),
        tr_context("plural noun", "animals"),
    )
}


def translatable_noun(noun: str) -> str:
    """Return one of our own nouns as a message, and any other as the user wrote it."""
    return KNOWN_NOUNS.get(noun, noun)
