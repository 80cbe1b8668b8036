"""Works out what to offer and to say while a formula is being typed."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from ..formula.functions import FUNCTION_NAMES, FUNCTIONS, Function
from ..formula.names import fold
from ..formula.tokens import OPENERS, scan
from . import statistics
from .checks import Problem
from .checks.formulas import site_problems, trial_site
from .edits import typed_fields
from .elements import Element
from .fields import Site, is_optional
from .scope import Scope

_MOST_OFFERED = 50


class Completions(NamedTuple):
    """The words that could complete the one at the cursor."""

    start: int
    """Where the word that they replace begins."""
    words: list[str]


def completions(scope: Scope, text: str, cursor: int) -> Completions:
    """Finds the words that begin with what is typed at the cursor. It offers none once that is a whole word."""
    tokens = scan(text[:cursor])[:-1]  # The last token only marks the end.
    typed = ""
    if tokens and tokens[-1].kind == "name" and tokens[-1].end == cursor:
        typed = tokens.pop().text
    follows_a_dot = len(tokens) >= 2 and tokens[-1].text == "."
    follows_a_number = bool(tokens) and tokens[-1].kind == "number"
    if follows_a_dot:
        words = _statistics_beginning(typed, scope, owner=tokens[-2].text)
    elif typed and not follows_a_number:
        words = _names_beginning(typed, scope)
    else:
        words = []
    is_finished = any(fold(word) == fold(typed) for word in words)
    return Completions(cursor - len(typed), [] if is_finished else words[:_MOST_OFFERED])


def _statistics_beginning(typed: str, scope: Scope, owner: str) -> list[str]:
    """Lists the owner's statistics whose names begin so or, if there is none, their headings that do."""
    kept = scope.statistics_of(owner)
    if names := _beginning(typed, [statistic.name for statistic in kept]):
        return names
    headings = [statistic.column for statistic in kept if statistics.headed(statistic.column)]
    return _beginning(typed, headings)


def _names_beginning(typed: str, scope: Scope) -> list[str]:
    """Lists the values, functions and nodes that begin so, each with the bracket or dot that must follow it."""
    names = scope.value_names()
    names += [f"{name}[" for name in FUNCTION_NAMES]
    names += [f"{name}." for name in scope.owner_names()]
    return _beginning(typed, names)


def _beginning(typed: str, words: list[str]) -> list[str]:
    return [word for word in words if fold(word).startswith(fold(typed))]


@dataclass
class _OpenBracket:
    """A bracket that is not yet closed. It has no function if it only groups."""

    function: Function | None
    commas: int = 0


def open_call(text: str, cursor: int) -> tuple[Function, int] | None:
    """Finds the function whose brackets the cursor is in, and which of its listed arguments the cursor is at."""
    brackets: list[_OpenBracket] = []
    previous = ""
    for token in scan(text[:cursor]):
        if token.text in OPENERS:
            brackets.append(_OpenBracket(FUNCTIONS.get(fold(previous))))
        elif token.text in OPENERS.values() and brackets:
            brackets.pop()
        elif token.text == "," and brackets:
            brackets[-1].commas += 1
        previous = token.text
    for bracket in reversed(brackets):
        if bracket.function:
            last_argument = len(bracket.function.argument_names) - 1
            return bracket.function, min(bracket.commas, last_argument)
    return None


def assess(scope: Scope, element: Element, path: str, text: str) -> Problem | None:
    """Gives the first problem that there would be if a field held this text."""
    if not text.strip() and is_optional(path):
        return None
    trial = trial_site(Site(element, path), text)
    return next(site_problems(scope, trial), None)


def assess_label(scope: Scope, element: Element, path: str, text: str) -> Problem | None:
    """Gives the first problem with a label's text, in which a condition may be followed by a comma and its amount."""
    start = 0
    for field, part in typed_fields(path, text).items():
        end = start + len(part)
        if problem := assess(scope, element, field, part):
            return _within_label(problem, before=text[:start], after=text[end:])
        start = end + len(",")
    return None


def _within_label(problem: Problem, before: str, after: str) -> Problem:
    """Makes a problem with one part of a label point into the whole label, and offer whole labels."""
    offers = tuple(offer._replace(text=before + offer.text + after) for offer in problem.offers)
    if problem.span is None:
        return replace(problem, offers=offers)
    start, end = problem.span
    span = (len(before) + start, len(before) + end)
    return replace(problem, span=span, offers=offers)
