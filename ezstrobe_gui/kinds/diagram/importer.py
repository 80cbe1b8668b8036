"""Opens a drawing of the original EZStrobe. Macros are never read."""

from pathlib import Path

from ...errors import FileError
from ...files import disk
from ...files.visio import Package
from ...model.diagram import Diagram
from .visio_shapes import convert

PATTERNS = "*.vsdm *.vsdx"
_ZIP_SIGNATURE = b"PK"


def is_drawing(path: Path) -> bool:
    return path.suffix.lower() in (".vsdm", ".vsdx", ".vsd")


def read_drawing(path: Path) -> tuple[Diagram, list[str]]:
    """Gives the diagram in a Visio file, with a list of what was guessed or left out. Raises FileError."""
    data = disk.read_bytes(path)
    is_unzipped_vsd = path.suffix.lower() == ".vsd" and not data.startswith(_ZIP_SIGNATURE)
    if data.startswith(disk.OLD_OFFICE) or is_unzipped_vsd:
        raise FileError(f"{path} is in Visio's old binary format. Open it in Visio and save it as .vsdm.")
    return convert(Package(data, str(path)), path.stem)
