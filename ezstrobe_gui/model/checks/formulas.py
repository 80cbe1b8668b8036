"""Checks each formula, and that it suits the place where it stands."""

from collections.abc import Iterator
from dataclasses import replace

from ...formula.binding import Bound
from ...formula.parser import FormulaError
from .. import statistics
from ..elements import MOST_BINS, Result, new_key
from ..fields import Role, Site, sites, with_value
from ..scope import BrokenDefinition, Reading, Scope, UnknownName
from .drawn import drawn_fault
from .offers import with_offers
from .problem import FAULT_IF_REACHED, Problem, error, in_formula, warning
from .resources import reading_fault


def formula_problems(scope: Scope) -> Iterator[Problem]:
    for site in sites(scope.diagram):
        yield from site_problems(scope, site)


def site_problems(scope: Scope, site: Site) -> Iterator[Problem]:
    """Yields the problems of one formula, with offers to mend those that can be mended."""

    def suits(text: str) -> bool:
        trial = trial_site(site, text)
        if isinstance(_binding_fault(scope, trial), UnknownName):
            return True  # A name that is still unknown gets an offer of its own afterwards.
        return not any(problem.is_error for problem in _problems_without_offers(scope, trial))

    for problem in _problems_without_offers(scope, site):
        if problem.is_error or problem.code == "negative-duration":
            yield with_offers(problem, site.text, _binding_fault(scope, site), suits)
        else:
            yield problem


def trial_site(site: Site, text: str) -> Site:
    """Gives a site as it would be with this text, on a copy of its element that is not in the diagram."""
    element = with_value(site.element, site.path, text)
    return Site(replace(element, key=new_key()), site.path)


def _binding_fault(scope: Scope, site: Site) -> FormulaError | None:
    try:
        scope.at(site)
    except FormulaError as fault:
        return fault
    return None


def _problems_without_offers(scope: Scope, site: Site) -> Iterator[Problem]:
    try:
        bound = scope.at(site)
    except BrokenDefinition:
        return  # The definition itself is reported.
    except FormulaError as fault:
        yield in_formula("formula", site, fault)
        return
    if bound.fault and site.role is Role.FIXED:
        yield in_formula("formula", site, bound.fault)
    elif bound.fault:
        yield in_formula(FAULT_IF_REACHED, site, bound.fault, is_error=not isinstance(site.element, Result))
    elif bound.constant is None:
        for reading in scope.readings(site):
            if message := _reading_fault(scope, site, reading):
                yield error("statistic", site, message)
        yield from _role_problems(site, bound)
    else:
        yield from _range_problems(scope, site, bound.constant)


def _reading_fault(scope: Scope, site: Site, reading: Reading) -> str | None:
    """Says why the formula at a site cannot read this statistic, if it cannot."""
    if reading.statistic in statistics.OF_THE_END and not isinstance(site.element, Result):
        return f"{reading.statistic} is known only once the run is over. Use it in a Result, or in a study."
    return reading_fault(scope, reading) or drawn_fault(scope, site, reading)


def _role_problems(site: Site, bound: Bound) -> Iterator[Problem]:
    """Checks that a formula which is not constant varies only in ways that its place allows."""
    reads_run = "clock" in bound.uses or any(isinstance(use, Reading) for use in bound.uses)
    if site.role is Role.FIXED:
        message = "It must be one fixed number. Use a number, or Parameters that are not random."
        yield error("not-fixed", site, message)
    elif site.role is Role.BEFORE and reads_run:
        message = (
            "It is evaluated before the run, when there is no clock and no statistic yet. "
            "Use numbers and Parameters here, or make it a Result."
        )
        yield error("too-early", site, message)
    elif site.role is Role.TEST and bound.random:
        message = "It may not be random. Sample the value in a Parameter, or use a Fork for chance."
        yield error("random-test", site, message)
    elif site.role is Role.TEST and "clock" in bound.uses:
        message = (
            "It uses SimTime, but is tested only when an activity starts or ends, so it may act late. "
            "For a shift or a break use working hours. To act at an exact time, add an activity that ends then."
        )
        yield warning("clock-in-test", site, message)


def _range_problems(scope: Scope, site: Site, value: float) -> Iterator[Problem]:
    """Checks that the value of a constant formula is one that its field may have."""
    field = site.path.split(".")[-1]
    if field in ("initial", "amount", "weight") and value < 0:
        yield error(FAULT_IF_REACHED, site, f"It is negative ({value:g}).").with_remedy("Make it 0 or more.")
    elif field in ("time_limit", "warm_up", "content", "cost", "limit", "target") and value < 0:
        yield error("range", site, f"It is negative ({value:g}).").with_remedy("Make it 0 or more.")
    elif field == "between" and value <= 0:
        diagnosis = "A unit would break down again as soon as it is repaired."
        yield error("range", site, diagnosis).with_remedy("Make it above 0.")
    elif field in ("duration", "repair") and value < 0:
        yield warning("negative-duration", site, "It is negative and counts as 0.").with_remedy("Make it 0 or more.")
    elif field in ("divisor", "starts", "per") and value <= 0:
        yield error("range", site, "It must be above 0.").with_remedy("Make it larger.")
    elif field == "bins" and not (1 <= value <= MOST_BINS and value.is_integer()):
        yield error("range", site, f"The number of bins must be a whole number from 1 to {MOST_BINS:,}.")
    elif field == "high":
        path_of_low = site.path.removesuffix("high") + "low"
        low = scope.constant(Site(site.element, path_of_low))
        if low is not None and value <= low:
            diagnosis = f"The histogram must end above its start, {low:g}."
            yield error("range", site, diagnosis).with_remedy("Make it larger.")
