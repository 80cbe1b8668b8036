"""The kinds of value in an .ezs file, each with how it is read from JSON and written back."""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Any

from ..formula.names import suggestion
from ..words import shorten


class Misfit(Exception):
    """A value is not of the kind that its key needs."""


@dataclass
class Place:
    """Where the reader is, and where its warnings go."""

    words: str = ""
    warnings: list[str] = field(default_factory=list)

    def inside(self, words: str) -> "Place":
        return Place(f"{self.words}, {words}" if self.words else words, self.warnings)

    def misfit(self, value: Any, wanted: str) -> Misfit:
        shown = shorten(json.dumps(value, ensure_ascii=False), 40)
        return Misfit(f"{self.words or 'The file'} is {shown}. It must be {wanted}.")


@dataclass(frozen=True)
class Kind:
    read: Callable[[Any, Place], Any]
    write: Callable[[Any], Any] = lambda value: value
    nullable: bool = False
    """Whether null means something. Elsewhere it is the same as leaving the key out."""


def _read_text(value: Any, place: Place) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise place.misfit(value, "text in quotes, or a number")
    return str(value)


def _read_number(value: Any, place: Place) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if isinstance(value, bool) or not math.isfinite(number):
        raise place.misfit(value, "a number with a decimal point, such as 12.5")
    return number


def _read_whole(value: Any, place: Place) -> int:
    number = _read_number(value, place)
    if not number.is_integer():
        raise place.misfit(value, "a whole number")
    return int(number)


def _read_coordinate(value: Any, place: Place) -> float:
    number = _read_number(value, place)
    if abs(number) > 1e8:
        raise place.misfit(value, "a position within 100,000,000 of the origin")
    return number


def _read_flag(value: Any, place: Place) -> bool:
    if value not in (True, False):
        raise place.misfit(value, "true or false, without quotes")
    return bool(value)


def _read_point(value: Any, place: Place) -> tuple[float, float]:
    if not isinstance(value, list) or len(value) != 2:
        raise place.misfit(value, "a point, such as [120, 40]")
    return _read_coordinate(value[0], place), _read_coordinate(value[1], place)


def _plain(number: float) -> float:
    return int(number) if number == int(number) and abs(number) < 1e15 else number


def _number_if_it_is_one(text: str | None) -> Any:
    for convert in (int, float):
        try:
            number = convert(text or "")
            if str(number) == text and math.isfinite(number):
                return number
        except (ValueError, OverflowError):
            pass
    return text


TEXT = Kind(_read_text)
SETTING = Kind(_read_text, _number_if_it_is_one)
"""A formula that is nearly always a plain number, and is then saved as one."""
NUMBER = Kind(_read_number, _plain)
COORDINATE = Kind(_read_coordinate, _plain)
WHOLE = Kind(_read_whole)
FLAG = Kind(_read_flag)
POINT = Kind(_read_point, lambda point: [_plain(point[0]), _plain(point[1])])


def or_null(kind: Kind) -> Kind:
    return Kind(kind.read, kind.write, nullable=True)


def one_of(*choices: str) -> Kind:
    def read(value: Any, place: Place) -> str:
        if not isinstance(value, str) or value.strip().lower() not in choices:
            raise place.misfit(value, "one of " + ", ".join(f'"{choice}"' for choice in choices))
        return value.strip().lower()

    return Kind(read)


def list_of(kind: Kind) -> Kind:
    def read(value: Any, place: Place) -> tuple[Any, ...]:
        if not isinstance(value, list):
            raise place.misfit(value, "a list in square brackets")
        return tuple(kind.read(item, place.inside(_item(n, item))) for n, item in enumerate(value, start=1))

    return Kind(read, lambda items: [kind.write(item) for item in items])


def _item(number: int, item: Any) -> str:
    name = item.get("name") or item.get("id") if isinstance(item, dict) else None
    return f"item {number}" + (f" ({shorten(name)})" if isinstance(name, str) else "")


def record(
    cls: type, keys: dict[str, Kind], *, renamed: dict[str, str] | None = None, always: tuple[str, ...] = ()
) -> Kind:
    """A JSON object that becomes a dataclass. Keys at their defaults are not written, but for `always`."""
    attribute = {key: (renamed or {}).get(key, key) for key in keys}
    defaults = {declared.name: declared.default for declared in fields(cls)}

    def read(value: Any, place: Place) -> Any:
        if not isinstance(value, dict):
            raise place.misfit(value, "an object in curly brackets")
        known, unknown = {}, []
        for key, item in value.items():
            if key not in keys:
                unknown.append((key, json.dumps(item)))
                _warn_of_key(key, keys, place)
            elif item is not None:
                known[attribute[key]] = keys[key].read(item, place.inside(f'"{key}"'))
            elif keys[key].nullable:
                known[attribute[key]] = None
        return cls(**known, unknown=tuple(unknown))

    def write(part: Any) -> dict[str, Any]:
        written = {}
        for key, kind in keys.items():
            value = getattr(part, attribute[key])
            if key in always or value != defaults[attribute[key]]:
                written[key] = kind.write(value)
        return written | {key: json.loads(text) for key, text in part.unknown}

    return Kind(read, write)


def _warn_of_key(key: str, keys: dict[str, Kind], place: Place) -> None:
    if len(place.warnings) < 100:
        remedy = suggestion(key, keys, f"The keys here are {', '.join(keys)}.")
        where = f" in {place.words}" if place.words else ""
        place.warnings.append(f'The key "{shorten(key)}"{where} is unknown and has no effect. {remedy}')
