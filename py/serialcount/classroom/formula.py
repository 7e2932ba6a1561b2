"""Parses a student's rule into a function of a batch. The rule is never run as code.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed | power}      a product needs no sign: 2 mean
signed  = {"+" | "-"} power
power   = atom ["^" signed]
atom    = number ["%"] | name | function atom | "x" atom | "(" sum ")"
"""

import operator
import re
from collections.abc import Callable
from typing import NamedTuple

from ..basics.formatting import quoted
from ..basics.messages import tr
from ..errors import ScenarioError
from .arithmetic import FUNCTIONS, HIGHEST_POWER, Value, apply, power
from .batch import STATISTICS, Batch
from .rule_words import Token, tokens_of

LONGEST, DEEPEST = 200, 20

Rule = float | Callable[[Batch], Value]

_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class RuleError(ScenarioError):
    """A fault in a rule. `place` is the index of the character at which it was found."""

    rule: str
    place: int


class MissingSign(NamedTuple):
    """Records two words with no sign between them. `place` is where the second starts."""

    first: str
    second: str
    place: int


class Understood(NamedTuple):
    """A rule with every sign written out, and the words that were taken to be multiplied."""

    text: str
    missing_signs: list[MissingSign]


def understood(rule: str, count: int) -> Understood:
    """Return the rule as the parser reads it, with every sign written out.

    >>> understood("Group 3: twice the biggest + 10%", 5).text
    '2 × max × (1 + 10%)'
    """
    parser = _Parser(rule, count)
    parser.whole()
    text = " ".join(parser.words).replace("( ", "(").replace(" )", ")").replace(" %", "%")
    return Understood(re.sub(r"(?<=[a-z]) \(", "(", text), parser.missing_signs)


def parse(rule: str, count: int) -> Callable[[Batch], Value]:
    """Return a function that evaluates the rule on a batch. `count` is the sample size, k."""
    parsed = _Parser(rule, count).whole()
    return parsed if callable(parsed) else lambda _: parsed


def _combined(function: Callable[..., float], *parts: Rule) -> Rule:
    """Return the rule that applies a function to these parts, or its value if it is constant."""
    if not any(map(callable, parts)):
        value = apply(function, *[part for part in parts if not callable(part)])
        assert isinstance(value, float)
        return value
    return lambda batch: apply(function, *[p(batch) if callable(p) else p for p in parts])


