"""Answers the page's requests for the Estimate and Method views."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar, cast

from ...analysis import Analysis, analysis_of, export
from ...analysis.single import Single
from ...basics import progress
from ...basics.limits import LONGEST_LINK
from ...basics.messages import tr
from ...basics.plain_data import Json
from ...drafts.conversion import draft_of, needs_reading, options_of, scenario_of
from ...drafts.look_up import counting_digits, serials_asked
from ...drafts.prior_spec import NO_IDEA_DRAFT, prior_from_draft
from ...drafts.types import Draft
from ...drafts.views import CHAPTERS, EVERY_VIEW
from ...errors import MissingError, ScenarioError
from ...model.sample import Sample
from ...model.sample_reading import read_sample
from ...priors import Prior, read_prior
from ...reader import Reading, UnreadError, read_source
from ...schema.keys import SAMPLE_KEYS, SUMMARY_KEYS, TIME_QUESTION_KEYS, Group, names_in
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.preview import link_contents, name_hints, show_unread
from ..kit.scene import Scene
from ..kit.view import Reply, View
from . import answer_panels, belief
from .examples import example_of
from .inputs import inputs_table
from .panels import PANELS, panels_for
from .presenting import presenter_of
from .question import leading_question
from .reading import marker_blocks, reading_regions, role_choices
from .shown import Shown

# These choose what a panel shows, and leave the answer as it is.
_DISPLAY_KEYS = (*EVERY_VIEW, "chapter", *names_in(Group.DISPLAY), *TIME_QUESTION_KEYS)
_LONG_LIST = 50_000

Result = TypeVar("Result")


class Page(View):
    """The view of one scenario. It caches each stage, so that an edit redoes only what it must."""

    def __init__(self, files: dict[str, bytes]) -> None:
        super().__init__(files)
        self._cache: dict[str, tuple[object, Any]] = {}
        self._shown: Shown

    def _cached(self, name: str, key: object, make: Callable[[], Result]) -> Result:
        """Return the result cached under this name, calling `make` if it is missing or stale.

        A result is stale if its key has changed.
        """
        if name not in self._cache or self._cache[name][0] != key:
            self._cache.pop(name, None)
            self._cache[name] = key, make()
        return cast(Result, self._cache[name][1])

    def show(self, draft: Draft, reply: Reply) -> None:
        if "file" in draft:
            reply.linked = None
        with suppress(ScenarioError):
            reply.hints["belief"] = _prior_of(draft).describe()
            reply.panels = ["preview"]
        if example := example_of(draft):
            reply.regions["example"] = [blocks.note(example.description)]
        reading = self._read(draft, reply) if needs_reading(draft) else None
        if not reading and not any(draft.get(key) for key in SUMMARY_KEYS):
            raise MissingError("count", tr("Give how many serials you saw, and the largest."))
        # A link holds what was read, never the other columns or notes that came with it.
        is_private = "file" in draft or bool(reading and reading.has_unused_text)
        if is_private:
            reply.linked = None
        problem = _problem_of(draft)
        analysis = self._cached("analysis", problem, lambda: self._analyse(problem, reading))
        presenter = presenter_of(analysis, example.truth if example else None)
        question = leading_question(analysis.lead, draft)
        shown = self._shown = Shown(draft, reading, presenter, question)
        if question == "count":
            reply.regions["headline"] = self._cached("headline", problem, presenter.headline)
        reply.regions["inputs"] = self._cached(
            "inputs", problem, lambda: [inputs_table(shown.lead)]
        )
        # The story has answers of its own.
        if draft.get("view") != "method":
            reply.brief = partial(answer_panels.brief, shown)
        if reading and is_private and len(reading.serials) < LONGEST_LINK:
            linked = self._cached("linked", problem, lambda: draft_of(analysis.scenario()))
            reply.linked = linked | _display_of(draft, reading)
            if reading.has_unused_text:
                reply.hints["linked"] = link_contents(reading)
        if isinstance(analysis, Single):
            sample = analysis.sample
            reply.hints["seen"] = {"count": str(sample.count), "max": str(sample.largest)}
        reply.hints |= {"dated": list(map(str, analysis.dated_names)), "question": question}
        reply.panels = [*answer_panels.names_for(shown), *reply.panels, *panels_for(shown.lead)]

    def _read(self, draft: Draft, reply: Reply) -> Reading:
        file, text, options = draft.get("file"), draft.get("serials", ""), options_of(draft)
        source = self._files[file["id"]] if file else text
        key = file, text, options
        try:
            reading = self._cached(
                "reading", key, lambda: read_source(source, options, forgiving=True)
            )
        except UnreadError as error:
            show_unread(error.reading, role_choices, reply)
            reply.regions["digits"] = marker_blocks(error.reading, options)
            raise
        reply.regions |= self._cached("account", key, lambda: reading_regions(reading, options))
        reply.hints |= name_hints(reading) | {
            "date_columns": list(map(str, reading.account.columns_with("date"))),
            "groups": list(map(str, reading.groups)),
            "encoding": reading.account.legacy_encoding,
        }
        reply.hints["has_dates"] = bool(reading.has_issue_dates or reading.date_objection)
        reply.hints["serial"] = reading.account.example
        return reading

    def _analyse(self, draft: Mapping[str, Any], reading: Reading | None) -> Analysis:
        if reading and len(reading.serials) > _LONG_LIST:
            progress.report(tr("Checking the serials"), 0.5)

        def sample_of(given: Json) -> Sample:
            key = [given.get(key) for key in SAMPLE_KEYS]
            return self._cached("sample", key, lambda: read_sample(given))

        notes = reading.warnings if reading else ()
        return analysis_of(scenario_of(cast(Draft, draft), reading), notes, sample_of)

    def panel(self, name: str, draft: Draft) -> list[Block]:
        # The prior is drawn even where it leaves the serials no answer.
        if name == "preview":
            return belief.preview(_prior_of(draft))
        shown, presenter = self._shown, self._shown.presenter
        if name in answer_panels.BY_ANALYSIS:
            return self._cached(name, _problem_of(draft), lambda: answer_panels.panel(name, shown))
        if name in answer_panels.NAMES:
            return answer_panels.panel(name, shown)
        made = presenter.named(PANELS[name].show(shown.lead, draft))
        return made + presenter.stated_figures() if name == "figures" else made

    def story(self, draft: Draft, move: str, values: Sequence[float]) -> Scene:
        """Play a move, or else open the chapter, and return the scene.

        The story keeps its state while the numbers stay the same.
        """
        from random import Random

        from ..story import Story, world_of

        if move and "story" in self._cache:
            return cast(Story, self._cache["story"][1]).play(move, values)
        try:
            self.show(draft, Reply(draft))
            example = example_of(draft)
            world = world_of(self._shown.presenter.asked, example.truth if example else None)
        except ScenarioError:
            world = world_of(None)
        story = self._cached("story", world, lambda: Story(world, Random().random))
        return story.open(draft.get("chapter") or CHAPTERS[0])

    def export(self, kind: str) -> str:
        draft, reading, presenter, _ = self._shown
        analysis = presenter.asked
        # On the page the questions about dates belong to panels. In a file they are the scenario's.
        asks = analysis.dated_names and any(draft.get(key) for key in TIME_QUESTION_KEYS)
        write = {
            "scenario": export.scenario_file,
            "posterior": export.posterior_csv,
            "groups": export.groups_csv,
            "periods": export.periods_csv,
        }[kind]
        return write(self._analyse(draft, reading) if asks else analysis)


def _prior_of(draft: Draft) -> Prior:
    return read_prior(prior_from_draft(draft.get("prior", NO_IDEA_DRAFT)))


def _problem_of(draft: Draft) -> Json:
    """Return the part of the draft that the answer depends on."""
    return {key: value for key, value in draft.items() if key not in _DISPLAY_KEYS}


def _display_of(draft: Draft, reading: Reading) -> Draft:
    """Return what the panels were asked, for a link that holds the serials as plain numbers."""
    display = cast(Draft, {key: value for key, value in draft.items() if key in _DISPLAY_KEYS})
    with suppress(ScenarioError):
        for first in serials_asked(draft.get("when", ""), reading)[:1]:
            display["when"] = counting_digits(draft["when"], reading)
            if first.family in reading.groups:
                display["dates_of"] = first.family
    return display
