"""Writes rules and their figures, and asks about a doubtful rule."""

from collections.abc import Mapping

from ...basics.formatting import decimal, quoted
from ...basics.messages import Number, sentences, tr, tr_context
from ...classroom.formula import Understood
from ...classroom.rule_words import doubtful_name
from ...errors import ScenarioWarning
from ..kit import blocks
from ..kit.block_types import Block

NO_VALUE = tr_context("a rule's result", "none")
_PLAIN_SIGNS = str.maketrans("×÷−", "*/-", " ")


def signed(number: float) -> str:
    return Number(("−" if number < 0 else "+" if number > 0 else "") + decimal(abs(number), 1))


def plain_number(number: float) -> str:
    return Number(signed(number).lstrip("+"))


def as_read(rule: str, readings: Mapping[str, Understood]) -> str:
    """Return the rule, and how it was understood where that differs from what was typed."""
    text = readings[rule].text
    is_same = text.translate(_PLAIN_SIGNS) == rule.lower().translate(_PLAIN_SIGNS)
    return rule if is_same else tr("{rule}, read as {formula}", rule=rule, formula=text)


def questions(rules: list[str], readings: Mapping[str, Understood]) -> list[Block]:
    """Return a question for each rule that may lack a sign, or have a colon meant to divide."""

    def ask(message: str, rule: str, meant: Mapping[str, str]) -> Block:
        remedies = [
            blocks.button(label, rules="\n".join(text if x == rule else x for x in rules))
            for label, text in meant.items()
        ]
        return blocks.warning(ScenarioWarning("missing_sign", message, remedies))

    asked = []
    for rule, reading in readings.items():
        if name := doubtful_name(rule):
            question = tr(
                "In {rule}, {name} is read as the rule's name. Did you mean to divide?",
                rule=quoted(rule),
                name=quoted(name),
            )
            divided = f"{name} ÷ {rule[len(name) + 1 :].lstrip()}"
            asked.append(ask(question, rule, {divided: divided}))
        for first, second, place in reading.missing_signs[:1]:
            before, after = rule[:place].rstrip(), rule[place:]
            meant = {f"{first} {sign} {second}": f"{before} {sign} {after}" for sign in "×+−÷"}
            question = tr(
                "In {rule} there is no sign between {first} and {second}, so they are multiplied "
                "for now. Which did you mean?",
                rule=quoted(rule),
                first=first,
                second=second,
            )
            hint = tr("For the average gap between serials, write gap alone.")
            message = sentences(question, hint if second == "gap" else "")
            asked.append(ask(message, rule, meant))
    return asked
