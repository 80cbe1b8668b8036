"""Finds and copies the examples that come with the program."""

from pathlib import Path

from .. import folders
from ..errors import FileError
from . import disk

_ORDER = (
    "earthmoving",
    "concrete-pour",
    "loader-passes",
    "breakdowns",
    "narrow-road",
    "single-server",
    "precast-plant",
    "earthmoving-shift",
    "shift-breakdowns",
    "parade-of-trades",
    "asphalt-plant",
    "highway",
    "seven-crews",
    "twenty-storeys",
    "small-design",
    "plant-design",
)


def paths() -> list[Path]:
    """Lists the examples from the simplest to the hardest. Any that have no set place follow by name."""
    return sorted(_folder().glob("*.ezs"), key=_sort_key)


def _folder() -> Path:
    return folders.resources() / "examples"


def _sort_key(path: Path) -> tuple[int, str]:
    rank = _ORDER.index(path.stem) if path.stem in _ORDER else len(_ORDER)
    return rank, path.stem


def is_example(path: Path) -> bool:
    return disk.is_same(path.parent, _folder())


def copy_to(folder: Path) -> list[tuple[Path, bool]]:
    """Copies the examples, and gives the path of each copy and whether it was written.

    A file that is already there may hold a student's work, so it stays.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"Cannot create the folder {folder}: {error.strerror}. Choose another.") from error
    copies = []
    for example in paths():
        copy = folder / example.name
        is_new = not disk.exists(copy)
        if is_new:
            disk.write_bytes(copy, example.read_bytes())
        copies.append((copy, is_new))
    return copies
