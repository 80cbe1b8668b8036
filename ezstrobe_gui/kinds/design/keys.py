"""Lists the keys of a design plan in an .ezs file."""

from ...datatypes import Json
from ...files.codecs import FLAG, SETTING, TEXT, Codec, Keys, Place, list_of
from ..plan.keys import plan_keys
from .model import Design, DesignJob, Needs, Pool


def _read_counts(value: object, place: Place) -> Needs:
    """Reads an object such as {"Civil": 2} as pairs of a name and a formula."""
    if not isinstance(value, dict):
        raise place.misfit(value, 'names and numbers in curly brackets, such as {"Civil": 2}')
    counts = []
    for name, item in value.items():
        count = TEXT.read(item, place.inside(f'"{name}"'))
        counts.append((name, count))
    return tuple(counts)


def _write_counts(counts: Needs) -> Json:
    return {name: SETTING.write(count) for name, count in counts}


def _read_pools(value: object, place: Place) -> tuple[Pool, ...]:
    return tuple(Pool(name=name, value=size) for name, size in _read_counts(value, place))


def _write_pools(pools: tuple[Pool, ...]) -> Json:
    return {pool.name: SETTING.write(pool.value) for pool in pools}


_OF_JOB: Keys = {
    "duration": TEXT,
    "depends_on": list_of(TEXT),
    "estimable": FLAG,
    "estimate_fraction": SETTING,
    "estimate_cv": SETTING,
    "rework_fraction": SETTING,
    "rework_probability": SETTING,
    "needs": Codec(_read_counts, _write_counts),
}
KEYS = plan_keys(Design, DesignJob, _OF_JOB, before={"pools": Codec(_read_pools, _write_pools)}, after={})
