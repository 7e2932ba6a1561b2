"""Decode bytes to text, and reduce text to the plain characters that the reader expects."""

import codecs
import re

from ..basics.formatting import quoted
from ..basics.messages import sentences, tr
from .result import refusal

# The page's trimmed standard library holds exactly these, besides Unicode's own.
CODE_PAGES = {
    "cp1252": tr("Western European"),
    "cp1250": tr("Central European"),
    "cp1251": tr("Cyrillic"),
    "cp1253": tr("Greek"),
    "cp1254": tr("Turkish"),
    "cp1255": tr("Hebrew"),
    "cp1256": tr("Arabic"),
    "cp1257": tr("Baltic"),
    "cp1258": tr("Vietnamese"),
    "cp874": tr("Thai"),
    "cp932": tr("Japanese"),
    "gbk": tr("Simplified Chinese"),
    "cp950": tr("Traditional Chinese"),
    "cp949": tr("Korean"),
    "cp850": tr("DOS Western European"),
    "mac_roman": "Mac Roman",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_IS_A_PICTURE = tr("This file is a picture, which cannot be read.")
_IS_AN_ARCHIVE = tr("This file is a {format} archive.")
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": tr(
        "This file is an old or password-protected Office file, which cannot be read."
    ),
    b"%PDF": tr("This file is a PDF, which cannot be read."),
    b"PAR1\x15": tr("This file is a Parquet file, which cannot be read."),
    b"SQLite format 3": tr("This file is an SQLite database, which cannot be read."),
    b"\x89PNG": _IS_A_PICTURE,
    b"\xff\xd8\xff": _IS_A_PICTURE,
    b"{\\rtf": tr("This file is rich text, which cannot be read."),
}
_ARCHIVES = {
    b"\x1f\x8b": "gzip",
    b"BZh91AY": "bzip2",
    b"\xfd7zXZ": "xz",
    b"7z\xbc\xaf": "7-Zip",
    b"Rar!\x1a": "RAR",
    b"\x28\xb5\x2f\xfd": "Zstandard",
}
SAVE_AS = tr("Save the serials as CSV, TXT, XLSX or ODS.")
UNPACK = tr("Unpack it, and open the file inside.")

_PLAIN = {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
_PLAIN |= dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " ") | dict.fromkeys("’‘ʼ٬", "'")
_PLAIN |= dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-") | dict.fromkeys("、،", ",")
_PLAIN |= dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad", "")
_PLAIN |= dict.fromkeys("\u0085\u2028\u2029", "\n") | dict.fromkeys("“”", '"')
_PLAIN |= {"№": "#", "…": " ... ", "⋮": "..."}
# Programs draw tables with these.
_PLAIN |= dict.fromkeys("│┃┆║", "|") | dict.fromkeys("─━═╌", "-")
_PLAIN |= dict.fromkeys("┌┬┐├┼┤└┴┘╞╪╡╒╤╕╘╧╛┏┳┓┡╇┩╭╮╰╯", "+")
# These spaces exist to hold a number together, so between digit groups they leave no doubt.
_GROUPING_SPACE = re.compile(r"[\u00a0\u2007\u2009\u202f](?<=\d.)(?=\d{3}(?!\d))")


def decode(data: bytes, encoding: str = "") -> tuple[str, str]:
    """Return the text, and the code page if the file did not say which it has."""
    for start, problem in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise refusal(sentences(problem, SAVE_AS))
    for start, kind in _ARCHIVES.items():
        if data.startswith(start):
            raise refusal(sentences(_IS_AN_ARCHIVE.fill(format=kind), UNPACK))
    if data[257:263] in (b"ustar\x00", b"ustar "):
        raise refusal(sentences(_IS_AN_ARCHIVE.fill(format="tar"), UNPACK))
    declared = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if name := declared or encoding or _wide_without_mark(data):
        text, guessed = _decode_as(data, name), "" if declared else encoding
    else:
        text, guessed = _decode_narrow(data)
    text = text.rstrip("\x00\x1a")
    if re.search(r"[\x00-\x08\x0e-\x1a]", text[:4096]) or "\x00" in text:
        raise refusal(sentences(tr("This file is not text."), SAVE_AS))
    return text, guessed


def normalise(text: str, keep: str = "") -> str:
    r"""Return the text with plain digits, marks and line ends. Nothing becomes one of `keep`.

    >>> normalise("１５，1\u202f400\r\n")
    "15,1'400\n"
    """
    if not text.isascii():
        text = _GROUPING_SPACE.sub("'", text)
        for unusual, plain in _PLAIN.items():
            if unusual in text and not (plain and plain in keep):
                text = text.replace(unusual, plain)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError:
        message = tr("This file is not valid {encoding}, or is cut off. Save it again as UTF-8.")
        raise refusal(message.fill(encoding=encoding)) from None
    except (LookupError, ValueError):
        message = tr("Unknown encoding {name}. Use one of: {names}.")
        raise refusal(message.fill(name=quoted(encoding), names=", ".join(CODE_PAGES))) from None


def _wide_without_mark(data: bytes) -> str:
    head = data[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def _decode_narrow(data: bytes) -> tuple[str, str]:
    try:
        return data.decode(), ""
    except UnicodeDecodeError:
        pass
    # Digits are the same in every code page, so a wrong guess garbles names only.
    # Western text has accents here and there; Cyrillic has whole words of high bytes.
    head = data[:20_000]
    high = len(re.findall(rb"[\x80-\xff]", head))
    in_words = sum(map(len, re.findall(rb"[\xc0-\xff]{3,}", head)))
    page = "cp1251" if in_words > 0.8 * high else "cp1252"
    return data.decode(page, "replace"), page
