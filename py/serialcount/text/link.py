"""Links: a draft in the fragment of an address. docs/links.md has the format."""

import json
import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote, unquote_plus

from ..errors import Json, ScenarioError
from ..limits import LONGEST_LINK, MOST_BYTES
from ..scenario import VERSION, check_version
from ..values import refuse_unknown
from ..wording import quoted
from .draft import first_from_text
from .fields import read_share
from .prior_spec import from_spec, to_spec
from .views import EVERY_VIEW, VIEWS

# A link that starts with the first and lacks the second was cut short.
_START, _END = f"v={VERSION}", "end=1"
# Stands in the address bar for a scenario that no link can hold.
TOO_LONG = f"{_START}&too_long=1&{_END}"
_READABLE_UP_TO = 400
_LISTS = ("compare", "own")
_FLAGS = ("replacement", "embed", "committed", "revealed", "formula", "grid")
_PLAIN_LIST = re.compile(r"\d+(,\d+)*", re.ASCII)
_SPACED_LIST = re.compile(r"\d+(, \d+)*", re.ASCII)

Pairs = list[tuple[str, str]]


def write_link(draft: Json) -> str:
    """The fragment, without its "#". TOO_LONG where the draft does not fit in a link.

    >>> write_link({"serials": "15, 14, 3", "level": "80%"})
    'v=1&serials=15,14,3&level=0.8&end=1'
    """
    if len(draft.get("serials", "")) > 20 * LONGEST_LINK:
        return TOO_LONG
    pairs = [f"{key}={quote(value, ',:/', errors='replace')}" for key, value in _pairs(draft)]
    if len(body := "&".join(pairs)) > _READABLE_UP_TO:
        pairs = min(pairs, [f"z={_packed(body)}"], key=lambda parts: sum(map(len, parts)))
    # These stay readable, so that the page can lay itself out before Python has loaded.
    view = [] if draft.get("view", "estimate") == "estimate" else [f"view={draft['view']}"]
    link = "&".join([_START, *view, *pairs, *["embed=true"] * bool(draft.get("embed")), _END])
    return link if len(link) <= LONGEST_LINK else TOO_LONG


def read_link(text: str) -> Json:
    """The draft in a whole address, or in its fragment alone.

    >>> read_link("https://example.org/#serials=15,14,3&prior=uniform:0:35")["serials"]
    '15, 14, 3'
    """
    # Mail programs fold long addresses, and wrap them in brackets.
    text = re.sub(r"[\r\n\t]", "", text).strip().strip("<>")
    fragment = text.partition("#")[2] if "#" in text else text
    if "#" not in text and not re.match(r"\w+=", text):
        raise _bad('This is not a link to a scenario: it has no part after "#". Copy it again.')
    pairs = _split(fragment)
    if pairs and (pairs[0][0] == "v" or any(key in ("z", "end") for key, _ in pairs)):
        pairs = _unsealed(pairs)
    return _draft(pairs)


def _bad(message: str) -> ScenarioError:
    return ScenarioError("link", message)


def _split(query: str) -> Pairs:
    if query.count("&") > 20_000:
        raise _bad("This link has too many parts. Ask for the scenario file instead.")
    parts = (part.partition("=") for part in query.replace("&amp;", "&").split("&") if part)
    return [(unquote_plus(key), unquote_plus(value)) for key, _, value in parts]


def _unsealed(pairs: Pairs) -> Pairs:
    seals = dict(pairs)
    version = seals.get("v", "")
    if re.fullmatch(r"[1-9]\d{0,8}", version):
        check_version(int(version), "link")
    # A sentence's closing punctuation often sticks to the end of a link.
    if version != str(VERSION) or seals.get("end", "").rstrip(".,;:!?)]'\"") != "1":
        raise _bad(
            "This link was cut short, perhaps by a chat or mail program, so its scenario is not "
            f'whole. A whole link ends in "&{_END}". Ask for it again, or for the scenario file.'
        )
    if "too_long" in seals:
        raise _bad("These data were in a file, or too long for a link. Open the file again.")
    inner = _split(_unpacked(seals["z"])) if "z" in seals else []
    return inner + [(key, value) for key, value in pairs if key not in ("v", "z", "end")]


