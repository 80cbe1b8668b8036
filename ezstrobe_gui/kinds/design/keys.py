"""The keys of a design plan in an .ezs file."""

from ...files.codecs import FLAG, SETTING, TEXT, Codec, Keys, Place, list_of
from ..plan.keys import plan_keys
from .model import Design, DesignJob, Pool


def _read_pairs(value: object, place: Place) -> tuple[tuple[str, str], ...]:
    if not isinstance(value, dict):
        raise place.misfit(value, 'names and numbers in curly brackets, such as {"Civil": 2}')
    return tuple((name, TEXT.read(item, place.inside(f'"{name}"'))) for name, item in value.items())


_POOLS = Codec(
    lambda value, place: tuple(Pool(name=name, value=size) for name, size in _read_pairs(value, place)),
    lambda pools: {pool.name: SETTING.write(pool.value) for pool in pools},
)
_OF_JOB: Keys = {"duration": TEXT, "depends_on": list_of(TEXT), "estimable": FLAG}
_OF_JOB |= dict.fromkeys(("estimate_fraction", "estimate_cv", "rework_fraction", "rework_probability"), SETTING)
_OF_JOB["needs"] = Codec(_read_pairs, lambda pairs: {name: SETTING.write(count) for name, count in pairs})
KEYS = plan_keys(Design, DesignJob, _OF_JOB, {"pools": _POOLS}, {})
