"""The teacher's screen: make a class code, gather the tokens, and reveal in stages."""

from random import randint, randrange

from ...basics.formatting import quoted, quoted_names
from ...basics.limits import LARGEST_SERIAL, LONGEST_NOUN
from ...basics.messages import tr, tr_plural
from ...basics.validation import read_label
from ...classroom.codes import MOST_DRAWN, SALTS, STORIES, Lesson, read_code
from ...classroom.gathering import Gathered, as_lines, gathered
from ...classroom.guesses import MOST_GROUPS, LineError
from ...classroom.simulation import check_draws
from ...drafts.fields import whole_field
from ...drafts.link import join_link
from ...drafts.types import Draft
from ...errors import ScenarioError, ScenarioWarning
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.blocks import button, figure
from ..kit.view import Reply, View
from . import sheets
from .common import question, student_link
from .reveal import Reveal
from .reveal_beliefs import BeliefsReveal
from .reveal_guesses import GuessesReveal

_USUAL_GROUPS = 8
_MOST_NAMED = 6
_AGAIN = button(
    tr("Start a new lesson"),
    **dict.fromkeys(("code", "guesses", "stage", "revealed", "drawn", "open")),
)


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        # The address bar is on the projector too.
        linked = reply.linked = draft.copy()
        linked.pop("size", None)
        if not draft.get("code"):
            reply.panels += ["setup", "bayesian" if _is_bayesian(draft) else "guessing"]
            make = button(tr("Make the class code"), code=_new_lesson(draft).code, size=None)
            reply.regions["make"] = [blocks.actions(make, main=True)]
            return
        try:
            lesson = read_code(draft["code"])
        except ScenarioError as error:
            raise ScenarioError("code", error.message, [_AGAIN]) from None
        reply.panels += ["running", "sheets", "key", "bayesian" if lesson.bayesian else "guessing"]
        _invite(lesson, draft, reply)
        text = linked.pop("guesses", "")
        try:
            found = gathered(lesson, text)
        except LineError as error:
            # The rest of the screen stays as it is, and a line still being typed is no fault yet.
            typing = error.line == len(text.splitlines()) and text[-1] != "\n"
            reply.panels.append("inviting")
            reply.regions["gathered"] = [blocks.problem(error) | {"prompt": typing}]
            return
        # A chat log has names in it, so the link holds only the numbers.
        linked["guesses"] = as_lines(lesson, found.numbers)
        kind: type[Reveal] = BeliefsReveal if lesson.bayesian else GuessesReveal
        reveal = kind(lesson, found.numbers, _groups(draft), draft)
        reply.regions["gathered"] = _handed_in(found, text)
        if reveal.stage:
            reply.regions["reveal"] = reveal.shown()
        else:
            reply.panels.append("inviting")
            reply.regions["gathered"].append(reveal.buttons())

    def panel(self, name: str, draft: Draft) -> list[Block]:
        lesson, groups = read_code(draft["code"]), _groups(draft)
        if name == "key":
            return [sheets.key(lesson, groups)]
        return [sheets.sheet(lesson, group, draft) for group in groups]


def _invite(lesson: Lesson, draft: Draft, reply: Reply) -> None:
    link = reply.hints["shared"] = student_link(lesson, draft)
    reply.regions["invite"] = [
        question(lesson),
        # Translators: The square is a QR code. An address follows these words.
        blocks.address(join_link(draft), tr("Scan the QR code, or go to")),
        blocks.text(tr("There, type the class code:")),
        blocks.text(figure("code", lesson.code, lesson.code), style="class-code"),
        blocks.link(link, tr("Or open this link")),
    ]
    reply.regions["qr"] = [blocks.qr(link, tr("QR code of the class link"))]
    reply.regions["again"] = [blocks.actions(_AGAIN)]


def _handed_in(found: Gathered, text: str) -> list[Block]:
    """Return blocks that say which groups have handed in, and which entries are mistyped."""
    groups = sorted(found.numbers)
    named = tr_plural(
        "In so far: group {groups}.",
        "In so far: groups {groups}.",
        len(groups),
        groups=", ".join(map(str, groups)),
    )
    shown = [blocks.text(figure("groups", groups, named if groups else tr("No group is in yet.")))]
    # The last word may be half typed.
    if mistyped := [word for word in found.mistyped if not text.endswith(word)]:
        message = tr(
            "Mistyped, or from another lesson: {tokens}. Ask that group for its token again.",
            tokens=quoted_names(mistyped, _MOST_NAMED),
        )
        shown.append(blocks.warning(ScenarioWarning("mistyped", message)))
    elif found.mistyped:
        message = tr("{token} is unfinished or mistyped.", token=quoted(found.mistyped[-1]))
        shown.append(blocks.note(message))
    return shown


def _groups(draft: Draft) -> range:
    return range(
        1,
        whole_field(draft, "groups", tr("The number of groups"), 1, MOST_GROUPS, _USUAL_GROUPS) + 1,
    )


def _new_lesson(draft: Draft) -> Lesson:
    count = whole_field(draft, "count", tr("The sample size"), 1, MOST_DRAWN, 5)
    size = whole_field(draft, "size", tr("The true number"), 1, LARGEST_SERIAL, randint(120, 980))
    story = draft.get("story", "")
    own = read_label(draft.get("noun", ""), "noun", tr("The noun"), LONGEST_NOUN)
    noun = own or (story if story in STORIES else STORIES[0])
    return Lesson(*check_draws(size, count), randrange(SALTS), noun, _is_bayesian(draft))


def _is_bayesian(draft: Draft) -> bool:
    return draft.get("lesson") == "bayesian"
