"""The page's way in to the engine: JSON in, JSON out. Errors cross as data."""

import json
from collections.abc import Callable
from contextvars import copy_context
from importlib import import_module
from typing import Any

from .. import reader, views
from ..analysis import analysis_of
from ..basics import language, progress
from ..basics.messages import translated
from ..drafts.conversion import REPEATS_ONCE, draft_of
from ..drafts.form import from_form, to_form
from ..drafts.link import TOO_LONG, read_link, write_link
from ..drafts.types import Draft
from ..drafts.views import VIEWS
from ..errors import ScenarioError
from ..reader.decoding import decode
from ..views.kit import blocks, separators
from ..views.kit.brief import Brief
from ..views.kit.scene import Scene
from ..views.kit.view import Reply, View
from . import messages

# A draft, and changes to one, mean the same in every language. Points are only numbers.
_NOT_WORDS = ("draft", "changes", "points")


class Bridge:
    """Answers the page's requests. `report` is told of progress, as a stage and a fraction."""

    def __init__(self, report: Callable[[str, float], object] | None = None) -> None:
        self._report = report
        self._language: language.Language | None = None
        self._files: dict[str, bytes] = {}
        self._views: dict[str, View] = {}
        self._brief: tuple[Draft | None, Callable[[], Brief] | None] = None, None
        """The draft that was last shown, and what makes its summary."""

    def hold(self, file_id: str, data: Any) -> None:
        """Keep the one file that drafts may name in place of typed serials.

        `data` is a JavaScript ArrayBuffer.
        """
        self._files.clear()
        self._files[file_id] = data.to_bytes()

    def use_language(self, catalogue: Any = None) -> None:
        """Answer in the language of this compiled gettext catalogue, or without one in English."""
        self._language = language.read_language(bytes(catalogue)) if catalogue else None
        # The views cache blocks, whose words are in the order of the last language.
        self._views.clear()
        self._brief = None, None

    def handle(self, request: str) -> str:
        """Return the reply to a request. Both are JSON."""
        # A context of its own keeps the language from outlasting the request.
        return copy_context().run(self._handle, request)

    def _tell_progress(self, stage: str, fraction: float) -> None:
        if self._report:
            self._report(str(translated(stage)), fraction)

    def _handle(self, request: str) -> str:
        language.current.set(self._language)
        progress.listener.set(self._tell_progress)
        action, argument = json.loads(request)
        try:
            reply = ACTIONS[action](self, argument)
        except ScenarioError as error:
            reply = messages.Refused(error=blocks.problem(error))
        return json.dumps(translated(reply, _NOT_WORDS), allow_nan=False, separators=(",", ":"))

    def _view(self, draft: Draft) -> View:
        module = VIEWS[draft.get("view", "estimate")].module
        if module not in self._views:
            self._views[module] = import_module(f".{module}", views.__name__).Page(self._files)
        return self._views[module]

    def open_link(self, request: messages.LinkRequest) -> messages.Opened:
        return {"draft": to_form(read_link(request["link"]))}

    def open_file(self, request: messages.FileRequest) -> messages.Opened:
        """Return the draft in a scenario file.

        Any other file is data for the reader, and gets an empty reply.
        """
        data = self._files[request["id"]]
        reader.check_size(len(data))
        if reader.is_workbook(data) or b"{" not in data[:200]:
            return {}
        from ..reader.formats.jsontext import as_json, as_scenario

        scenario = as_scenario(as_json(decode(data)[0]))
        if scenario is None:
            return {}
        return {"draft": to_form(draft_of(analysis_of(REPEATS_ONCE | scenario).scenario()))}

    def show(self, request: messages.ShowRequest) -> messages.Reply:
        draft = from_form(request["draft"])
        reply, problem = Reply(draft), None
        try:
            self._view(draft).show(draft, reply)
        except ScenarioError as error:
            problem = blocks.problem(error)
        self._brief = request["draft"], None if problem else reply.brief
        if self._brief[1]:
            reply.hints["has_summary"] = True
        link = TOO_LONG if reply.linked is None else write_link(reply.linked)
        return {
            "link": link,
            "linkable": link != TOO_LONG,
            "regions": reply.regions,
            "panels": reply.panels,
            "hints": reply.hints,
            "error": problem,
            # English has none, and must not load the module that finds them.
            "doubts": separators.separator_warnings(draft) if self._language else {},
        }

    def panel(self, request: messages.PanelRequest) -> messages.PanelReply:
        draft = from_form(request["draft"])
        return {"blocks": self._view(draft).panel(request["name"], draft)}

    def picture(self, request: messages.PictureRequest) -> messages.Picture:
        """Return a chart as a card, with the summary of the draft's answer."""
        from ..views.pictures.svg import as_svg

        if self._brief[0] != request["draft"]:
            self.show({"draft": request["draft"]})
        brief = make() if (make := self._brief[1]) else None
        chart = request.get("chart") or (brief.chart if brief else None)
        card = brief.card(request.get("title", "")) if brief else None
        return {
            "svg": as_svg(chart, card) if chart else "",
            "question": brief.question if brief else "",
            "summary": brief.paragraph() if brief else "",
        }

    def story(self, request: messages.StoryRequest) -> Scene:
        draft = from_form(request["draft"])
        return self._view(draft).story(draft, request["move"], request["values"])

    def export(self, request: messages.ExportRequest) -> messages.Exported:
        draft = from_form(request["draft"])
        view = self._view(draft)
        view.show(draft, Reply(draft))
        return {"text": view.export(request["kind"])}


ACTIONS: dict[str, Callable[[Bridge, Any], object]] = {
    "open_link": Bridge.open_link,
    "open_file": Bridge.open_file,
    "show": Bridge.show,
    "panel": Bridge.panel,
    "picture": Bridge.picture,
    "story": Bridge.story,
    "export": Bridge.export,
}


def add_archive(path: str) -> None:
    """Let the packages import from a further archive, which holds the views that load late."""
    for package in ("serialcount", views.__name__):
        import_module(package).__path__.append(f"{path}/{package.replace('.', '/')}")
