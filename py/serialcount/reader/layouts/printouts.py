"""Removes the prompts and brackets that programs print, and notices rows that they hide."""

import re

from ...basics.messages import sentences, tr, tr_context
from ...errors import Remedy
from ..options import Options
from ..result import Account, refusal

_A_COMMAND = tr_context("why it was left out", "a command")
_GLANCE = 200
_LONGEST_PRINTOUT = 1_000_000
_COMMAND = re.compile(r"(?m)^(?:>>> |In \[\d+\]: |> (?=[\w.$]+(?:$|[$(\[]| <- )(?<!\d)))(.*)$")
_OUTPUT_MARK = re.compile(r"(?m)^(?:Out ?\[\d+\]: ?|(?:##|#>) (?= *\[\d+\] ))")
_SIGNS_OF_SHORTENING = ("...", "---\n", " more rows", "getOption", "only showing")
_ROW_OF_DOTS = r"(?m)^(?=.{0,200}\.\.\.)[ |\t]*+\.\.++(?:[ |\t]++\.\.++)++[ |\t]*$"
_SHORTENED = (
    rf"{_ROW_OF_DOTS}|^ +\.\.\. *$|^ *---\n *\d+:|\d *, *\.\.\. *, *\d"
    r"|\d'?,?\s{1,40}\.\.\.,?\s{1,40}[\[']?\d[^\n\])]{0,200}[\])]"
    r"|\d more rows|reached (?:'max' / )?getOption|only showing top \d"
)


def unfenced(text: str) -> str:
    """Return the text without the fence of a Markdown code block, or comments before JSON."""
    if fence := re.match(r"(\s*(```|//).*\n)+", text[:1000]):
        text = "\n" * fence[0].count("\n") + text[fence.end() :]
    return text.rstrip().removesuffix("```") if "```" in text[-20:] else text


def without_prompts(text: str, account: Account) -> str:
    r"""Return a console's output alone. Where there is none, return what was typed.

    >>> without_prompts(">>> x\n[15, 14]", Account()), without_prompts("> x <- 15", Account())
    ('\n[15, 14]', 'x <- 15')
    """
    if not text[:_GLANCE].lstrip().startswith((">", "In [", "Out", "##", "#>")):
        return text
    text = text.replace("\r\n", "\n")
    output = _COMMAND.sub("", text)
    if not re.search(r"\d", output):
        return _COMMAND.sub(r"\1", text)
    line, counted_to = 1, 0
    for command in _COMMAND.finditer(text):
        line, counted_to = line + text.count("\n", counted_to, command.start()), command.start()
        account.leave_out(line, command[1], _A_COMMAND)
    if all(row.startswith(("## ", "#> ")) for row in output.splitlines() if row.strip()):
        return re.sub(r"(?m)^(##|#>) ", "", output)
    return _OUTPUT_MARK.sub("", output)


def without_brackets(text: str) -> str | None:
    r"""Return what is inside a program's list, or a half-typed one. Return None for other text.

    >>> without_brackets("x <- c(15, 14"), without_brackets("array([[15, 7],\n  [14, 9]])")
    ('15, 14', '15,7\n14,9')
    """
    if "np." in text[:_GLANCE]:
        text = re.sub(r"np\.\w{1,9}\(([\d.]{1,60})\)", r"\1", text)
    head, tail = text[:_GLANCE], text[-_GLANCE:]
    if head.lstrip().startswith("[1] "):
        return re.sub(r"(?m)^ *\[\d{1,9}\] ", "", text)
    opening = re.match(r"\s*(?:[\w.]{1,40} *(?:=|<-) *)?(?:[\w.]{0,20}\([\[{(]?|[\[{])", head)
    keywords = r"(,\s*(dtype|name|length)=[\w.<'\"]+)+\)"
    closing = re.search(rf"[\]}})]+({keywords})?[.;]?\s*$", tail)
    start, end = opening.end() if opening else 0, len(text) - len(closing[0] if closing else "")
    inside = text[start:end]
    if opening and closing and inside.startswith("[") and "[[" in head:
        inside = re.sub(r" *\],? *(?=\n)|(?m:^) *\[ *|(?<=,) +", "", inside)
    # With brackets inside as well, a lone one at either end is not the list's own.
    if (opening and closing) or ((opening or closing) and not any(c in inside for c in "()[]{}")):
        return "\n" * text.count("\n", 0, start) + inside
    return None


def refuse_shortened(text: str, is_csv: bool, options: Options, account: Account) -> None:
    """Refuse a printout that hides rows, since they may hold the largest serial.

    Only warn if the user has chosen to skip what cannot be read.
    """
    if len(text) > _LONGEST_PRINTOUT or not any(sign in text for sign in _SIGNS_OF_SHORTENING):
        return
    # The notes in a CSV file may say anything.
    if not (found := re.search(_ROW_OF_DOTS if is_csv else _SHORTENED, text)):
        return
    line = text.count("\n", 0, found.start()) + 1
    problem = tr(
        "Line {line} shows that this is a shortened printout, with only some of the serials. "
        "Print them all, or save them as a file.",
        line=line,
    )
    if options.unreadable != "skip":
        raise refusal(problem, Remedy(tr("Use those that are shown"), {"unreadable": "skip"}))
    account.doubt(sentences(problem, tr("Those that are shown were read.")))
