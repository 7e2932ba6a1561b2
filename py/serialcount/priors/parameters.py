"""Describes the parameters of a family of priors. Links, flags and the form follow from this."""

from dataclasses import MISSING, Field
from typing import Any, Literal, NamedTuple

from ..basics.messages import tr

Measures = Literal["count", "size", "rate", "probability", "number", "rows"]


def about(label: str, measures: Measures, wanted: str = "") -> dict[str, Any]:
    """Return the metadata of a family's field, as in `about(tr("Mean"), "size")`.

    Args:
        label: What stands beside its field on the page.
        measures: A "count" is a whole number of units, a "size" any number of them, and a "rate"
            is per unit. Those three change with the unit when the prior is over a length. A
            "probability" and a pure "number" do not. "rows" is the table's alone.
        wanted: What to ask for when the field is empty. By default, a value for the label.
    """
    return {"label": label, "measures": measures, "wanted": wanted}


class Parameter(NamedTuple):
    """One parameter of a family, as `about` describes it."""

    name: str
    label: str
    measures: Measures | None
    """The kind of quantity, or None if the family did not say."""
    wanted: str
    default: Any

    @property
    def required(self) -> bool:
        return self.default is MISSING


def parameter_of(field: Field[Any]) -> Parameter:
    label = field.metadata.get("label", field.name)
    wanted = field.metadata.get("wanted") or tr('a value for "{label}"', label=label)
    return Parameter(field.name, label, field.metadata.get("measures"), wanted, field.default)
