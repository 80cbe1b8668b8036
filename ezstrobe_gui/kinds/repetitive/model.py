"""What a repetitive project holds, and the edits of its units."""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from ...errors import ModelError
from ..plan.precedence import LinkedJob, LinkedPlan, items_of, unquoted


@dataclass(frozen=True, kw_only=True)
class RepeatedJob(LinkedJob):
    rate: str = ""
    work: tuple[str, ...] = ()
    idle_cost: str = "0"

    formulas = ("rate", "work", "idle_cost")


@dataclass(frozen=True, kw_only=True)
class Repetitive(LinkedPlan):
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
        """Work stays with a unit of the same name, and with one that was renamed. A new unit copies the one before."""
        places = _former_places(self.units, units)

        def work(amounts: tuple[str, ...]) -> tuple[str, ...]:
            amounts += (amounts[-1:] or ("",)) * (max(len(self.units), 1) - len(amounts))
            return tuple(amounts[place] for place in places)

        jobs = (replace(job, work=work(job.work)) for job in self.activities)
        return replace(self, units=units, activities=tuple(jobs))

    def without_unit(self, number: int) -> Self:
        jobs = (replace(job, work=job.work[:number] + job.work[number + 1 :]) for job in self.activities)
        return replace(self, units=self.units[:number] + self.units[number + 1 :], activities=tuple(jobs))


def _former_places(old: Sequence[str], new: Sequence[str]) -> list[int]:
    """A new name renames the old unit in its place, if the name of that one is gone."""
    unclaimed: dict[str, deque[int]] = defaultdict(deque)
    for place, name in enumerate(old):
        unclaimed[name].append(place)
    kept = [unclaimed[name].popleft() if unclaimed[name] else None for name in new]
    gone = set(range(len(old))) - set(kept)
    places = []
    before = -1
    for former in kept:
        before = before + (before + 1 in gone) if former is None else former
        places.append(max(before, 0))
    return places


def units_from(text: str, units: tuple[str, ...]) -> tuple[str, ...]:
    """Names between commas, or a count. Raises ModelError."""
    if not text.strip().isdecimal():
        return tuple(map(unquoted, items_of(text)))
    if len(text) > 9 or not 1 <= int(text) <= 5000:
        raise ModelError("Type from 1 to 5000 units, or their names between commas.")
    stem = units[-1].rstrip("0123456789") if units and units[-1][-1:].isdigit() else "Unit "
    return (*units, *(f"{stem}{number + 1}" for number in range(len(units), int(text))))[: int(text)]
