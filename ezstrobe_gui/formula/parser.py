"""Turns a formula into postfix terms, so that nothing later needs to recurse."""

import math
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import Literal, NamedTuple, TypeVar

from .guesses import SIGNS
from .tokens import OPENERS, Token, is_unit, scan, takes_a_unit

LONGEST = 100_000
DEEPEST = 100
COMPARISONS = ("<=", ">=", "==", "!=", "<", ">")

_Value = TypeVar("_Value")

_WEAKEST_FIRST = ("|", "&", "== !=", "< <= > >=", "+ -", "* /")
_PRECEDENCE = {symbol: level for level, symbols in enumerate(_WEAKEST_FIRST) for symbol in symbols.split()}
_MEANT_BY_STRAY = SIGNS | {"{": "[", "}": "]", "【": "[", "】": "]", "。": ".", "%": "/100"}
"""For a character that has no meaning in a formula, this is what its writer probably meant."""


class FormulaError(Exception):
    """A fault between two positions of a formula.

    A `remedy` that is given apart from the `diagnosis` ends the message, and an offer to mend the fault can replace it.
    """

    def __init__(self, diagnosis: str, start: int, end: int, remedy: str = "") -> None:
        self.diagnosis = diagnosis
        self.message = f"{diagnosis} {remedy}" if remedy else diagnosis
        super().__init__(self.message)
        self.start = start
        self.end = end


class Term(NamedTuple):
    """One item of a formula in postfix order. It works on the last `operands` values before it."""

    kind: Literal["number", "name", "operator", "call", "unit"]
    text: str
    start: int
    end: int
    operands: int = 0
    statistic: str = ""

    @property
    def full_name(self) -> str:
        return f"{self.text}.{self.statistic}" if self.statistic else self.text

    def error(self, diagnosis: str, remedy: str = "") -> FormulaError:
        return FormulaError(diagnosis, self.start, self.end, remedy)


@lru_cache(maxsize=1 << 14)
def parse(text: str) -> tuple[Term, ...]:
    """Gives the terms of a formula in postfix order. Raises FormulaError."""
    if len(text) > LONGEST:
        message = f"The formula is longer than {LONGEST:,} characters. Move parts of it into Results."
        raise FormulaError(message, LONGEST, len(text))
    if not text.strip():
        raise FormulaError("The formula is blank. Type a number or a formula.", 0, len(text))
    return _Parser(text).whole()


def pop_operands(stack: list[_Value], term: Term) -> list[_Value]:
    """Takes the values that a term works on off the top of a stack, and gives them in their order."""
    first = len(stack) - term.operands
    operands = stack[first:]
    del stack[first:]
    return operands


def names_in(text: str) -> list[str]:
    """Lists the names that a formula reads, each with its statistic. A formula that cannot be parsed has none."""
    try:
        return [term.full_name for term in parse(text) if term.kind == "name"]
    except FormulaError:
        return []


def split_condition(text: str) -> tuple[str, str]:
    """Splits a draw link's condition into its comparison and its formula, so that `>=15` gives `>=` and `15`."""
    rest = text.lstrip()
    for comparison in COMPARISONS:
        if rest.startswith(comparison):
            return comparison, rest[len(comparison) :]
    raise FormulaError("A condition starts with <, <=, >, >=, == or !=.", 0, len(text), "For example: >=15")