def _packed(body: str) -> str:
    def deflated(strategy: int) -> bytes:
        packer = zlib.compressobj(9, strategy=strategy)
        return packer.compress(body.encode()) + packer.flush()

    # Random digits have no repeats worth pointing back to, and pack best by frequency alone.
    best = min(deflated(zlib.Z_DEFAULT_STRATEGY), deflated(zlib.Z_HUFFMAN_ONLY), key=len)
    return urlsafe_b64encode(best).decode().rstrip("=")


def _unpacked(packed: str) -> str:
    unpacker = zlib.decompressobj()
    try:
        body = unpacker.decompress(urlsafe_b64decode(packed + "=="), MOST_BYTES + 1)
        if len(body) <= MOST_BYTES and unpacker.eof:
            return body.decode()
    except (ValueError, zlib.error):
        body = b""
    if len(body) > MOST_BYTES:
        raise _bad(f"This link unpacks to more than {MOST_BYTES // 10**6} MB, the most allowed.")
    raise _bad("This link is damaged or was cut short. Ask for it again, or for the scenario file.")


def _pairs(draft: Json) -> Iterator[tuple[str, str]]:
    view = draft.get("view", "estimate")
    for key in (*VIEWS[view][1], "open"):
        value = draft.get(key)
        # An empty count says that the form is asking for a summary.
        if (not value and not (key == "count" and value == "")) or value == {"family": "power"}:
            continue
        if key == "serials":
            plain = _SPACED_LIST.fullmatch(value.strip())
            yield (key, plain[0].replace(" ", "")) if plain else ("text", value)
        elif key == "own":
            yield from (
                (key, json.dumps([name, dict(_own_pairs(own))])) for name, own in value.items()
            )
        elif key in _LISTS:
            yield from ((key, _text(key, item)) for item in value)
        else:
            yield key, _text(key, value)


def _own_pairs(own: Json) -> Iterator[tuple[str, str]]:
    return ((key, _text(key, value)) for key, value in own.items() if value not in (None, ""))


def _text(key: str, value: Any) -> str:
    if key in ("prior", "compare"):
        return to_spec(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):
        return (":" if key == "first" else ",").join(value)
    if key in ("level", "within"):
        try:
            share = read_share(value, key)
        except ScenarioError:
            return str(value)
        return str(share if 0 < share < 1 else value)
    return str(value)


def _draft(pairs: Pairs) -> Json:
    view = dict(pairs).get("view", "estimate")
    refuse_unknown([view], VIEWS, "view", "link")
    refuse_unknown(dict(pairs), [*VIEWS[view][1], *EVERY_VIEW], "key in the link:", "link")
    draft: Json = {}
    for key, text in pairs:
        if key == "own":
            draft.setdefault(key, {}).update(_read_own(text))
        elif key in _LISTS:
            draft.setdefault(key, []).append(_value(key, text))
        elif (name := "serials" if key == "text" else key) in draft:
            raise _bad(f"The link gives {quoted(name)} twice. Remove one.")
        else:
            draft[name] = _value(key, text)
    return draft


def _read_own(text: str) -> Json:
    try:
        name, own = json.loads(text)
        if isinstance(name, str) and all(isinstance(value, str) for value in own.values()):
            refuse_unknown(own, ("first", "replacement", "bias", "prior", "omit"), "key:", "link")
            return {name: {key: _value(key, value) for key, value in own.items()}}
    except (ValueError, TypeError, AttributeError, RecursionError):
        pass
    raise _bad(f"The link's settings for a series, {quoted(text)}, are damaged. Ask for it again.")


def _value(key: str, text: str) -> Any:
    if key in ("prior", "compare"):
        return from_spec(text)
    if key == "first":
        return first_from_text(text)
    if key == "open":
        return text.split(",")
    if key == "serials" and _PLAIN_LIST.fullmatch(text):
        return text.replace(",", ", ")
    if key in (*_FLAGS, "omit"):
        yes, no = ("true", "1", "yes", ""), ("false", "0", "no")
        if text.lower() not in yes + no:
            raise _bad(f'In the link, "{key}" must be true or false, not {quoted(text)}.')
        return text.lower() in yes
    return text
