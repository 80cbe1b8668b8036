"""Guesses what a faulty formula was meant to be."""

import re

from .tokens import OPENERS, Token, depth_change, scan
from .units import unit_called

_ARITHMETIC_SIGNS = {"×": "*", "÷": "/", "−": "-", "–": "-"}
_COMPARISON_SIGNS = {"=": "==", "≥": ">=", "≤": "<=", "≠": "!="}
SIGNS = _ARITHMETIC_SIGNS | _COMPARISON_SIGNS | {";": ","}
"""For each sign that people type, this is the one that a formula uses."""
_PAIRS = {"&&": "&", "||": "|", "<>": "!=", "=>": ">=", "=<": "<="}
_WORDS = {"and": "&", "or": "|"}
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?|\.[0-9]+")
_BETWEEN = re.compile(r"\s*(?:[-–—,;~]|\.\.+|to)\s*|\s+", re.IGNORECASE)
_LEADING_ZERO = re.compile(r"0\d")
_ENDS_OF_A_CLAUSE = ("&", "|", "?", ":", ",")
_LONGEST = 2000


def guesses(text: str) -> list[str]:
    """Lists what may have been meant, the likeliest first. The caller must check that a guess suits its place."""
    if len(text) > _LONGEST:
        return []
    found = []
    if distribution := _as_a_distribution(text):
        found.append(distribution)
    found += _as_a_number_with_a_comma(text)
    if not found:
        without_equals_sign = text.strip().removeprefix("=").lstrip()
        found = [with_usual_signs(text), with_usual_signs(without_equals_sign)]
    return [guess for guess in dict.fromkeys(found) if guess.strip() not in ("", text.strip())]


def _as_a_distribution(text: str) -> str | None:
    """Reads two or three rising numbers, with or without brackets, as a Uniform or a Triangular."""
    inner = text.strip()
    if inner and OPENERS.get(inner[0]) == inner[-1]:
        inner = inner[1:-1].strip()
    numbers = _BETWEEN.split(inner)
    if len(numbers) not in (2, 3) or not all(map(_is_a_plain_number, numbers)):
        return None
    values = [float(number) for number in numbers]
    if values != sorted(values) or values[0] == values[-1]:
        return None
    name = "Uniform" if len(numbers) == 2 else "Triangular"
    return f"{name}[{','.join(numbers)}]"


def _is_a_plain_number(text: str) -> bool:
    """Tells whether this is a number by itself. One with a leading zero is rather the end of another, as in 1,05."""
    return bool(_NUMBER.fullmatch(text)) and not _LEADING_ZERO.match(text)


def three_estimates(text: str) -> str | None:
    """Gives the distribution that was probably meant by a duration such as 8/10/14, which is a legal division."""
    estimates, _, unit = text.strip().rpartition(" ")
    if not unit_called(unit):
        estimates = text
        unit = ""
    if estimates.count("/") != 2:
        return None
    meant = _as_a_distribution(estimates.replace("/", ","))
    return f"{meant} {unit}".strip() if meant else None


def fraction_of_a_unit(text: str) -> str | None:
    """Gives what was probably meant by a duration such as 1/2 h, in which the unit belongs to the divisor."""
    match = re.fullmatch(r"\s*([0-9.]+\s*/\s*[0-9.]+)\s*([^\W\d]+)\s*", text)
    return f"({match[1]}) {match[2]}" if match and unit_called(match[2]) else None


def _as_a_number_with_a_comma(text: str) -> list[str]:
    """Reads a comma as a decimal point. If three digits follow it, it more likely marks thousands."""
    match = re.fullmatch(r"([0-9]+),([0-9]+)", text.strip())
    if not match:
        return []
    before, after = match.groups()
    decimal = f"{before}.{after}"
    if len(after) == 3 and before != "0":
        return [before + after, decimal]
    return [decimal]


def with_usual_signs(text: str) -> str:
    """Puts & | ! == in the place of and, or, not, = and the like. All else stays as it was typed."""
    tokens = scan(text)
    pieces = []
    at = 0
    depth = 0
    open_negations: list[int] = []  # These are the depths at which a bracket opened for a "not" has yet to close.
    is_after_a_value = False
    for index, token in enumerate(tokens):
        if token.start < at:
            continue  # It was the second half of a pair.
        sign, end = _usual_sign(text, token, is_after_a_value)
        while open_negations and open_negations[-1] == depth and _ends_a_negation(sign):
            pieces.append(")")
            open_negations.pop()
        is_a_not = not is_after_a_value and token.text.casefold() == "not"
        if is_a_not and _starts_value(tokens[index + 1]):
            end = tokens[index + 1].start
            if _is_one_value(tokens[index + 1 :]):
                sign = "!"
            else:
                # "not a > 3" denies the comparison, but ! binds more tightly than > does.
                sign = "!("
                open_negations.append(depth)
        depth += depth_change(sign)
        is_a_value = token.kind in ("name", "number") and sign == token.text
        is_after_a_value = is_a_value or sign in OPENERS.values()
        pieces.append(text[at : token.start])
        pieces.append(sign)
        at = end
    return "".join(pieces)


def _usual_sign(text: str, token: Token, is_after_a_value: bool) -> tuple[str, int]:
    """Gives what to write for a token, and the position at which the text that it replaces ends."""
    pair = text[token.start : token.start + 2]
    if pair in _PAIRS:
        return _PAIRS[pair], token.start + 2
    word = token.text.casefold()
    if is_after_a_value and word in _WORDS:
        return _WORDS[word], token.end
    return SIGNS.get(token.text, token.text), token.end


def _ends_a_negation(sign: str) -> bool:
    is_the_end = sign == ""
    return is_the_end or sign in _ENDS_OF_A_CLAUSE or sign in OPENERS.values()


def _starts_value(token: Token) -> bool:
    return token.kind in ("name", "number") or token.text in OPENERS


def _is_one_value(tokens: list[Token]) -> bool:
    """Tells whether the clause that these tokens begin ends before any operator."""
    depth = 0
    for token in tokens:
        depth += depth_change(token.text)
        if depth > 0:
            continue
        if depth < 0 or token.text in _ENDS_OF_A_CLAUSE or token.text.casefold() in _WORDS:
            break
        is_part_of_a_value = token.text == "." or token.text in OPENERS.values()
        if token.kind in ("symbol", "stray") and not is_part_of_a_value:
            return False
    return True
