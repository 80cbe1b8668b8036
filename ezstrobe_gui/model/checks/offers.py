"""Ways to mend a formula, each of which the user can take in one step."""

from collections.abc import Callable
from dataclasses import replace

from ...formula.guesses import guesses
from ...formula.names import name_fault
from ...formula.parser import FormulaError
from ...words import shorten
from ..base import M
from ..elements import Parameter
from ..scope import UnknownName
from .problem import Offer, Problem

FIRST_VALUE = "1"
_MOST_QUOTED = 40
_LEAD = 10


def with_offers(problem: Problem, text: str, fault: FormulaError | None, suits: Callable[[str], bool]) -> Problem:
    """`suits` says whether another text would do in the same place. The message names what is offered."""
    if isinstance(fault, UnknownName):
        return replace(problem, offers=_for_name(text, fault, suits))
    meant = [guess for guess in guesses(text) if suits(guess)]
    if not meant:
        return problem
    # The usual remedy would mislead, unless it is the one about decimal points.
    is_decimal = any(guess.replace(".", ",") == text.strip() for guess in meant)
    said = problem.message if is_decimal else problem.message.partition(". ")[0].removesuffix(".") + "."
    question = f"Did you mean {' or '.join(_quoted(guess, text) for guess in meant)}?"
    offers = tuple(Offer(f"Use {_quoted(guess, text)}", guess) for guess in meant)
    return replace(problem, message=f"{said} {question}", offers=offers)


def _quoted(guess: str, text: str) -> str:
    """A long one from just before its first change."""
    same = next((n for n, (a, b) in enumerate(zip(guess, text, strict=False)) if a != b), 0)
    is_cut = len(guess) > _MOST_QUOTED and same > _LEAD
    return shorten("…" + guess[same - _LEAD :] if is_cut else guess, _MOST_QUOTED)


def _for_name(text: str, fault: UnknownName, suits: Callable[[str], bool]) -> tuple[Offer, ...]:
    offers = []
    if fault.meant and suits(respelt := text[: fault.start] + fault.meant + text[fault.end :]):
        offers.append(Offer(f"Use {fault.meant}", respelt))
    if fault.name and not name_fault(fault.name):
        offers.append(Offer(f"Add Parameter {fault.name} = {FIRST_VALUE}", text, fault.name))
    return tuple(offers)


def with_parameter_of(model: M, offer: Offer) -> M:
    if not offer.parameter:
        return model
    return replace(model, parameters=(*model.parameters, Parameter(name=offer.parameter, value=FIRST_VALUE)))
