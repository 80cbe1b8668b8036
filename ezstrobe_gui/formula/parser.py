"""Turns a formula into postfix terms, so that nothing later needs to recurse."""

import math
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import Literal, NamedTuple

from .guesses import SIGNS
from .tokens import OPENERS, Token, is_unit, scan, takes_a_unit

LONGEST = 100_000
DEEPEST = 100
COMPARISONS = ("<=", ">=", "==", "!=", "<", ">")

_LEVELS = (("|",), ("&",), ("==", "!="), ("<", "<=", ">", ">="), ("+", "-"), ("*", "/"))
_PRECEDENCE = {symbol: level for level, symbols in enumerate(_LEVELS) for symbol in symbols}
_MEANT = SIGNS | {"{": "[", "}": "]", "【": "[", "】": "]", "。": ".", "%": "/100"}


class FormulaError(Exception):
    """A fault between two positions of a formula."""

    def __init__(self, message: str, start: int, end: int) -> None:
        super().__init__(message)
        self.message = message
        self.start = start
        self.end = end


class Term(NamedTuple):
    kind: Literal["number", "name", "operator", "call", "unit"]
    text: str
    start: int
    end: int
    operands: int = 0
    statistic: str = ""

    @property
    def full_name(self) -> str:
        return f"{self.text}.{self.statistic}" if self.statistic else self.text

    def error(self, message: str) -> FormulaError:
        return FormulaError(message, self.start, self.end)


@lru_cache(maxsize=1 << 14)
def parse(text: str) -> tuple[Term, ...]:
    if len(text) > LONGEST:
        message = f"The formula is longer than {LONGEST:,} characters. Move parts of it into Results."
        raise FormulaError(message, LONGEST, len(text))
    if not text.strip():
        raise FormulaError("The formula is blank. Type a number or a formula.", 0, len(text))
    return _Parser(text).whole()


def names_in(text: str) -> list[str]:
    """Lists the names that a formula reads, each with its statistic. A formula that cannot be parsed has none."""
    try:
        return [term.full_name for term in parse(text) if term.kind == "name"]
    except FormulaError:
        return []


def split_condition(text: str) -> tuple[str, str]:
    """A draw link's condition as its comparison and its formula: `>=15` gives `>=` and `15`."""
    rest = text.lstrip()
    for comparison in COMPARISONS:
        if rest.startswith(comparison):
            return comparison, rest[len(comparison) :]
    raise FormulaError("A condition starts with <, <=, >, >=, == or !=. For example: >=15", 0, len(text))


class _Parser:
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
        self.choice()
        if self.next.kind != "end":
            raise self.unexpected("an operator such as + or *")
        return tuple(self.terms)

    def deeper(self, rule: Callable[[], None]) -> None:
        self.depth += 1
        if self.depth > DEEPEST:
            message = f"The formula is more than {DEEPEST} levels deep. Move inner parts into Results."
            raise FormulaError(message, self.next.start, self.next.end)
        rule()
        self.depth -= 1

    def emit(self, operator: Token, operands: int) -> None:
        self.terms.append(Term("operator", operator.text, operator.start, operator.end, operands))

    def choice(self) -> None:
        waiting: list[Token] = []
        self.signed()
        while (level := _PRECEDENCE.get(self.next.text)) is not None:
            while waiting and _PRECEDENCE[waiting[-1].text] >= level:
                self.emit(waiting.pop(), 2)
            waiting.append(self.take())
            self.signed()
        while waiting:
            self.emit(waiting.pop(), 2)
        if self.next.text == "?":
            question = self.take()
            self.deeper(self.choice)
            self.expect(":")
            self.deeper(self.choice)
            self.emit(question, 3)

    def signed(self) -> None:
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
        token = self.next
        if token.kind not in ("number", "name") and token.text not in OPENERS:
            raise self.unexpected("a number or a name")
        self.take()
        if token.kind == "number":
            if math.isinf(float(token.text)):
                raise FormulaError("This number is too large. Use a smaller one.", token.start, token.end)
            self.terms.append(Term("number", token.text, token.start, token.end))
        elif token.text in OPENERS:
            self.deeper(self.choice)
            self.expect(OPENERS[token.text])
        elif self.next.text in OPENERS:
            self.call(token)
        elif self.next.text == ".":
            self.take()
            if self.next.kind != "name":
                raise self.unexpected("a statistic such as CurCount")
            statistic = self.take()
            self.terms.append(Term("name", token.text, token.start, statistic.end, 0, statistic.text))
        else:
            self.terms.append(Term("name", token.text, token.start, token.end))

    def call(self, name: Token) -> None:
        closer = OPENERS[self.take().text]
        count = 0
        while self.next.text == "," if count else self.next.text != closer:
            if count:
                self.take()
            self.deeper(self.choice)
            count += 1
        self.terms.append(Term("call", name.text, name.start, self.expect(closer).end, count))

    def expect(self, symbol: str) -> Token:
        if self.next.text != symbol:
            raise self.unexpected(f'"{symbol}"')
        return self.take()

    def unexpected(self, wanted: str) -> FormulaError:
        token = self.next
        before = self.tokens[self.at - 1]
        if token.kind == "end":
            message = f"The formula ends too soon. Add {wanted}."
        elif token.kind == "stray":
            meant = _MEANT.get(token.text) or unicodedata.normalize("NFKC", token.text)
            remedy = "Remove it." if meant == token.text else f'Write "{meant}" instead.'
            message = f'"{token.text}" has no meaning in a formula. {remedy}'
        elif token.text == "," and before.kind == "number":
            message = "A comma cannot stand here. Write numbers with a decimal point, as in 1.5."
        elif token.text in ("&", "|") and before.text == token.text:
            message = f'Write "{token.text}" once, not twice.'
        else:
            message = f'"{token.text}" cannot stand here. Put {wanted} before it, or remove it.'
        return FormulaError(message, token.start, token.end)
