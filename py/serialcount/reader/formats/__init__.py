"""Opens each kind of file or object that can be read, as tables or as text."""

import re
from typing import Any, NamedTuple

from ...basics.messages import sentences, tr
from ...basics.plain_data import Json
from ..decoding import SAVE_AS, decode, normalise
from ..layouts.printouts import unfenced, without_prompts
from ..options import Options
from ..recognising import is_file_name, is_workbook
from ..result import Account, check_lines, refusal
from ..table import Listing, Table
from .jsontext import as_json, as_scenario, json_table

_MARKUP = r"(?i)\s*<(\?xml|!|html|meta|table|body|div|[uo]l\b|t[hb]|tr\b)"


class Sheets(NamedTuple):
    """The tables of a workbook or a web page, by name."""

    tables: dict[str, Table]
    hidden: set[str]
    kind: str
    """Either "sheet" or "table", which decides what messages call them."""


def opened(
    source: Any, options: Options, account: Account
) -> Sheets | Table | Listing | Json | str:
    """Return the tables that a source's format defines, or its scenario, or its cleaned text."""
    # Each format imports much that typed text never needs.
    if isinstance(source, bytes) and is_workbook(source):
        from .workbooks import sheets_of

        account.unit = "row"
        return Sheets(*sheets_of(source), "sheet")
    if isinstance(source, bytes):
        source, account.legacy_encoding = decode(source, options.encoding)
    if not isinstance(source, str):
        from .objects import object_table

        account.unit = "item"
        return scenario if (scenario := as_scenario(source)) is not None else object_table(source)
    text = without_prompts(unfenced(source.lstrip("\ufeff")), account)
    # Before the text is tidied, which would change the names in a scenario.
    if (value := as_json(text)) is not None:
        account.unit = "item"
        return scenario if (scenario := as_scenario(value)) is not None else json_table(value)
    # Below a header, the quotation marks, commas and line ends of other scripts are cells' text.
    header = re.match(r"[^\d\n,;\t]{0,200}([,;\t])[^\d\n]{1,2000}\n", text)
    text = normalise(text, keep=f'{header[1]}"\n' if header else "")
    _refuse_what_is_not_data(text)
    is_wiki = text[:200].lstrip().startswith("{|")
    if is_wiki or re.match(_MARKUP, text[:200]):
        from .markup import html_tables, wiki_tables

        if not (tables := wiki_tables(text) if is_wiki else html_tables(text)):
            problem = tr("This is a web page or XML with no table in it.")
            raise refusal(sentences(problem, SAVE_AS))
        account.unit = "line" if is_wiki else "row"
        return Sheets({str(number): each for number, each in enumerate(tables, 1)}, set(), "table")
    check_lines(text)
    return text


def _refuse_what_is_not_data(text: str) -> None:
    if is_file_name(text):
        raise refusal(
            tr(
                "This looks like the name of a file, or its address, and not what it holds. Open "
                "the file itself, or paste its contents. In Python, give read a Path."
            )
        )
    if re.match(r"version https?://\S+\noid sha256:", text[:200]):
        raise refusal(
            tr(
                "This is a Git LFS pointer, which stands in for a file and holds no serials. Fetch "
                "the file itself, with git lfs pull."
            )
        )
