"""Tells which planning program wrote a file, by what it holds."""

import re
from pathlib import Path

from ....errors import FileError
from ....files import disk, tables
from ....files.decoding import decode
from . import psplib
from .gantt_project import read_gantt_project
from .mpx import read_mpx
from .ms_project import read_ms_project
from .outline import Outline
from .primavera import read_workbook, read_xer
from .xml_files import as_declared, parsed

SUFFIXES = (".xml", ".xer", ".gan", ".mpx", ".sm", ".mpp")
_BINARY_PROJECT = (b"MSProject.MPP", "MSProject".encode("utf-16-le"))


def read_native(path: Path) -> Outline | None:
    """None if it may be a plain table. Raises FileError."""
    data = disk.read_bytes(path)
    if data.startswith(b"PK"):
        return _workbook(path)
    is_binary = data.startswith(disk.OLD_OFFICE)
    if is_binary and (path.suffix.lower() in (".mpp", ".mpt") or any(mark in data for mark in _BINARY_PROJECT)):
        raise FileError(_SAVE_AS_XML.format(path))
    outline = None if is_binary else read_bytes(data, str(path))
    if outline is None and path.suffix.lower() in SUFFIXES:
        other = f"{path} is not a schedule as its name says. Export it again from its program, or save it as CSV."
        raise FileError(_SAVE_AS_XML.format(path) if path.suffix.lower() == ".mpp" else other)
    return outline


_SAVE_AS_XML = (
    "{} is in MS Project's own format, which only it can read. "
    "Open it there, choose File › Save As with the type XML, and import that."
)


def read_bytes(data: bytes, source: str) -> Outline | None:
    text, warnings = (declared, []) if (declared := as_declared(data)) else decode(data)
    text = text.lstrip()
    if re.match(r"<[?!a-z]", text, re.IGNORECASE):
        outline = _xml(text, source)
    elif text[:7].upper() == "ERMHDR\t":
        outline = read_xer(text, source)
    elif re.match(r"MPX[^\w\s]|MPX\t", text, re.IGNORECASE):
        outline = read_mpx(text, source)
    elif psplib.PRECEDENCE.search("\n".join(text[:5000].splitlines())):
        outline = psplib.read_psplib(text, source)
    else:
        return None
    outline.notes += warnings
    return outline


def _xml(text: str, source: str) -> Outline:
    root = parsed(text, source)
    if root.tag == "project":
        is_gantt_project = bool(root.findall("tasks/task[@id]") or root.get("view-date"))
        return (read_gantt_project if is_gantt_project else read_ms_project)(root, source)
    if root.tag == "apibusinessobjects":
        raise FileError(f"{source} is Primavera's XML. Export the project as .xer or as MS Project XML instead.")
    raise FileError(f"{source} is XML, but not of MS Project or GanttProject. Save it as one of those, or as CSV.")


def _workbook(path: Path) -> Outline | None:
    names = {name.upper(): name for name in tables.sheet_names(path)}
    if not {"TASK", "TASKPRED"} <= names.keys():
        return None
    wanted = (names.get(name) for name in ("TASK", "TASKPRED", "USERDATA"))
    tasks, links, settings = (tables.read_sheet(path, None, name) if name else None for name in wanted)
    is_primavera = tasks and any(cell.key == "taskcode" for cell in tasks.rows[0])
    return read_workbook(tasks, links, settings) if tasks and is_primavera else None