class _Parser:
    """Reads a formula by recursive descent. Each rule takes its tokens, and adds its terms to `terms`."""

    def __init__(self, text: str) -> None:
        self.tokens = scan(text)
        self.at = 0
        self.depth = 0
        self.terms: list[Term] = []

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self) -> Token:
        self.at += 1
        return self.tokens[self.at - 1]

    def whole(self) -> tuple[Term, ...]:
        self.expression()
        if self.next.kind != "end":
            raise self.unexpected("an operator such as + or *")
        return tuple(self.terms)

    def deeper(self, rule: Callable[[], None]) -> None:
        """Follows a rule one level further in, and refuses a formula so deep that Python's stack could overflow."""
        self.depth += 1
        if self.depth > DEEPEST:
            message = f"The formula is more than {DEEPEST} levels deep."
            raise FormulaError(message, self.next.start, self.next.end, "Move inner parts into Results.")
        rule()
        self.depth -= 1

    def emit(self, operator: Token, operands: int) -> None:
        self.terms.append(Term("operator", operator.text, operator.start, operator.end, operands))

    def expression(self) -> None:
        """Reads operations, and then the `? a : b` that may follow them."""
        self.operations()
        if self.next.text == "?":
            question = self.take()
            self.deeper(self.expression)
            self.expect(":")
            self.deeper(self.expression)
            self.emit(question, 3)

    def operations(self) -> None:
        """Reads values with operators between them. An operator waits until one that is no stronger comes."""
        waiting: list[Token] = []
        self.signed()
        while self.next.text in _PRECEDENCE:
            level = _PRECEDENCE[self.next.text]
            while waiting and _PRECEDENCE[waiting[-1].text] >= level:
                self.emit(waiting.pop(), 2)
            waiting.append(self.take())
            self.signed()
        while waiting:
            self.emit(waiting.pop(), 2)

    def signed(self) -> None:
        """Reads a value with any signs before it and any power after it."""
        if self.next.text in ("-", "!", "+"):
            sign = self.take()
            self.deeper(self.signed)
            if sign.text != "+":
                self.emit(sign, 1)
            return
        self.value_with_unit()
        if self.next.text == "^":
            power = self.take()
            self.deeper(self.signed)
            self.emit(power, 2)

    def value_with_unit(self) -> None:
        start = self.next.start
        self.value()
        is_percent = self.next.text == "%" and takes_a_unit(self.tokens[self.at - 1])
        if is_percent or is_unit(self.tokens, self.at):
            unit = self.take()
            self.terms.append(Term("unit", unit.text, start, unit.end, 1))

    def value(self) -> None:
        """Reads a number, an expression in brackets, a call or a name."""
        token = self.next
        if token.kind not in ("number", "name") and token.text not in OPENERS:
            raise self.unexpected("a number or a name")
        self.take()
        if token.kind == "number":
            self.number(token)
        elif token.text in OPENERS:
            self.deeper(self.expression)
            self.expect(OPENERS[token.text])
        elif self.next.text in OPENERS:
            self.call(token)
        elif self.next.text == ".":
            self.statistic(token)
        else:
            self.terms.append(Term("name", token.text, token.start, token.end))

    def number(self, token: Token) -> None:
        if math.isinf(float(token.text)):
            raise FormulaError("This number is too large.", token.start, token.end, "Use a smaller one.")
        self.terms.append(Term("number", token.text, token.start, token.end))

    def statistic(self, owner: Token) -> None:
        """Reads the dot and the statistic that follow the name of an element."""
        self.take()
        if self.next.kind != "name":
            raise self.unexpected("a statistic such as CurCount")
        statistic = self.take()
        self.terms.append(Term("name", owner.text, owner.start, statistic.end, statistic=statistic.text))

    def call(self, name: Token) -> None:
        """Reads the brackets and the arguments that follow the name of a function."""
        closer = OPENERS[self.take().text]
        count = 0
        if self.next.text != closer:
            self.deeper(self.expression)
            count = 1
            while self.next.text == ",":
                self.take()
                self.deeper(self.expression)
                count += 1
        end = self.expect(closer).end
        self.terms.append(Term("call", name.text, name.start, end, count))

    def expect(self, symbol: str) -> Token:
        if self.next.text != symbol:
            raise self.unexpected(f'"{symbol}"')
        return self.take()

    def unexpected(self, wanted: str) -> FormulaError:
        """Makes the error for a next token that is not what was `wanted`."""
        token = self.next
        before = self.tokens[self.at - 1]
        if token.kind == "end":
            diagnosis = "The formula ends too soon."
            remedy = f"Add {wanted}."
        elif token.kind == "stray":
            meant = _MEANT_BY_STRAY.get(token.text) or unicodedata.normalize("NFKC", token.text)
            diagnosis = f'"{token.text}" has no meaning in a formula.'
            remedy = "Remove it." if meant == token.text else f'Write "{meant}" instead.'
        elif token.text == "," and before.kind == "number":
            diagnosis = "A comma cannot stand here."
            remedy = "Write numbers with a decimal point, as in 1.5."
        elif token.text in ("&", "|") and before.text == token.text:
            diagnosis = f'Write "{token.text}" once, not twice.'
            remedy = ""
        else:
            diagnosis = f'"{token.text}" cannot stand here.'
            remedy = f"Put {wanted} before it, or remove it."
        return FormulaError(diagnosis, token.start, token.end, remedy)
