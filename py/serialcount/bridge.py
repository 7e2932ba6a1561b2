"""The page's door to the engine: JSON in, JSON out. Errors cross as data."""

import json
from collections.abc import Callable
from importlib import import_module
from typing import Any

from . import intake, progress
from .analysis import analysis_of
from .errors import Json, ScenarioError
from .intake.decoding import decode
from .intake.jsontext import as_json, as_scenario
from .page import blocks
from .page.view import Reply, View
from .text.draft import draft_of, without_none
from .text.form import from_form, to_form
from .text.link import TOO_LONG, read_link, write_link
from .text.views import VIEWS


class Bridge:
    """`report` is told of progress, as a stage's name and a fraction."""

    def __init__(self, report: Callable[[str, float], object] | None = None) -> None:
        self._report = report
        self._files: dict[str, bytes] = {}
        self._views: dict[str, View] = {}

    def hold(self, file_id: str, data: Any) -> None:
        """Keep the one file that drafts may name in place of typed serials.

        `data` is a JavaScript ArrayBuffer.
        """
        self._files.clear()
        self._files[file_id] = data.to_bytes()

    def handle(self, request: str) -> str:
        progress.listener.set(self._report)
        action, argument = json.loads(request)
        actions: dict[str, Callable[[Json], Json]] = {
            "open_link": self._open_link,
            "open_file": self._open_file,
            "show": self._show,
            "panel": self._panel,
            "export": self._export,
        }
        try:
            reply = actions[action](argument)
        except ScenarioError as error:
            reply = {"error": blocks.problem(error)}
        return json.dumps(reply, allow_nan=False, separators=(",", ":"))

    def _view(self, draft: Json) -> View:
        module = VIEWS[draft.get("view", "estimate")][0]
        if module not in self._views:
            self._views[module] = import_module(f".{module}", __package__).Page(self._files)
        return self._views[module]

    def _open_link(self, argument: Json) -> Json:
        return {"draft": to_form(read_link(argument["link"]))}

    def _open_file(self, argument: Json) -> Json:
        """A scenario file becomes the draft. Any other file is data, for the reader."""
        data = self._files[argument["id"]]
        intake.check_size(len(data))
        if intake.is_workbook(data) or b"{" not in data[:200]:
            return {}
        scenario = as_scenario(as_json(decode(data)[0]))
        if scenario is None:
            return {}
        return {"draft": to_form(without_none(draft_of(analysis_of(scenario).scenario())))}

    def _show(self, argument: Json) -> Json:
        draft = from_form(argument["draft"])
        reply, problem = Reply(draft), None
        try:
            self._view(draft).show(draft, reply)
        except ScenarioError as error:
            problem = blocks.problem(error)
        link = TOO_LONG if reply.linked is None else write_link(reply.linked)
        return {
            "link": link,
            "linkable": link != TOO_LONG,
            "regions": reply.regions,
            "panels": reply.panels,
            "hints": reply.hints,
            "error": problem,
        }

    def _panel(self, argument: Json) -> Json:
        draft = from_form(argument["draft"])
        return {"blocks": self._view(draft).panel(argument["name"], draft)}

    def _export(self, argument: Json) -> Json:
        draft = from_form(argument["draft"])
        view = self._view(draft)
        view.show(draft, Reply(draft))
        return {"text": view.export(argument["kind"])}
