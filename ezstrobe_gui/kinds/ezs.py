"""Reads and writes the .ezs file, which is JSON with one element to a line."""

import json
import os
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import cast

from ..datatypes import Json
from ..errors import FileError
from ..files import disk
from ..files.codecs import WHOLE, Misfit, Place, one_of
from ..files.decoding import decode
from ..model.base import Model
from ..model.elements import MOST_NODES
from .registry import KINDS, kind_of

VERSION = 3
_MOST_WARNINGS = 100


def load(path: str | os.PathLike[str]) -> Model:
    """Reads an .ezs file. A model with errors loads too. Raises FileError."""
    path = Path(path)
    text, warnings = decode(disk.read_bytes(path))
    return loads(text, str(path), warnings)


def save(model: Model, path: str | os.PathLike[str]) -> None:
    """Writes an .ezs file, wholly or not at all. Raises FileError."""
    # Half of a surrogate pair cannot be UTF-8, but its backslash form is legal JSON.
    disk.write_bytes(Path(path), dumps(model).encode("utf-8", errors="backslashreplace"))


def loads(text: str, source: str = "The text", warnings: list[str] | None = None) -> Model:
    """Reads the text of an .ezs file. `warnings` are those that came of decoding it. Raises FileError."""
    warnings = warnings or []
    place = Place(warnings=list(warnings))
    try:
        content = _parse(text, place)
        kind = _read_heading(content, place)
        model = KINDS[kind].keys.read(content, place)
    except Misfit as error:
        raise FileError.in_file(source, " ".join([str(error), *warnings])) from None
    except RecursionError:
        raise FileError.in_file(source, "Its brackets are nested too deeply to be a model.") from None
    return replace(model, remarks=tuple(place.warnings))


def dumps(model: Model) -> str:
    """Gives the text of a model's .ezs file."""
    kind = kind_of(model)
    heading: Json = {"format": "ezs", "version": kind.format_version(model), "kind": model.kind}
    content = heading | cast(Json, kind.keys.write(model))
    entries = [f"  {_json(key)}: {_laid_out(value)}" for key, value in content.items()]
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _laid_out(value: object) -> str:
    """Writes a list of elements with one to a line, and any other value on a single line."""
    if not isinstance(value, list) or not value or not isinstance(value[0], dict):
        return _json(value)
    lines = [f"    {_json(element)}" for element in value]
    return "[\n" + ",\n".join(lines) + "\n  ]"


def _parse(text: str, place: Place) -> Json:
    """Parses the JSON, and warns of any key that is given twice. Raises Misfit."""

    def note_repeats(pairs: list[tuple[str, object]]) -> Json:
        content = dict(pairs)
        if len(content) < len(pairs) and len(place.warnings) < _MOST_WARNINGS:
            counts = Counter(key for key, _ in pairs)
            key = max(counts, key=lambda each: counts[each])
            place.warnings.append(f'The key "{key}" is given twice in one place. The last was used.')
        return content

    if not text.strip():
        raise Misfit("The file is empty. Choose another, or draw a new model.")
    if not text.lstrip().startswith("{"):
        raise Misfit("This is not an .ezs model. Choose a file that the editor saved.")
    try:
        return json.loads(text, object_pairs_hook=note_repeats, strict=False)
    except json.JSONDecodeError as error:
        # Python's messages end with an "at" that its own position would follow, and it has no codes for them.
        fault = re.sub(r"( starting)? at$", "", error.msg)
        raise Misfit(
            f"The file is damaged at line {error.lineno}, column {error.colno}: {fault}. "
            "Look there for a missing or extra comma, quote or bracket, or open an earlier copy."
        ) from None
    except ValueError:
        raise Misfit("It holds a number with thousands of digits. Shorten it.") from None


def _read_heading(content: Json, place: Place) -> str:
    """Takes the keys that every kind has out of the content, and gives the kind."""
    if content.pop("format", None) != "ezs":
        raise Misfit('This is not an .ezs model: it lacks "format": "ezs". Choose a file that the editor saved.')
    if "version" not in content:
        raise Misfit('It has no "version". Add "version": 1 after "format".')
    version = WHOLE.read(content.pop("version"), place.inside('"version"'))
    if version > VERSION:
        raise Misfit(f"It was saved by a newer EZStrobe (format version {version}). Update this program.")
    if version < 1:
        raise place.inside('"version"').misfit(version, f"from 1 to {VERSION}")
    place.version = version
    nodes = content.get("nodes")
    if isinstance(nodes, list) and len(nodes) > MOST_NODES:
        raise Misfit(f"It has {len(nodes):,} nodes, and the limit is {MOST_NODES:,} nodes. Split the model.")
    kind = content.pop("kind", None) or "diagram"
    return one_of(*KINDS).read(kind, place.inside('"kind"'))
