"""Defines the types of value in an .ezs file, and how each is read from JSON and written back."""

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

_LONGEST_VALUE_SHOWN = 40
_MOST_WARNINGS = 100
_FARTHEST_COORDINATE = 1e8
_LARGEST_WRITTEN_WHOLE = 1e15


class Misfit(Exception):
    """A value is not of the kind that its key needs."""


@dataclass
class Place:
    """Says where in the file the reader is, and collects its warnings."""

    words: str = ""
    warnings: list[str] = field(default_factory=list)
    version: int = 1
    """The version of the format that the file states."""

    def inside(self, words: str) -> "Place":
        """Gives the place of a key or an item within this one."""
        path = f"{self.words}, {words}" if self.words else words
        return Place(path, self.warnings, self.version)

    def misfit(self, value: object, wanted: str) -> Misfit:
        """Gives the error for a value here that is not what is `wanted`."""
        subject = self.words or "The file"
        shown = shorten(json.dumps(value, ensure_ascii=False), _LONGEST_VALUE_SHOWN)
        return Misfit(f"{subject} is {shown}. It must be {wanted}.")


@dataclass(frozen=True)
class Codec(Generic[T]):
    """Reads one type of value from JSON, and writes it back."""

    read: Callable[[object, Place], T]
    write: Callable[[T], object] = lambda value: value
    nullable: bool = False
    """Whether null means something. Elsewhere it is the same as leaving the key out."""
    since: int = 1
    """The version of the format that brought its key."""


Keys = dict[str, Codec[Any]]
"""The keys of a JSON object, each with the codec of its value."""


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
    if abs(number) > _FARTHEST_COORDINATE:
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
    """Gives a whole number as an int, so that it is written without a decimal point."""
    if number == int(number) and abs(number) < _LARGEST_WRITTEN_WHOLE:
        return int(number)
    return number


def _number_if_it_is_one(text: str | None) -> object:
    """Gives the number that would be read back as this very text, or else the text."""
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
    """Marks a codec as that of a key which came with this version of the format."""
    return replace(codec, since=version)


def one_of(*choices: str) -> Codec[str]:
    """Gives the codec of a word that must be one of these, in any case of letters."""

    def read(value: object, place: Place) -> str:
        if not isinstance(value, str) or value.strip().lower() not in choices:
            quoted = ", ".join(f'"{choice}"' for choice in choices)
            raise place.misfit(value, f"one of {quoted}")
        return value.strip().lower()

    return Codec(read)


def list_of(codec: Codec[T]) -> Codec[tuple[T, ...]]:
    def read(value: object, place: Place) -> tuple[T, ...]:
        if not isinstance(value, list):
            raise place.misfit(value, "a list in square brackets")
        items = []
        for number, item in enumerate(value, start=1):
            item_place = place.inside(_item_words(number, item))
            items.append(codec.read(item, item_place))
        return tuple(items)

    return Codec(read, lambda items: [codec.write(item) for item in items])


def _item_words(number: int, item: object) -> str:
    """Names an item of a list by its number, and by its name or id if it has one."""
    if isinstance(item, dict):
        name = item.get("name") or item.get("id")
        if isinstance(name, str):
            return f"item {number} ({shorten(name)})"
    return f"item {number}"


def record(
    cls: type[P], keys: Keys, *, renamed: dict[str, str] | None = None, always: tuple[str, ...] = ()
) -> Codec[P]:
    """Gives the codec of a JSON object that becomes a dataclass.

    `renamed` gives the attribute of each key that is spelled otherwise. A key at its default is written only if it is
    in `always`.
    """
    converter = _Record(cls, keys, renamed or {}, always)
    return Codec(converter.read, converter.write)


class _Record(Generic[P]):
    """Converts between a JSON object and a dataclass, which keeps the unknown keys so that saving loses none."""

    def __init__(self, cls: type[P], keys: Keys, renamed: dict[str, str], always: tuple[str, ...]) -> None:
        self._class = cls
        self._keys = keys
        self._always = always
        self._attributes = {key: renamed.get(key, key) for key in keys}
        self._defaults = {declared.name: declared.default for declared in fields(cls)}

    def read(self, value: object, place: Place) -> P:
        if not isinstance(value, dict):
            raise place.misfit(value, "an object in curly brackets")
        known = {}
        unknown = []
        for key, item in value.items():
            codec = self._keys.get(key)
            if codec is None:
                unknown.append(self._set_aside(key, item, place))
            elif item is not None:
                try:
                    known[self._attributes[key]] = codec.read(item, place.inside(f'"{key}"'))
                except Misfit:
                    if codec.since <= place.version:
                        raise
                    # When the file was saved the key was the user's own. Renamed, it can stay in any version.
                    unknown.append(self._set_aside(f"old {key}", item, place))
            elif codec.nullable:
                known[self._attributes[key]] = None
        return self._class(**known, unknown=tuple(unknown))

    def write(self, part: P) -> Json:
        written = {}
        for key, codec in self._keys.items():
            attribute = self._attributes[key]
            value = getattr(part, attribute)
            if key in self._always or value != self._defaults[attribute]:
                written[key] = codec.write(value)
        return written | {key: json.loads(text) for key, text in part.unknown}

    def _set_aside(self, key: str, item: object, place: Place) -> tuple[str, str]:
        """Warns of an unknown key, and gives it with its value as JSON text."""
        if len(place.warnings) < _MOST_WARNINGS:
            place.warnings.append(_unknown_key_warning(key, self._keys, place))
        return key, json.dumps(item)


def _unknown_key_warning(key: str, keys: Keys, place: Place) -> str:
    remedy = suggestion(key, keys, f"The keys here are {', '.join(keys)}.")
    if place.words:
        return f'The key "{shorten(key)}" in {place.words} is unknown and has no effect. {remedy}'
    return f'The key "{shorten(key)}" is unknown and has no effect. {remedy}'
