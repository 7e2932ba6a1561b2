"""Messages, numbers, lists and dates follow the language, and are English everywhere else."""

import copy
import pickle
from contextvars import copy_context
from datetime import date

import pytest
from babel.dates import format_date
from babel.lists import format_list
from babel.numbers import format_decimal, format_percent

from replies import catalogue_of
from serialcount import ScenarioError, estimate
from serialcount.basics import language
from serialcount.basics.days import days_of, in_words
from serialcount.basics.formatting import decimal, grouped, percent, quoted, stated_percent
from serialcount.basics.messages import all_of, any_of, sentences, tr, tr_plural, translated

CODES = ("de", "es")


def said_in(code, text):
    def say():
        language.current.set(language.read_language(catalogue_of(code)))
        return translated(text)

    return copy_context().run(say)


@pytest.mark.parametrize("code", CODES)
def test_numbers_lists_and_dates_agree_with_the_unicode_locale_data(code):
    ours = [grouped(1_234_567), decimal(883.27), percent(0.82), stated_percent(0.995)]
    assert said_in(code, ours) == [
        format_decimal(1_234_567, locale=code),
        format_decimal(883.3, locale=code),
        format_percent(0.82, locale=code),
        format_percent(0.995, locale=code, decimal_quantization=False),
    ]
    items = ["3", "14", "15"]
    assert said_in(code, [all_of(items), any_of(items)]) == [
        format_list(items, style, code) for style in ("standard", "or")
    ]
    for day in (date(2024, month, 5) for month in range(1, 13)):
        assert said_in(code, in_words(days_of(str(day)))) == format_date(day, "long", code)


def test_a_plural_follows_its_count():
    more = [
        tr_plural("It has {n} more warning.", "It has {n} more warnings.", n) for n in (1, 12000)
    ]
    assert more == ["It has 1 more warning.", "It has 12,000 more warnings."]
    assert said_in("es", more) == ["Hay 1 aviso más.", "Hay 12.000 avisos más."]


def test_a_message_that_the_catalogue_lacks_stays_english_around_its_values():
    assert said_in("de", tr("Not listed: {size}.", size=grouped(12500))) == "Not listed: 12.500."


def test_what_a_user_wrote_is_neither_translated_nor_taken_for_a_slot():
    message = tr("Did you mean {name}?").fill(name=quoted("Share {name} 1,234.5"))
    assert said_in("de", message) == "Meintest du „Share {name} 1,234.5“?"


def test_an_error_is_english_and_holds_its_code_and_values():
    with pytest.raises(ScenarioError) as caught:
        estimate([15], level=1.5)
    message = caught.value.message
    assert (message.code[:22], message.values["value"]) == ("{name} must be above 0", "150%")
    assert "nicht bei 150\xa0%" in said_in("de", message)
    assert type(str(caught.value)) is str
    assert str(caught.value).startswith("The probability must be above 0 and below 100%, not 150%.")


def test_a_pickle_holds_plain_english_and_a_copy_can_still_be_translated():
    text = sentences(tr("Correct it."), percent(0.5))
    assert b"serialcount" not in pickle.dumps(text)
    assert pickle.loads(pickle.dumps(text)) == "Correct it. 50%"
    assert said_in("es", copy.deepcopy(text)) == "Corrige el dato. 50\xa0%"
