"""Defines the page's requests to the bridge, and the replies. The page's types come from these.

A request is [action, argument]. Any action can answer with Refused in place of its usual reply.
"""

from typing import NotRequired, TypedDict

from ..drafts.types import Draft
from ..views.kit.block_types import Block, ChartBlock, ProblemBlock
from ..views.kit.view import Hints


class LinkRequest(TypedDict):
    link: str


class FileRequest(TypedDict):
    id: str


class ShowRequest(TypedDict):
    draft: Draft


class PanelRequest(ShowRequest):
    name: str


class ExportRequest(ShowRequest):
    kind: str


class PictureRequest(ShowRequest):
    """A request for a picture of `chart`, or else of the answer to the leading question."""

    chart: NotRequired[ChartBlock]
    title: NotRequired[str]


class StoryRequest(ShowRequest):
    move: str
    values: list[float]


class Refused(TypedDict):
    error: ProblemBlock


class Opened(TypedDict):
    """The draft in a link or a scenario file. A file of plain data has none."""

    draft: NotRequired[Draft]


class Reply(TypedDict):
    link: str
    linkable: bool
    regions: dict[str, list[Block]]
    panels: list[str]
    hints: Hints
    error: ProblemBlock | None
    doubts: dict[str, Block]
    """Warnings to show beside the fields of these keys."""


class PanelReply(TypedDict):
    blocks: list[Block]


class Picture(TypedDict):
    """A picture, its usual title and a summary. Each is empty where the view has none."""

    svg: str
    question: str
    summary: str


class Exported(TypedDict):
    text: str
