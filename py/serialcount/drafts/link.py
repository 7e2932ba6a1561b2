"""Writes a draft into the fragment of a link, and reads it back. docs/links.md has the format."""

import json
import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterator, Mapping
from typing import Any, cast
from urllib.parse import quote, unquote_plus

from ..basics.formatting import quoted
from ..basics.limits import LONGEST_LINK, MOST_BYTES
from ..basics.messages import sentences, tr
from ..basics.plain_data import Json
from ..basics.validation import refuse_unknown
from ..errors import ScenarioError
from ..model.scenario import check_version
from ..schema.keys import OWN_KEYS
from .link_repair import END, ends_in_ellipsis, parts_of, unfolded
from .link_versions import NEWEST, Pairs, from_unmarked, from_version_1, version_for
from .prior_spec import NO_IDEA_DRAFT
from .spellings import spelling_of
from .types import Draft
from .views import CHAPTERS, EVERY_VIEW, VIEWS

# A link that starts with "v=" and lacks this was cut short.
_END = f"{END}=1"
# Stands in the address bar for a scenario that no link can hold.
TOO_LONG = f"v=1&too_long=1&{_END}"
# Short enough to type, and leads past the front page, which would give the game away.
JOIN = "join"
_READABLE_UP_TO = 400
# Takes the place of "serials" for any text but a plain list.
_ANY_TEXT = "text"
_ALL_KEYS = {_ANY_TEXT, *EVERY_VIEW, *(key for view in VIEWS.values() for key in view.keys)}
_ASK_AGAIN = tr("Ask for it again, or for the scenario file.")
_CUT_SHORT = tr(
    "This link was cut short, perhaps by a chat or mail program, so its scenario is not whole."
)
_SPACED_LIST = re.compile(r"\d+(, \d+)*", re.ASCII)


def write_link(draft: Draft) -> str:
    """Return a draft's link fragment, without its "#", or TOO_LONG if the draft does not fit.

    >>> write_link({"serials": "15, 14, 3", "level": "80%"})
    'v=1&serials=15,14,3&level=0.8&end=1'
    """
    if len(draft.get("serials", "")) > 20 * LONGEST_LINK:
        return TOO_LONG
    pairs = [_pair(key, value) for key, value in _pairs(draft)]
    if len(body := "&".join(pairs)) > _READABLE_UP_TO:
        pairs = min(pairs, [f"z={_packed(body)}"], key=lambda parts: sum(map(len, parts)))
    # These stay readable, so that the page can lay itself out before Python has loaded.
    if draft.get("view", "estimate") != "estimate":
        pairs.insert(0, f"view={draft['view']}")
    if draft.get("lang"):
        pairs.append(_pair("lang", draft["lang"]))
    if draft.get("embed"):
        pairs.append("embed=true")
    link = "&".join([f"v={version_for(draft)}", *pairs, _END])
    return link if len(link) <= LONGEST_LINK else TOO_LONG


def join_link(draft: Draft) -> str:
    """Return the short fragment at which students type their class code, in the draft's language.

    >>> join_link({}), join_link({"lang": "de"})
    ('join', 'join&lang=de')
    """
    return f"{JOIN}&{_pair('lang', draft['lang'])}" if draft.get("lang") else JOIN


def whole_link(draft: Draft, base: str) -> str:
    """Return the address of a draft on the page at `base`, or refuse one that is too long."""
    if (link := write_link(draft)) == TOO_LONG:
        raise _link_error(tr("These data are too long for a link. Share their file instead."))
    return f"{base.partition('#')[0]}#{link}"


def read_link(text: str) -> Draft:
    """Return the draft in a whole address, or in its fragment alone.

    >>> read_link("https://example.org/#serials=15,14,3&prior=uniform:0:35")["serials"]
    '15, 14, 3'
    """
    text = unfolded(text)
    fragment = text.partition("#")[2] if "#" in text else text
    if "#" not in text and not re.match(r"\w+=", text):
        raise _link_error(
            tr('This is not a link to a scenario: it has no part after "#". Copy it again.')
        )
    _check_length(fragment)
    parts = parts_of(fragment)
    if parts and parts[0].lower() == JOIN:
        parts[0] = "view=student"
    pairs = _pairs_in(parts)
    if pairs and (pairs[0][0] == "v" or any(key in ("z", END) for key, _ in pairs)):
        return _draft(_between_markers(pairs))
    if parts and ends_in_ellipsis(parts[-1]):
        raise _link_error(sentences(_CUT_SHORT, _ASK_AGAIN))
    return _draft(from_unmarked(pairs))


def _pair(key: str, value: str) -> str:
    return f"{key}={quote(value, ',:/', errors='replace')}"


