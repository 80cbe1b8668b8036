"""The types of value in an .ezs file, each with how it is read from JSON and written back."""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from typing import Any, Generic, TypeVar

from ..datatypes import Json
from ..formula.names import suggestion
from ..model.elements import Part
from ..words import shorten

T = TypeVar("T")
P = TypeVar("P", bound=Part)


class Misfit(Exception):
    """A value is not of the kind that its key needs."""


@dataclass
class Place:
    """Where the reader is, and where its warnings go."""

    words: str = ""
    warnings: list[str] = field(default_factory=list)
    version: int = 1
    """Of the file."""

    def inside(self, words: str) -> "Place":
        return Place(f"{self.words}, {words}" if self.words else words, self.warnings, self.version)

    def misfit(self, value: object, wanted: str) -> Misfit:
        shown = shorten(json.dumps(value, ensure_ascii=False), 40)
        return Misfit(f"{self.words or 'The file'} is {shown}. It must be {wanted}.")


@dataclass(frozen=True)
class Codec(Generic[T]):
    read: Callable[[object, Place], T]
    write: Callable[[T], object] = lambda value: value
    nullable: bool = False
    """Whether null means something. Elsewhere it is the same as leaving the key out."""
    since: int = 1
    """The version of the format that brought its key."""


Keys = dict[str, Codec[Any]]


def _read_text(value: object, place: Place) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise place.misfit(value, "text in quotes, or a number")
    return str(value)


def _read_number(value: object, place: Place) -> float:
    try:
        number = float(value) if isinstance(value, str | int | float) else math.nan
    except (ValueError, OverflowError):
        number = math.nan
    if isinstance(value, bool) or not math.isfinite(number):
        raise place.misfit(value, "a number with a decimal point, such as 12.5")
    return number


def _read_whole(value: object, place: Place) -> int:
    number = _read_number(value, place)
    if not number.is_integer():
        raise place.misfit(value, "a whole number")
    return int(number)


def _read_coordinate(value: object, place: Place) -> float:
    number = _read_number(value, place)
    if abs(number) > 1e8:
        raise place.misfit(value, "a position within 100,000,000 of the origin")
    return number


def _read_flag(value: object, place: Place) -> bool:
    if value not in (True, False):
        raise place.misfit(value, "true or false, without quotes")
    return bool(value)


def _pair_of(read_one: Callable[[object, Place], float], wanted: str) -> Codec[tuple[float, float]]:
    def read(value: object, place: Place) -> tuple[float, float]:
        if not isinstance(value, list) or len(value) != 2:
            raise place.misfit(value, wanted)
        return read_one(value[0], place), read_one(value[1], place)

    return Codec(read, lambda pair: [_plain(pair[0]), _plain(pair[1])])


def _plain(number: float) -> float:
    return int(number) if number == int(number) and abs(number) < 1e15 else number


def _number_if_it_is_one(text: str | None) -> object:
    for convert in (int, float):
        try:
            number = convert(text or "")
            if str(number) == text and math.isfinite(number):
                return number
        except (ValueError, OverflowError):
            pass
    return text


TEXT = Codec(_read_text)
SETTING = Codec(_read_text, _number_if_it_is_one)
"""A formula that is nearly always a plain number, and is then saved as one."""
NUMBER = Codec(_read_number, _plain)
COORDINATE = Codec(_read_coordinate, _plain)
WHOLE = Codec(_read_whole)
FLAG = Codec(_read_flag)
POINT = _pair_of(_read_coordinate, "a point, such as [120, 40]")
SPAN = _pair_of(_read_number, "a start and an end, such as [240, 270]")


def since(version: int, codec: Codec[T]) -> Codec[T]:
    return replace(codec, since=version)


def one_of(*choices: str) -> Codec[str]:
    def read(value: object, place: Place) -> str:
        if not isinstance(value, str) or value.strip().lower() not in choices:
            raise place.misfit(value, "one of " + ", ".join(f'"{choice}"' for choice in choices))
        return value.strip().lower()

    return Codec(read)


def list_of(codec: Codec[T]) -> Codec[tuple[T, ...]]:
    def read(value: object, place: Place) -> tuple[T, ...]:
        if not isinstance(value, list):
            raise place.misfit(value, "a list in square brackets")
        return tuple(codec.read(item, place.inside(_item(n, item))) for n, item in enumerate(value, start=1))

    return Codec(read, lambda items: [codec.write(item) for item in items])


def _item(number: int, item: object) -> str:
    name = item.get("name") or item.get("id") if isinstance(item, dict) else None
    return f"item {number}" + (f" ({shorten(name)})" if isinstance(name, str) else "")


def record(
    cls: type[P], keys: Keys, *, renamed: dict[str, str] | None = None, always: tuple[str, ...] = ()
) -> Codec[P]:
    """A JSON object that becomes a dataclass. Keys at their defaults are not written, but for `always`."""
    attribute = {key: (renamed or {}).get(key, key) for key in keys}
    defaults = {declared.name: declared.default for declared in fields(cls)}

    def read(value: object, place: Place) -> P:
        if not isinstance(value, dict):
            raise place.misfit(value, "an object in curly brackets")
        known = {}
        unknown = []
        for key, item in value.items():
            if key not in keys:
                unknown.append((key, json.dumps(item)))
                _warn_of_key(key, keys, place)
            elif item is not None:
                try:
                    known[attribute[key]] = keys[key].read(item, place.inside(f'"{key}"'))
                except Misfit:
                    if keys[key].since <= place.version:
                        raise
                    # When the file was saved the key was the user's own. Renamed, it can stay in any version.
                    unknown.append((f"old {key}", json.dumps(item)))
                    _warn_of_key(f"old {key}", keys, place)
            elif keys[key].nullable:
                known[attribute[key]] = None
        return cls(**known, unknown=tuple(unknown))

    def write(part: P) -> Json:
        written = {}
        for key, codec in keys.items():
            value = getattr(part, attribute[key])
            if key in always or value != defaults[attribute[key]]:
                written[key] = codec.write(value)
        return written | {key: json.loads(text) for key, text in part.unknown}

    return Codec(read, write)


def _warn_of_key(key: str, keys: Keys, place: Place) -> None:
    if len(place.warnings) < 100:
        remedy = suggestion(key, keys, f"The keys here are {', '.join(keys)}.")
        where = f" in {place.words}" if place.words else ""
        place.warnings.append(f'The key "{shorten(key)}"{where} is unknown and has no effect. {remedy}')
