"""The examples that come with the program."""

from pathlib import Path

from .. import folders
from ..errors import FileError
from . import disk

# From the simplest to the hardest. Any others follow by name.
_ORDER = """earthmoving concrete-pour loader-passes breakdowns narrow-road single-server precast-plant
earthmoving-shift shift-breakdowns parade-of-trades asphalt-plant
highway seven-crews twenty-storeys small-design plant-design"""


def paths() -> list[Path]:
    found = (folders.resources() / "examples").glob("*.ezs")
    order = _ORDER.split()
    return sorted(found, key=lambda p: (order.index(p.stem) if p.stem in order else len(order), p.stem))


def is_example(path: Path) -> bool:
    return disk.is_same(path.parent, folders.resources() / "examples")


def copy_to(folder: Path) -> list[tuple[Path, bool]]:
    """Each copy, and whether it was written. A file already there may hold a student's work, so it stays."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"Cannot create the folder {folder}: {error.strerror}. Choose another.") from error
    copies = []
    for example in paths():
        copy = folder / example.name
        copies.append((copy, not disk.exists(copy)))
        if copies[-1][1]:
            disk.write_bytes(copy, example.read_bytes())
    return copies