def _link_error(message: str) -> ScenarioError:
    return ScenarioError("link", message)


def _check_length(query: str) -> None:
    if query.count("&") > 20_000:
        raise _link_error(tr("This link has too many parts. Ask for the scenario file instead."))


def _pairs_in(parts: list[str]) -> Pairs:
    split = (part.partition("=") for part in parts if part)
    return [(unquote_plus(key), unquote_plus(value)) for key, _, value in split]


def _between_markers(pairs: Pairs) -> Pairs:
    """Check that a link that the page wrote is whole, and return its keys and values, unpacked."""
    keys = dict(pairs)
    version = keys.get("v", "")
    if re.fullmatch(r"[1-9]\d{0,8}", version):
        check_version(int(version), "link", NEWEST)
    if version not in ("1", str(NEWEST)) or (END, "1") not in pairs:
        hint = tr("A whole link ends in {ending}.", ending=quoted(f"&{_END}"))
        raise _link_error(sentences(_CUT_SHORT, hint, _ASK_AGAIN))
    if "too_long" in keys:
        raise _link_error(
            tr("These data were in a file, or too long for a link. Open the file again.")
        )
    # After the marker, a key of ours was added by hand, and anything else by a program.
    end = pairs.index((END, "1"))
    pairs = pairs[:end] + [pair for pair in pairs[end:] if pair[0] in _ALL_KEYS]
    body = _unpacked(keys["z"]) if "z" in keys else ""
    _check_length(body)
    pairs = _pairs_in(body.split("&")) + [pair for pair in pairs if pair[0] not in ("v", "z")]
    return from_version_1(pairs) if version == "1" else pairs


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
        message = tr("This link unpacks to more than {most} MB, the most allowed.")
        raise _link_error(message.fill(most=MOST_BYTES // 10**6))
    raise _link_error(sentences(tr("This link is damaged or was cut short."), _ASK_AGAIN))


def _pairs(draft: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for key in (*VIEWS[draft.get("view", "estimate")].keys, "open"):
        if not _says_something(key, entry := draft.get(key, False)):
            continue
        if key == "serials":
            plain = _SPACED_LIST.fullmatch(entry.strip())
            yield (key, plain[0].replace(" ", "")) if plain else (_ANY_TEXT, entry)
        elif key == "own":
            yield from ((key, _write_own(name, own)) for name, own in entry.items())
        else:
            spelling = spelling_of(key)
            for item in entry if spelling.repeats else [entry]:
                yield key, spelling.to_text(item)


def _says_something(key: str, entry: object) -> bool:
    # Even an empty count says that the form is asking for a summary.
    if key == "count" and entry == "":
        return True
    return bool(entry) and entry != NO_IDEA_DRAFT


def _draft(pairs: Pairs) -> Draft:
    view = dict(pairs).get("view", "estimate")
    refuse_unknown([view], VIEWS, tr("Unknown view {name}."), "link")
    known = [*VIEWS[view].keys, *EVERY_VIEW]
    if "serials" in known:
        known.insert(1, _ANY_TEXT)
    refuse_unknown(dict(pairs), known, tr("Unknown key in the link: {name}."), "link")
    refuse_unknown(
        [text for key, text in pairs if key == "chapter"],
        CHAPTERS,
        tr("Unknown chapter {name}."),
        "link",
    )
    draft: Json = {}
    for key, text in pairs:
        name = "serials" if key == _ANY_TEXT else key
        if key == "own":
            draft.setdefault(key, {}).update(_read_own(text))
        elif spelling_of(key).repeats:
            draft.setdefault(key, []).append(spelling_of(key).from_text(text, key))
        elif name in draft:
            raise _link_error(tr("The link gives {key} twice. Remove one.", key=quoted(name)))
        else:
            draft[name] = spelling_of(key).from_text(text, key)
    return cast(Draft, draft)


def _write_own(name: str, own: Mapping[str, Any]) -> str:
    given = {key: entry for key, entry in own.items() if entry not in (None, "")}
    return json.dumps([name, {key: spelling_of(key).to_text(given[key]) for key in given}])


def _read_own(text: str) -> Json:
    try:
        name, own = json.loads(text)
        if isinstance(name, str) and all(isinstance(value, str) for value in own.values()):
            refuse_unknown(own, OWN_KEYS, tr("Unknown key: {name}."), "link")
            return {name: {key: spelling_of(key).from_text(own[key], key) for key in own}}
    except (ValueError, TypeError, AttributeError, RecursionError):
        pass
    message = tr("The link's settings for a series, {settings}, are damaged. Ask for it again.")
    raise _link_error(message.fill(settings=quoted(text)))
