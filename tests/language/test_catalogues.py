"""The catalogues hold every message, and the tools that keep them so can fail."""

import re
import shutil

import pytest
from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from serialcount.basics.language import read_language
from tooling import catalogues, languages
from tooling.markup_messages import MarkedPage
from tooling.shell import ROOT, BuildError

SHIPPED = ("de", "es")


@pytest.fixture(scope="module")
def template():
    return catalogues.extracted()


def keys(catalogue):
    return {(message.context, message.id) for message in catalogue if message.id}


@pytest.mark.parametrize("code", SHIPPED)
def test_every_message_is_translated_and_none_is_left_over(code, template):
    """After a change of wording, run `python3 build.py messages` and translate what it adds."""
    catalogue = catalogues.read(languages.SOURCES / f"{code}.po")
    assert keys(catalogue) ^ keys(template) == set()
    assert [
        message.id
        for message in catalogue
        if message.id and (message.fuzzy or not all(catalogues.forms(message.string)))
    ] == []


def test_messages_come_from_the_markup_the_scripts_and_the_engine(template):
    places = {
        "Start afresh": "index.html",
        "Python has stopped answering.": "static/engine/client.js",
        "About {estimate} {noun}": "py/serialcount/views/kit/headline.py",
    }
    assert {message: template[message].locations[0][0] for message in places} == places


def test_no_call_in_the_source_escapes_the_extraction(template):
    call = re.compile(r"""\b(?:tr|trLater|stageNamed)\(\s*(["'])((?:(?!\1).)*)\1\s*[,)]""")
    paths = [*ROOT.glob("static/**/*.js"), *ROOT.glob("py/serialcount/**/*.py")]
    lines = (line for path in paths for line in path.read_text("utf-8").splitlines())
    source = "\n".join(line for line in lines if ">>>" not in line)
    written = {found[2].replace("\\'", "'").replace('\\"', '"') for found in call.finditer(source)}
    assert len(written) > 1000
    assert sorted(message for message in written if message not in template) == []


def test_a_new_language_starts_empty_with_its_own_plurals(template, tmp_path):
    catalogues.update(tmp_path / "pl.po", template)
    polish = catalogues.read(tmp_path / "pl.po")
    assert (keys(polish) == keys(template), polish.num_plurals) == (True, 3)
    catalogues.compile_all(tmp_path, tmp_path)
    fallback = read_language((tmp_path / "pl.mo").read_bytes())
    assert (fallback.catalogue.gettext("Share"), fallback.number("1,234.5%")) == (
        "Share",
        "1,234.5%",
    )
    assert languages.names(tmp_path) == {"en": "English", "pl": "Polski"}


def test_an_update_changes_nothing_in_a_catalogue_that_is_up_to_date(template, tmp_path):
    copy = shutil.copy(languages.SOURCES / "de.po", tmp_path / "de.po")
    catalogues.update(copy, template)
    assert copy.read_bytes() == (languages.SOURCES / "de.po").read_bytes()


@pytest.mark.parametrize(
    "translation",
    ["Etwa {estimate}", "Etwa {estimate} {Nomen}", "{estimate} {noun.x}", "<b>{estimate} {noun}"],
)
def test_a_broken_slot_stops_the_build(translation, tmp_path):
    catalogue = Catalog("de", fuzzy=False)
    catalogue.add("About {estimate} {noun}", translation)
    with (tmp_path / "de.po").open("wb") as file:
        write_po(file, catalogue)
    with pytest.raises(BuildError, match="must have the slots of 'About"):
        catalogues.compile_all(tmp_path, tmp_path)


@pytest.mark.parametrize(
    ("html", "messages"),
    [
        ('<label>Largest <input placeholder="if known"></label>', ["Largest", "if known"]),
        ("<p>The <b>prior</b> of\n <code>k</code> is</p>", ["The <b>prior</b> of {k} is"]),
        ("<p>See <a>this</a> or <a>that</a>.</p>", ["See <a>this</a> or <a2>that</a2>."]),
        ("<td>169</td><td>1,000</td>", ["1,000"]),
        ('<b translate="no">serialcount</b><pre>print it</pre>', []),
        ('<a data-context="view">Estimate</a>', ["view\x04Estimate"]),
    ],
)
def test_the_messages_of_some_markup(html, messages):
    assert MarkedPage(html).messages == messages
