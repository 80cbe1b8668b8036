"""The pages and shapes in a Visio file, which is a ZIP of XML."""

import math
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from ..errors import FileError
from .archives import open_archive, read_part

_V = "{http://schemas.microsoft.com/office/visio/2012/main}"
_R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_DEEPEST_GROUP = 20
_DAMAGE = (ParseError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, LookupError, OSError)


@dataclass
class Shape:
    id: str
    master: str
    """Without the number that Visio adds to a repeated one."""
    values: dict[str, str]
    x: float | None = None
    y: float | None = None
    text: str = ""
    ends: dict[str, str] = field(default_factory=dict)
    """For a link, the ids of the shapes at its BeginX and EndX."""


class Package:
    def __init__(self, data: bytes, source: str) -> None:
        self.source = source
        self._archive = open_archive(data, source)
        self._names = set(self._archive.namelist())
        self._parsed: dict[str, Element] = {}
        self._masters = {}
        for master, part in self._listed("visio/masters/masters.xml", "Master"):
            shape = self._part(part).find(f"{_V}Shapes/{_V}Shape")
            name = re.sub(r"\.\d+$", "", master.get("NameU") or master.get("Name") or "")
            self._masters[master.get("ID")] = name, {} if shape is None else _values(shape)

    @property
    def options(self) -> dict[str, str]:
        sheet = self._part("visio/document.xml").find(f"{_V}DocumentSheet")
        return {} if sheet is None else _values(sheet)

    def pages(self) -> Iterator[tuple[str, list[Shape]]]:
        parts = {part: page for page, part in self._listed("visio/pages/pages.xml", "Page") if part in self._names}
        unlisted = (name for name in self._names - set(parts) if re.fullmatch(r"visio/pages/page\d+\.xml", name))
        for part in [*parts, *sorted(unlisted, key=lambda name: (len(name), name))]:
            root = self._part(part)
            page = parts.get(part, Element(""))
            shapes = {shape.id: shape for shape in self._shapes(root, 0, 0, 0)}
            for connect in root.iter(f"{_V}Connect"):
                if link := shapes.get(connect.get("FromSheet", "")):
                    link.ends[connect.get("FromCell", "")] = connect.get("ToSheet", "")
            yield page.get("Name") or page.get("NameU") or posixpath.basename(part)[:-4], list(shapes.values())

    def _shapes(self, parent: Element, left: float, bottom: float, depth: int) -> Iterator[Shape]:
        """In the order of drawing. A shape in a group is placed from the group's corner."""
        for element in parent.findall(f"{_V}Shapes/{_V}Shape"):
            master, inherited = self._masters.get(element.get("Master"), ("", {}))
            x = _cell(element, "PinX")
            y = _cell(element, "PinY")
            if not master and element.find(f"{_V}Shapes") is not None and depth < _DEEPEST_GROUP:
                dx, dy = ((pin or 0) - (_cell(element, name) or 0) for pin, name in ((x, "LocPinX"), (y, "LocPinY")))
                yield from self._shapes(element, left + dx, bottom + dy, depth + 1)
                continue
            text = "".join("".join(each.itertext()) for each in element.findall(f"{_V}Text")).strip()
            x, y = (None, None) if x is None or y is None else (left + x, bottom + y)
            yield Shape(element.get("ID", ""), master, inherited | _values(element), x, y, text)

    def _listed(self, index: str, tag: str) -> Iterator[tuple[Element, str]]:
        """Each entry of an index, with the name of its part."""
        folder, name = posixpath.split(index)
        targets = {link.get("Id"): link.get("Target", "") for link in self._part(f"{folder}/_rels/{name}.rels")}
        for entry in self._part(index).findall(f"{_V}{tag}"):
            link = entry.find(f"{_V}Rel")
            target = targets.get(None if link is None else link.get(f"{_R}id"), "")
            yield entry, posixpath.normpath(posixpath.join(folder, target)).lstrip("/")

    def _part(self, name: str) -> Element:
        """An empty element if there is none."""
        if name in self._names and name not in self._parsed:
            try:
                self._parsed[name] = ElementTree.fromstring(read_part(self._archive, name), forbid_dtd=True)
            except DefusedXmlException:
                raise FileError(
                    f"{self.source} declares XML entities in {name}, which Visio never does. Save it again in Visio."
                ) from None
            except _DAMAGE:
                raise FileError(f"{self.source} is damaged in its part {name}. Save it again in Visio.") from None
        return self._parsed.get(name, Element(""))


def _values(shape: Element) -> dict[str, str]:
    return {
        row.get("N", ""): cell.get("V", "").strip()
        for section in shape.findall(f"{_V}Section")
        if section.get("N") in ("Property", "User")
        for row in section.findall(f"{_V}Row")
        for cell in row.findall(f"{_V}Cell[@N='Value'][@V]")
    }


def _cell(shape: Element, name: str) -> float | None:
    cell = shape.find(f"{_V}Cell[@N='{name}']")
    try:
        value = math.nan if cell is None else float(cell.get("V", ""))
    except ValueError:
        return None
    return value if abs(value) < 10_000 else None
