"""The parts of the form that follow from the families of priors and the ways of sampling."""

from html import escape

from serialcount.likelihoods import SAMPLINGS
from serialcount.priors import FAMILIES, Prior
from serialcount.priors.parameters import Parameter

_KEYBOARDS = {"count": "numeric", "size": "decimal", "rate": "decimal", "probability": "decimal"}


def prior_menu() -> str:
    """Return the menu of priors: first the beliefs in plain words, then the families by name.

    "none" and "flat" are a family with every parameter at its default: see prior-editor.js.
    """
    in_words, by_name = [_option("none", "No idea")], []
    for name, family in FAMILIES.items():
        if family._in_words:
            in_words.append(_option(name, family._in_words))
        else:
            by_name.append(_option(name, family._title or name.replace("_", " ").capitalize()))
    flat = _option("flat", "Flat: uniform, with no bound")
    return f'{"".join(in_words)}<optgroup label="By name">{flat}{"".join(by_name)}</optgroup>'


def prior_fields() -> str:
    """Return a row of fields for each family but the table, which has an editor of its own."""
    return "".join(
        _fields(family)
        for family in FAMILIES.values()
        if all(parameter.measures != "rows" for parameter in family._parameters())
    )


def sampling_boxes(attribute: str) -> str:
    """Return a checkbox for each way of sampling but the usual one, with its key in `attribute`."""
    return "".join(
        f'<label class="check"><input type="checkbox" {attribute}="{way.flag}"> '
        f"{escape(way.meaning.capitalize())}</label>"
        for way in SAMPLINGS.values()
        if way.flag
    )


def _option(value: str, label: str) -> str:
    return f'<option value="{value}">{escape(label)}</option>'


def _fields(family: type[Prior]) -> str:
    parameters = sorted(family._parameters(), key=lambda p: p.name != family._asked_first)
    return f'<div class="row" data-for="{family.family}">{"".join(map(_field, parameters))}</div>'


def _field(parameter: Parameter) -> str:
    attributes = f'data-key="{parameter.name}"'
    # A pure number may be negative, and a phone's number pad has no minus sign.
    if parameter.measures in _KEYBOARDS:
        attributes += f' inputmode="{_KEYBOARDS[parameter.measures]}"'
    if not parameter.required:
        attributes += f' placeholder="{escape(_placeholder(parameter))}"'
    return f"<label>{escape(parameter.label)} <input {attributes}></label>"


def _placeholder(parameter: Parameter) -> str:
    if parameter.default is None:
        return "no bound"
    if parameter.measures == "probability":
        return f"{parameter.default:.0%}"
    return str(parameter.default)
