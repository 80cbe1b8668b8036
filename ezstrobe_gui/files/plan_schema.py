"""The keys of the three kinds of plan in an .ezs file."""

from typing import Any

from ..model.plans import kinds
from .schema import ABOUT, CORRELATIONS, PARAMETERS, STUDY
from .values import FLAG, SETTING, TEXT, WHOLE, Kind, Place, list_of, record


def _read_pairs(value: Any, place: Place) -> tuple[tuple[str, str], ...]:
    if not isinstance(value, dict):
        raise place.misfit(value, 'names and numbers in curly brackets, such as {"Civil": 2}')
    return tuple((name, TEXT.read(item, place.inside(f'"{name}"'))) for name, item in value.items())


def _read_predecessors(value: Any, place: Place) -> str:
    return ", ".join(list_of(TEXT).read(value, place)) if isinstance(value, list) else TEXT.read(value, place)


_NEEDS = Kind(_read_pairs, lambda pairs: {name: SETTING.write(count) for name, count in pairs})
_POOLS = Kind(
    lambda value, place: tuple(kinds.Pool(name=name, value=size) for name, size in _read_pairs(value, place)),
    lambda pools: _NEEDS.write((pool.name, pool.value) for pool in pools),
)
_PREDECESSORS = {"predecessors": Kind(_read_predecessors)}


def _plan(cls: type, job: type, job_keys: dict[str, Kind], before: dict[str, Kind], after: dict[str, Kind]) -> Kind:
    activities = {"activities": list_of(record(job, {"id": TEXT, "name": TEXT} | job_keys, always=("id",)))}
    run = {"run": record(kinds.PlanSettings, {"seed": WHOLE, "replications": WHOLE})}
    return record(cls, ABOUT | PARAMETERS | before | activities | after | run | STUDY, always=("activities",))


SCHEDULE = _plan(kinds.Schedule, kinds.ScheduledJob, {"duration": TEXT} | _PREDECESSORS, {}, CORRELATIONS)
REPETITIVE = _plan(
    kinds.Repetitive,
    kinds.RepeatedJob,
    _PREDECESSORS | {"rate": TEXT, "work": list_of(SETTING), "idle_cost": SETTING},
    {"units": list_of(TEXT)},
    {"confidence": SETTING, "interval": SETTING, "round_durations": FLAG, "day_cost": SETTING},
)
DESIGN = _plan(
    kinds.Design,
    kinds.DesignJob,
    {"duration": TEXT, "depends_on": list_of(TEXT), "estimable": FLAG}
    | dict.fromkeys(("estimate_fraction", "estimate_cv", "rework_fraction", "rework_probability"), SETTING)
    | {"needs": _NEEDS},
    {"pools": _POOLS},
    {},
)
