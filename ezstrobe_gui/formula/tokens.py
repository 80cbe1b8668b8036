"""Splits a formula into tokens. It never fails, so half-typed text can be renamed and completed."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

from .names import continues_name, fold
from .units import unit_called

_NUMBER = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_SYMBOL = re.compile(r"<=|>=|==|!=|[-+*/^<>!&|?:,.()\[\]]")
_DOT_AND_DIGIT = re.compile(r"\.[0-9]")
OPENERS = {"(": ")", "[": "]"}


class Token(NamedTuple):
    """A number, a name or a symbol of a formula, with the position at which it starts."""

    kind: Literal["number", "name", "symbol", "stray", "end"]
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def scan(text: str) -> list[Token]:
    """Gives the tokens of a formula. The last one is always of the kind "end"."""
    tokens: list[Token] = []
    at = 0
    while at < len(text):
        if text[at].isspace():
            at += 1
            continue
        if _ends_with_a_name_at(tokens, at) and _DOT_AND_DIGIT.match(text, at):
            # This is not a number, but a heading that starts with a digit, as in Load.1stSt.
            tokens.append(Token("symbol", ".", at))
            tokens.append(_name_at(text, at + 1))
        else:
            tokens.append(_token_at(text, at))
        at = tokens[-1].end
    return [*tokens, Token("end", "", len(text))]


def _ends_with_a_name_at(tokens: list[Token], at: int) -> bool:
    return bool(tokens) and tokens[-1].kind == "name" and tokens[-1].end == at


def _token_at(text: str, at: int) -> Token:
    if match := _NUMBER.match(text, at):
        return Token("number", match[0], at)
    if match := _SYMBOL.match(text, at):
        return Token("symbol", match[0], at)
    if not text[at].isidentifier():
        return Token("stray", text[at], at)
    return _name_at(text, at)


def _name_at(text: str, at: int) -> Token:
    end = at + 1
    while end < len(text) and continues_name(text[end]):
        end += 1
    return Token("name", text[at:end], at)


def takes_a_unit(token: Token) -> bool:
    """Tells whether this token ends a number, a call or a bracket."""
    return token.kind == "number" or token.text in OPENERS.values()


def is_unit(tokens: list[Token], index: int) -> bool:
    """Tells whether this token is a unit of time. No name of an element can stand in its place."""
    token = tokens[index]
    if token.kind != "name" or not takes_a_unit(tokens[index - 1]):
        return False
    return unit_called(token.text) is not None and tokens[index + 1].text not in OPENERS


@lru_cache(maxsize=1 << 12)
def references(text: str) -> tuple[Token, ...]:
    """Gives the names of elements in a formula, and not its functions, its units or the statistics after a dot."""
    tokens = scan(text)
    names = []
    for index, token in enumerate(tokens):
        if token.kind != "name" or is_unit(tokens, index):
            continue
        if tokens[index - 1].text != "." and tokens[index + 1].text not in OPENERS:
            names.append(token)
    return tuple(names)


def rename(text: str, new_names: Mapping[str, str]) -> str:
    """Gives the formula with names replaced, and all else as it was typed. `new_names` is keyed by folded names."""
    pieces = []
    at = 0
    for token in references(text):
        pieces.append(text[at : token.start])
        pieces.append(new_names.get(fold(token.text), token.text))
        at = token.end
    return "".join(pieces) + text[at:]


def depth_change(symbol: str) -> int:
    """Gives 1 for an opening bracket, -1 for a closing one, and 0 for anything else."""
    if symbol in OPENERS:
        return 1
    if symbol in OPENERS.values():
        return -1
    return 0


def split_outside_brackets(text: str, separators: str) -> list[str]:
    """Splits a text at each of these characters that is not inside brackets."""
    pieces = [""]
    depth = 0
    for character in text:
        depth += depth_change(character)
        if character in separators and depth == 0:
            pieces.append("")
        else:
            pieces[-1] += character
    return pieces
