"""Tells which planning program wrote a file, by what it holds, and hands it to the reader for that program."""

import re
from pathlib import Path

from ....errors import FileError
from ....files import disk, tables
from ....files.decoding import decode
from .gantt_project import read_gantt_project
from .mpx import read_mpx
from .ms_project import read_ms_project
from .outline import Outline
from .primavera import read_workbook, read_xer
from .psplib import is_psplib, read_psplib
from .xml_files import as_declared, parsed

SUFFIXES = (".xml", ".xer", ".gan", ".mpx", ".sm", ".mpp")
_START_OF_A_ZIP = b"PK"
_SIGNS_OF_BINARY_PROJECT = (b"MSProject.MPP", "MSProject".encode("utf-16-le"))
_SAVE_AS_XML = (
    "{} is in MS Project's own format, which only it can read. "
    "Open it there, choose File › Save As with the type XML, and import that."
)


def read_native(path: Path) -> Outline | None:
    """Reads a planning program's file, or gives None if the file may be a plain table. Raises FileError."""
    data = disk.read_bytes(path)
    suffix = path.suffix.lower()
    if data.startswith(_START_OF_A_ZIP):
        return _workbook(path)
    if data.startswith(disk.OLD_OFFICE):
        if suffix == ".mpt" or any(sign in data for sign in _SIGNS_OF_BINARY_PROJECT):
            raise FileError(_SAVE_AS_XML.format(path))
    elif outline := read_bytes(data, str(path)):
        return outline
    if suffix == ".mpp":
        raise FileError(_SAVE_AS_XML.format(path))
    if suffix in SUFFIXES:
        raise FileError(
            f"{path} is not a schedule as its name says. Export it again from its program, or save it as CSV."
        )
    return None


def read_bytes(data: bytes, source: str) -> Outline | None:
    """Reads any of the formats that are text, or gives None if the data is in none of them. Raises FileError."""
    warnings: list[str] = []
    text = as_declared(data)
    if text is None:
        text, warnings = decode(data)
    text = text.lstrip()
    if re.match(r"<[?!a-z]", text, re.IGNORECASE):
        outline = _xml(text, source)
    elif re.match(r"ERMHDR\t", text, re.IGNORECASE):
        outline = read_xer(text, source)
    elif re.match(r"MPX[^\w\s]|MPX\t", text, re.IGNORECASE):
        outline = read_mpx(text, source)
    elif is_psplib(text):
        outline = read_psplib(text, source)
    else:
        return None
    outline.notes += warnings
    return outline


def _xml(text: str, source: str) -> Outline:
    root = parsed(text, source)
    if root.tag == "project":
        is_gantt_project = bool(root.findall("tasks/task[@id]") or root.get("view-date"))
        if is_gantt_project:
            return read_gantt_project(root, source)
        return read_ms_project(root, source)
    if root.tag == "apibusinessobjects":
        raise FileError(f"{source} is Primavera's XML. Export the project as .xer or as MS Project XML instead.")
    raise FileError(f"{source} is XML, but not of MS Project or GanttProject. Save it as one of those, or as CSV.")


def _workbook(path: Path) -> Outline | None:
    """Reads a workbook that Primavera exported, or gives None for any other."""
    names = {name.upper(): name for name in tables.sheet_names(path)}
    if "TASK" not in names or "TASKPRED" not in names:
        return None
    tasks = tables.read_sheet(path, None, names["TASK"])
    links = tables.read_sheet(path, None, names["TASKPRED"])
    settings = tables.read_sheet(path, None, names["USERDATA"]) if "USERDATA" in names else None
    is_primavera = any(cell.key == "taskcode" for cell in tasks.rows[0])
    return read_workbook(tasks, links, settings) if is_primavera else None
