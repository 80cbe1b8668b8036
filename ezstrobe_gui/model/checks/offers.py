"""Offers ways to mend a formula, each of which the user can take in one step."""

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
"""The value of a Parameter that an offer adds."""
_LONGEST_QUOTED = 40
_QUOTED_BEFORE_A_CHANGE = 10


def with_offers(problem: Problem, text: str, fault: FormulaError | None, suits: Callable[[str], bool]) -> Problem:
    """Gives a formula's problem with the ways to mend it, and with a message that names them.

    `suits` tells whether another text would do in the same place.
    """
    if isinstance(fault, UnknownName):
        return replace(problem, offers=_offers_for_name(text, fault, suits))
    meant = [guess for guess in guesses(text) if suits(guess)]
    if not meant:
        return problem
    offers = tuple(Offer(f"Use {_quoted(guess, text)}", guess) for guess in meant)
    choices = " or ".join(_quoted(guess, text) for guess in meant)
    # The usual remedy would mislead, unless it is the one about decimal points.
    has_decimal_comma = any(guess.replace(".", ",") == text.strip() for guess in meant)
    kept = problem.diagnosis if problem.diagnosis and not has_decimal_comma else problem.message
    return replace(problem, message=f"{kept} Did you mean {choices}?", offers=offers)


def _quoted(guess: str, text: str) -> str:
    """Quotes a guess. A long one is quoted from just before the first place at which it differs from the text."""
    start = _first_difference(guess, text) - _QUOTED_BEFORE_A_CHANGE
    if len(guess) > _LONGEST_QUOTED and start > 0:
        guess = "…" + guess[start:]
    return shorten(guess, _LONGEST_QUOTED)


def _first_difference(one: str, other: str) -> int:
    """Gives the first position at which two texts have different characters, or 0 if there is none."""
    for position in range(min(len(one), len(other))):
        if one[position] != other[position]:
            return position
    return 0


def _offers_for_name(text: str, fault: UnknownName, suits: Callable[[str], bool]) -> tuple[Offer, ...]:
    """Offers to respell an unknown name, and to add a Parameter that has it."""
    offers = []
    respelt = text[: fault.start] + fault.meant + text[fault.end :]
    if fault.meant and suits(respelt):
        offers.append(Offer(f"Use {fault.meant}", respelt))
    if fault.name and not name_fault(fault.name):
        offers.append(Offer(f"Add Parameter {fault.name} = {FIRST_VALUE}", text, parameter=fault.name))
    return tuple(offers)


def with_parameter_of(model: M, offer: Offer) -> M:
    """Adds the Parameter that an offer names, if it names one."""
    if not offer.parameter:
        return model
    return replace(model, parameters=(*model.parameters, Parameter(name=offer.parameter, value=FIRST_VALUE)))
