"""What to offer and to say while a formula is being typed."""

from dataclasses import replace
from typing import NamedTuple

from ..formula.functions import FUNCTION_NAMES, FUNCTIONS, Function
from ..formula.names import fold
from ..formula.tokens import OPENERS, scan
from . import statistics
from .checks import Problem
from .checks.formulas import site_problems, trial_site
from .edits import label_parts
from .elements import Element
from .fields import Site, is_optional
from .scope import Scope

_MOST_OFFERED = 50


class Completions(NamedTuple):
    start: int
    """Where the word that they replace begins."""
    words: list[str]


def completions(scope: Scope, text: str, cursor: int) -> Completions:
    tokens = scan(text[:cursor])[:-1]
    typed = tokens.pop().text if tokens and tokens[-1].kind == "name" and tokens[-1].end == cursor else ""
    if len(tokens) >= 2 and tokens[-1].text == ".":
        kept = scope.statistics_of(tokens[-2].text)
        known = [statistic.name for statistic in kept]
        if not any(fold(name).startswith(fold(typed)) for name in known):
            known = [statistic.column for statistic in kept if statistics.headed(statistic.column)]
    elif typed and not (tokens and tokens[-1].kind == "number"):
        known = [*scope.value_names(), *(f"{name}[" for name in FUNCTION_NAMES)]
        known += [f"{name}." for name in scope.owner_names()]
    else:
        known = []
    words = [word for word in known if fold(word).startswith(fold(typed))]
    finished = any(fold(word) == fold(typed) for word in words)
    return Completions(cursor - len(typed), [] if finished else words[:_MOST_OFFERED])


def open_call(text: str, cursor: int) -> tuple[Function, int] | None:
    """The function whose brackets the cursor is in, and which of its listed arguments it is at."""
    calls: list[tuple[Function | None, int]] = []
    before = ""
    for token in scan(text[:cursor]):
        if token.text in OPENERS:
            calls.append((FUNCTIONS.get(fold(before)), 0))
        elif token.text in OPENERS.values() and calls:
            calls.pop()
        elif token.text == "," and calls:
            calls[-1] = calls[-1][0], calls[-1][1] + 1
        before = token.text
    for function, argument in reversed(calls):
        if function:
            return function, min(argument, len(function.argument_names) - 1)
    return None


def assess(scope: Scope, element: Element, path: str, text: str) -> Problem | None:
    """The first thing that would be wrong if the field held this text."""
    if not text.strip() and is_optional(path):
        return None
    return next(site_problems(scope, trial_site(Site(element, path), text)), None)


def assess_label(scope: Scope, element: Element, path: str, text: str) -> Problem | None:
    """As `assess`, where a condition may be followed by a comma and its amount."""
    start = 0
    for field, part in (label_parts(text) if path == "condition" else {path: text}).items():
        if problem := assess(scope, element, field, part):
            before = text[:start]
            after = text[start + len(part) :]
            offers = tuple(offer._replace(text=before + offer.text + after) for offer in problem.offers)
            span = problem.span and (problem.span[0] + start, problem.span[1] + start)
            return replace(problem, span=span, offers=offers)
        start += len(part) + 1
    return None
