"""What a formula that will not do was probably meant to be."""

import re

from .tokens import OPENERS, Token, scan
from .units import unit_called

SIGNS = {"=": "==", "×": "*", "÷": "/", "−": "-", "–": "-", "≥": ">=", "≤": "<=", "≠": "!=", ";": ","}
_PAIRS = {"&&": "&", "||": "|", "<>": "!=", "=>": ">=", "=<": "<="}
_WORDS = {"and": "&", "or": "|"}
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?|\.[0-9]+")
_BETWEEN = re.compile(r"\s*(?:[-–—,;~]|\.\.+|to)\s*|\s+", re.IGNORECASE)
_LONGEST = 2000


def guesses(text: str) -> list[str]:
    """The likeliest first. Whether they suit the place where the formula stands is for the caller to check."""
    if len(text) > _LONGEST:
        return []
    found = [*_distribution(text), *_decimal(text)]
    found = found or [with_usual_signs(text), with_usual_signs(text.strip().removeprefix("=").lstrip())]
    return [guess for guess in dict.fromkeys(found) if guess.strip() not in ("", text.strip())]


def _distribution(text: str) -> list[str]:
    """Two or three rising numbers, with or without brackets."""
    inner = text.strip()
    if inner and OPENERS.get(inner[0]) == inner[-1]:
        inner = inner[1:-1].strip()
    numbers = _BETWEEN.split(inner)
    if len(numbers) not in (2, 3) or not all(_NUMBER.fullmatch(n) and not re.match(r"0\d", n) for n in numbers):
        return []
    values = [float(number) for number in numbers]
    if values != sorted(values) or values[0] == values[-1]:
        return []
    return [f"{'Uniform' if len(numbers) == 2 else 'Triangular'}[{','.join(numbers)}]"]


def three_estimates(text: str) -> str | None:
    """Gives the distribution that was probably meant by a duration such as 8/10/14, which is a legal division."""
    estimates, _, unit = text.strip().rpartition(" ")
    if not unit_called(unit):
        estimates = text
        unit = ""
    if estimates.count("/") != 2:
        return None
    meant = _distribution(estimates.replace("/", ","))
    return f"{meant[0]} {unit}".strip() if meant else None


def fraction_of_a_unit(text: str) -> str | None:
    """Gives what was probably meant by a duration such as 1/2 h, in which the unit belongs to the divisor."""
    match = re.fullmatch(r"\s*([0-9.]+\s*/\s*[0-9.]+)\s*([^\W\d]+)\s*", text)
    return f"({match[1]}) {match[2]}" if match and unit_called(match[2]) else None


def _decimal(text: str) -> list[str]:
    """Three digits after the comma may be thousands."""
    if not (match := re.fullmatch(r"([0-9]+),([0-9]+)", text.strip())):
        return []
    return [match[1] + match[2]] * (len(match[2]) == 3 and match[1] != "0") + [f"{match[1]}.{match[2]}"]


def with_usual_signs(text: str) -> str:
    """With & | ! == in place of and, or, not, = and the like. All else stays as typed."""
    tokens = scan(text)
    pieces = []
    at = 0
    depth = 0
    negated: list[int] = []  # The depths at which a bracket opened for a "not" has yet to close.
    after_value = False
    for index, token in enumerate(tokens):
        if token.start < at:
            continue
        gap = text[at : token.start]
        sign = SIGNS.get(token.text, token.text)
        end = token.end
        if (pair := text[token.start : token.start + 2]) in _PAIRS:
            sign = _PAIRS[pair]
            end = token.start + 2
        elif after_value:
            sign = _WORDS.get(token.text.casefold(), sign)
        while negated and negated[-1] == depth and sign in ("&", "|", "?", ":", ",", ")", "]", ""):
            gap = ")" + gap
            negated.pop()
        if not after_value and token.text.casefold() == "not" and _starts_value(tokens[index + 1]):
            # "not a > 3" denies the comparison, but ! binds more tightly than > does.
            sign = "!" if _is_one_value(tokens[index + 1 :]) else "!("
            end = tokens[index + 1].start
            negated += [depth] * (sign == "!(")
        depth += (sign in OPENERS) - (sign in OPENERS.values())
        after_value = sign in OPENERS.values() or (sign == token.text and token.kind in ("name", "number"))
        pieces += [gap, sign]
        at = end
    return "".join(pieces)


def _starts_value(token: Token) -> bool:
    return token.kind in ("name", "number") or token.text in OPENERS


def _is_one_value(tokens: list[Token]) -> bool:
    """Whether no operator comes before the end of the clause."""
    depth = 0
    for token in tokens:
        depth += (token.text in OPENERS) - (token.text in OPENERS.values())
        if depth < 0 or (depth == 0 and token.text.casefold() in (*_WORDS, "&", "|", "?", ":", ",")):
            break
        if depth == 0 and token.kind in ("symbol", "stray") and token.text not in (".", *OPENERS.values()):
            return False
    return True
