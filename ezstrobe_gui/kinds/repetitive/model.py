"""Defines a repetitive project, and the edits of its units."""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass, replace
from string import digits
from typing import Self

from ...errors import ModelError
from ..plan.precedence import LinkedJob, LinkedPlan, items_of, unquoted

_MOST_UNITS = 5000
_LONGEST_COUNT = 9
"""A longer text is not even converted to a number."""


@dataclass(frozen=True, kw_only=True)
class RepeatedJob(LinkedJob):
    """An activity that one crew repeats in every unit. Its time in a unit is the work there, divided by its rate."""

    rate: str = ""
    work: tuple[str, ...] = ()
    idle_cost: str = "0"

    formulas = ("rate", "work", "idle_cost")


@dataclass(frozen=True, kw_only=True)
class Repetitive(LinkedPlan):
    """A plan whose crews work in turn through the same units, such as floors or houses."""

    units: tuple[str, ...] = ()
    activities: tuple[RepeatedJob, ...] = ()
    confidence: str = "0.8"
    interval: str = "0"
    round_durations: bool = False
    day_cost: str = "0"

    kind = "repetitive"
    formulas = ("confidence", "interval", "day_cost")
    has_steps = True

    def edited(self, key: int, path: str, value: object) -> Self:
        if path == "units":
            return self.with_units(units_from(str(value), self.units))
        return super().edited(key, path, value)

    def with_units(self, units: tuple[str, ...]) -> Self:
        """Replaces the units. Work stays with a unit that is kept or renamed, and a new unit copies the one before."""
        places = _former_places(self.units, units)
        count = max(len(self.units), 1)
        jobs = []
        for job in self.activities:
            last_amount = job.work[-1] if job.work else ""
            amounts = padded(job.work, count, last_amount)
            work = tuple(amounts[place] for place in places)
            jobs.append(replace(job, work=work))
        return replace(self, units=units, activities=tuple(jobs))

    def without_unit(self, number: int) -> Self:
        jobs = tuple(replace(job, work=_without(job.work, number)) for job in self.activities)
        return replace(self, units=_without(self.units, number), activities=jobs)


def padded(amounts: Sequence[str], count: int, filler: str = "") -> list[str]:
    """Lengthens a list of amounts of work, until it has at least `count`."""
    return [*amounts] + [filler] * (count - len(amounts))


def _without(items: tuple[str, ...], number: int) -> tuple[str, ...]:
    return items[:number] + items[number + 1 :]


def _former_places(old: Sequence[str], new: Sequence[str]) -> list[int]:
    """Gives, for each new unit, the place of the old unit whose work it takes.

    A new name renames the old unit in its place, if the name of that one is gone.
    """
    unclaimed: dict[str, deque[int]] = defaultdict(deque)
    for place, name in enumerate(old):
        unclaimed[name].append(place)
    namesakes = [unclaimed[name].popleft() if unclaimed[name] else None for name in new]
    gone = set(range(len(old))) - set(namesakes)
    places = []
    place = -1
    for namesake in namesakes:
        if namesake is not None:
            place = namesake
        elif place + 1 in gone:
            place += 1
        places.append(max(place, 0))
    return places


def units_from(text: str, units: tuple[str, ...]) -> tuple[str, ...]:
    """Reads names between commas, or a count to which the present `units` are cut or extended. Raises ModelError."""
    if not text.strip().isdecimal():
        return tuple(map(unquoted, items_of(text)))
    if len(text) > _LONGEST_COUNT or not 1 <= int(text) <= _MOST_UNITS:
        raise ModelError(f"Type from 1 to {_MOST_UNITS} units, or their names between commas.")
    count = int(text)
    stem = _stem_of_names(units)
    added = [f"{stem}{number + 1}" for number in range(len(units), count)]
    return (*units[:count], *added)


def _stem_of_names(units: Sequence[str]) -> str:
    """Gives what stands before the number in a new unit's name. After Floor 3 comes Floor 4."""
    last = units[-1] if units else ""
    return last.rstrip(digits) if last[-1:].isdigit() else "Unit "
