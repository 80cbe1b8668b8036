"""Edits of a repetitive project's units."""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import replace

from ...errors import ModelError
from .kinds import Repetitive
from .precedence import items_of, unquoted


def with_units(plan: Repetitive, units: tuple[str, ...]) -> Repetitive:
    """Work stays with a unit of the same name, and with one that was renamed. A new unit copies the one before."""
    places = _former_places(plan.units, units)

    def work(amounts: tuple[str, ...]) -> tuple[str, ...]:
        amounts += (amounts[-1:] or ("",)) * (max(len(plan.units), 1) - len(amounts))
        return tuple(amounts[place] for place in places)

    return replace(plan, units=units, activities=tuple(replace(job, work=work(job.work)) for job in plan.activities))


def _former_places(old: Sequence[str], new: Sequence[str]) -> list[int]:
    """A new name renames the old unit in its place, if the name of that one is gone."""
    unclaimed: dict[str, deque[int]] = defaultdict(deque)
    for place, name in enumerate(old):
        unclaimed[name].append(place)
    kept = [unclaimed[name].popleft() if unclaimed[name] else None for name in new]
    gone = set(range(len(old))) - set(kept)
    places, before = [], -1
    for former in kept:
        before = before + (before + 1 in gone) if former is None else former
        places.append(max(before, 0))
    return places


def without_unit(plan: Repetitive, number: int) -> Repetitive:
    jobs = (replace(job, work=job.work[:number] + job.work[number + 1 :]) for job in plan.activities)
    return replace(plan, units=plan.units[:number] + plan.units[number + 1 :], activities=tuple(jobs))


def units_from(text: str, units: tuple[str, ...]) -> tuple[str, ...]:
    """Names between commas, or a count. Raises ModelError."""
    if not text.strip().isdecimal():
        return tuple(map(unquoted, items_of(text)))
    if len(text) > 9 or not 1 <= int(text) <= 5000:
        raise ModelError("Type from 1 to 5000 units, or their names between commas.")
    stem = units[-1].rstrip("0123456789") if units and units[-1][-1:].isdigit() else "Unit "
    return (*units, *(f"{stem}{number + 1}" for number in range(len(units), int(text))))[: int(text)]