class _Parser:
    """A recursive-descent parser, which also writes out in `words` what it has read."""

    def __init__(self, rule: str, count: int) -> None:
        self._rule, self._count, self._depth = rule, count, 0
        if len(rule) > LONGEST:
            problem = tr("a rule can be at most {most} characters long. Shorten it.", most=LONGEST)
            raise self._error(LONGEST, problem)
        self._tokens = tokens_of(rule)[::-1]
        self.words: list[str] = []
        self.missing_signs: list[MissingSign] = []

    def whole(self) -> Rule:
        rule = self._sum()
        if (token := self._tokens[-1]).text:
            raise self._error(token.place, tr("this bracket was never opened. Remove it."))
        return rule

    def _error(self, place: int, problem: str) -> RuleError:
        # Translators: {problem} is whole sentences. In English, the first starts in lower case.
        message = tr("In {rule}, at character {place}: {problem}", problem=problem)
        error = RuleError("rules", message.fill(rule=quoted(self._rule), place=place + 1))
        error.rule, error.place = self._rule, place
        return error

    @property
    def _next(self) -> str:
        return self._tokens[-1].text

    def _take(self) -> Token:
        token = self._tokens.pop()
        self.words.append(token.text.replace("-", "−"))
        return token

    def _sum(self) -> Rule:
        start, is_sum = len(self.words), False
        rule = self._product()
        while self._next in ("+", "-"):
            change = _OPERATORS[self._take().text]
            if is_share := self._is_lone_percentage():
                *whole, sign = self.words[start:]
                self.words[start:] = [*(["(", *whole, ")"] if is_sum else whole), "× ( 1", sign]
                rule = _combined(operator.mul, rule, _combined(change, 1.0, self._product()))
                self.words.append(")")
            else:
                rule = _combined(change, rule, self._product())
            is_sum = not is_share
        return rule

    def _is_lone_percentage(self) -> bool:
        """Return True if the next term is a percentage and nothing else.

        As on a calculator, max + 10% is a tenth more than max.
        """
        ahead = [token.text for token in self._tokens[:-4:-1]]
        return ahead[1:2] == ["%"] and ahead[2] in ("", "+", "-", ")")

    def _product(self) -> Rule:
        rule = self._signed()
        while self._next not in ("", "+", "-", ")"):
            text, place = self._tokens[-1]
            # x is a serial only where its rank follows at once; "2 x mean" multiplies.
            if text in ("*", "/") or (
                text == "x" and self._rule[place + 1 : place + 2] not in ("(", "[")
            ):
                sign = self._take().text
                self.words[-1] = "÷" if sign == "/" else "×"
                rule = _combined(_OPERATORS.get(sign, operator.mul), rule, self._signed())
            elif _is_number(text):
                raise self._error(place, tr("a sign is missing before this number. Add + or *."))
            else:
                if text[0].isalpha() and self.words[-1][0].isalpha():
                    self.missing_signs.append(MissingSign(self.words[-1], text, place))
                self.words.append("×")
                rule = _combined(operator.mul, rule, self._power())
        return rule

    def _signed(self) -> Rule:
        negative = False
        while self._next in ("+", "-"):
            negative ^= self._take().text == "-"
        return _combined(operator.neg, self._power()) if negative else self._power()

    def _power(self) -> Rule:
        base = self._atom()
        if self._next != "^":
            return base
        place = self._take().place
        exponent = self._nested(self._signed, place)
        if not callable(exponent) and abs(exponent) > HIGHEST_POWER:
            problem = tr("a power can be at most {most}. Use a smaller one.", most=HIGHEST_POWER)
            raise self._error(place, problem)
        return _combined(power, base, exponent)

    def _nested(self, part: Callable[[], Rule], place: int) -> Rule:
        self._depth += 1
        if self._depth > DEEPEST:
            problem = tr("this is nested more than {most} deep. Simplify it.", most=DEEPEST)
            raise self._error(place, problem)
        rule = part()
        self._depth -= 1
        return rule

    def _atom(self) -> Rule:
        text, place = self._take()
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
            problem = tr(
                "{number} could be read two ways. Write it as {integer} or as {decimal}.",
                number=text,
                integer=text.replace(",", ""),
                decimal=text.replace(",", "."),
            )
            raise self._error(place, problem)
        if _is_number(text):
            number = float(text.replace(",", "."))
            return number / 100 if self._next == "%" and self._take() else number
        if text == "k":
            return float(self._count)
        if text in STATISTICS:
            return lambda batch: batch[text]
        if text in FUNCTIONS:
            return _combined(FUNCTIONS[text], self._nested(self._atom, place))
        if ranked := re.fullmatch(r"x_?(\d*)", text):
            return self._ranked(
                float(ranked[1]) if ranked[1] else self._nested(self._atom, place), place
            )
        if text == "(":
            rule = self._nested(self._sum, place)
            if self._take().text != ")":
                raise self._error(place, tr("this bracket is never closed. Add a )."))
            return rule
        raise self._error(place, _unexpected(text))

    def _ranked(self, rank: Rule, place: int) -> Rule:
        if callable(rank) or not (rank.is_integer() and 1 <= rank <= self._count):
            problem = tr("the sorted serials are x1 to x{count}. Use one of those.")
            raise self._error(place, problem.fill(count=self._count))
        return lambda batch: batch.ranked(int(rank))


def _is_number(text: str) -> bool:
    return bool(re.match(r"\.?[0-9]", text))


def _unexpected(text: str) -> str:
    if not text:
        return tr("the rule stops too soon. Finish it with a number or a name.")
    if text == "n":
        return tr("N is the unknown, so a rule cannot use it. The sample size is k.")
    if text[0].isalpha():
        problem = tr("{text} is not a name here. Use {names}, k, or x1, x2 and so on.")
        return problem.fill(text=quoted(text), names=", ".join(STATISTICS))
    return tr(
        "{text} cannot stand here. Put a number, a name such as max, or an opening bracket in its "
        "place.",
        text=quoted(text),
    )
