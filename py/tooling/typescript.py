"""Writes the types that cross to the page as TypeScript, so that each is stated once, in Python."""

import json
from collections.abc import Sequence
from types import NoneType, UnionType
from typing import (
    Any,
    ForwardRef,
    Literal,
    NotRequired,
    Union,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

from serialcount.views.kit import block_types
from serialcount.web.bridge import ACTIONS
from serialcount.web.messages import Refused

from .languages import Catalogue
from .page_settings import PageSettings
from .shell import WORK

_PLAIN = {
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    NoneType: "null",
    Any: "any",
}
# The page's scripts refer to these types by name, so they are not spelled out at each use.
_ALIASES = {name: getattr(block_types, name) for name in ("Block", "Inline", "Point")}


class Declarations:
    """Collects an interface for each TypedDict that it meets."""

    def __init__(self) -> None:
        self._interfaces: dict[str, str] = {}

    def __str__(self) -> str:
        return "\n".join(self._interfaces.values())

    def name_of(self, annotation: Any) -> str:
        for name, aliased in _ALIASES.items():
            if annotation == aliased:
                return name
        return self.spelled_out(annotation)

    def spelled_out(self, annotation: Any) -> str:
        origin, arguments = get_origin(annotation), get_args(annotation)
        if annotation == block_types.Math:
            # "Math" is taken in JavaScript, and only the formula's own code looks inside one.
            return "string | Array<any>"
        if isinstance(annotation, str):
            return annotation
        if isinstance(annotation, ForwardRef):
            return annotation.__forward_arg__
        if is_typeddict(annotation):
            return self._interface(annotation)
        if origin is NotRequired:
            return self.name_of(arguments[0])
        if origin is Literal:
            return " | ".join(map(json.dumps, arguments))
        if origin in (Union, UnionType):
            return " | ".join(map(self.name_of, arguments))
        if origin is dict:
            return f"Record<string, {self.name_of(arguments[1])}>"
        if origin in (list, Sequence) or Ellipsis in arguments:
            return f"Array<{self.name_of(arguments[0])}>"
        if origin is tuple:
            return f"[{', '.join(map(self.name_of, arguments))}]"
        return _PLAIN[annotation]

    def _interface(self, typed_dict: Any) -> str:
        name: str = typed_dict.__name__
        if name not in self._interfaces:
            # The name is recorded first, as one of the fields may refer back to this type.
            self._interfaces[name] = ""
            lines = [f"type {name} = {{"]
            for key, kind in typed_dict.__annotations__.items():
                mark = "?" if key in typed_dict.__optional_keys__ else ""
                lines.append(f"  {key}{mark}: {self.name_of(kind)};")
            self._interfaces[name] = "\n".join([*lines, "};"])
        return name


def write_declarations() -> None:
    declared = Declarations()
    declared.name_of(PageSettings)
    declared.name_of(Catalogue)
    declared.name_of(Refused)
    lines = [f"type {name} = {declared.spelled_out(kind)};" for name, kind in _ALIASES.items()]
    lines.append("type Actions = {")
    for action, method in ACTIONS.items():
        hints = get_type_hints(method)
        request, reply = declared.name_of(hints["request"]), declared.name_of(hints["return"])
        lines.append(f"  {action}: {{ request: {request}; reply: {reply} }};")
    lines += ["};", str(declared)]
    WORK.mkdir(exist_ok=True)
    (WORK / "python-types.d.ts").write_text("\n".join(lines) + "\n", encoding="utf-8")
