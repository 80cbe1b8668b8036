"""Reads the pages and shapes of a Visio file, which is a ZIP archive of XML parts."""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from ..errors import FileError
from .archives import open_archive, read_part

_VISIO = "{http://schemas.microsoft.com/office/visio/2012/main}"
_RELATIONSHIPS = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_CHILD_SHAPES = f"{_VISIO}Shapes/{_VISIO}Shape"
_PAGE_PART = re.compile(r"visio/pages/page\d+\.xml")
_DEEPEST_GROUP = 20
_FARTHEST_INCHES = 10_000
_DAMAGE = (ParseError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, LookupError, OSError)


@dataclass
class Shape:
    """This is one shape of a page, with the values of its properties."""

    id: str
    master: str
    """The name of its master, without the number that Visio adds to a repeated one."""
    values: dict[str, str]
    x: float | None = None
    y: float | None = None
    text: str = ""
    ends: dict[str, str] = field(default_factory=dict)
    """For a link, the ids of the shapes at its BeginX and EndX."""


class _Master(NamedTuple):
    """This is a shape of the stencil, whose values its copies inherit."""

    name: str
    values: dict[str, str]


_NO_MASTER = _Master("", {})


class Package:
    """This is an open Visio file. Each part is parsed when it is first needed."""

    def __init__(self, data: bytes, source: str) -> None:
        self.source = source
        self._archive = open_archive(data, source)
        self._names = set(self._archive.namelist())
        self._parsed: dict[str, Element] = {}
        self._masters = self._read_masters()

    @property
    def options(self) -> dict[str, str]:
        """Gives the values that belong to the whole document."""
        sheet = self._part("visio/document.xml").find(f"{_VISIO}DocumentSheet")
        return {} if sheet is None else _values(sheet)

    def pages(self) -> Iterator[tuple[str, list[Shape]]]:
        """Gives the name and the shapes of each page. Pages that the index does not list come last."""
        names = {}
        for entry, part in self._listed("visio/pages/pages.xml", "Page"):
            if part in self._names:
                names[part] = entry.get("Name") or entry.get("NameU")
        unlisted = [part for part in self._names if part not in names and _PAGE_PART.fullmatch(part)]
        unlisted.sort(key=lambda part: (len(part), part))  # So page2 comes before page10.
        for part in [*names, *unlisted]:
            file_stem = posixpath.basename(part)[: -len(".xml")]
            yield names.get(part) or file_stem, self._connected_shapes(self._part(part))

    def _read_masters(self) -> dict[str | None, _Master]:
        """Gives the masters by their ids."""
        masters = {}
        for entry, part in self._listed("visio/masters/masters.xml", "Master"):
            shape = self._part(part).find(_CHILD_SHAPES)
            values = {} if shape is None else _values(shape)
            numbered_name = entry.get("NameU") or entry.get("Name", "")
            name = re.sub(r"\.\d+$", "", numbered_name)
            masters[entry.get("ID")] = _Master(name, values)
        return masters

    def _connected_shapes(self, page: Element) -> list[Shape]:
        """Gives the shapes of a page, with the ends of its links filled in."""
        shapes = {shape.id: shape for shape in self._shapes(page, left=0, bottom=0, depth=0)}
        for connect in page.iter(f"{_VISIO}Connect"):
            if link := shapes.get(connect.get("FromSheet", "")):
                end = connect.get("FromCell", "")
                link.ends[end] = connect.get("ToSheet", "")
        return list(shapes.values())

    def _shapes(self, parent: Element, left: float, bottom: float, depth: int) -> Iterator[Shape]:
        """Gives the shapes in the order of drawing. A shape in a group is placed from the group's corner."""
        for element in parent.findall(_CHILD_SHAPES):
            master = self._masters.get(element.get("Master"), _NO_MASTER)
            is_group = not master.name and element.find(f"{_VISIO}Shapes") is not None
            if is_group and depth < _DEEPEST_GROUP:
                group_left = left + _corner(element, "X")
                group_bottom = bottom + _corner(element, "Y")
                yield from self._shapes(element, group_left, group_bottom, depth + 1)
            else:
                yield _shape(element, master, left, bottom)

    def _listed(self, index: str, tag: str) -> Iterator[tuple[Element, str]]:
        """Gives each entry of an index, with the name of its part."""
        folder, name = posixpath.split(index)
        relationships = self._part(f"{folder}/_rels/{name}.rels")
        targets = {link.get("Id"): link.get("Target", "") for link in relationships}
        for entry in self._part(index).findall(f"{_VISIO}{tag}"):
            link = entry.find(f"{_VISIO}Rel")
            link_id = None if link is None else link.get(f"{_RELATIONSHIPS}id")
            path = posixpath.join(folder, targets.get(link_id, ""))
            yield entry, posixpath.normpath(path).lstrip("/")

    def _part(self, name: str) -> Element:
        """Gives the root of a part, or an empty element if there is no such part."""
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


def _shape(element: Element, master: _Master, left: float, bottom: float) -> Shape:
    """Reads one shape. It has no position unless both of its coordinates are given."""
    values = master.values | _values(element)
    shape = Shape(element.get("ID", ""), master.name, values, text=_text(element))
    x = _coordinate(element, "PinX")
    y = _coordinate(element, "PinY")
    if x is not None and y is not None:
        shape.x = left + x
        shape.y = bottom + y
    return shape


def _text(shape: Element) -> str:
    pieces = [piece for text in shape.findall(f"{_VISIO}Text") for piece in text.itertext()]
    return "".join(pieces).strip()


def _values(shape: Element) -> dict[str, str]:
    """Gives the values of a shape's properties and user cells, by name."""
    values = {}
    for section in shape.findall(f"{_VISIO}Section"):
        if section.get("N") not in ("Property", "User"):
            continue
        for row in section.findall(f"{_VISIO}Row"):
            for cell in row.findall(f"{_VISIO}Cell[@N='Value'][@V]"):
                values[row.get("N", "")] = cell.get("V", "").strip()
    return values


def _corner(group: Element, axis: str) -> float:
    """Gives where the lower left corner of a group lies along the axis "X" or "Y"."""
    pin = _coordinate(group, f"Pin{axis}") or 0
    pin_from_corner = _coordinate(group, f"LocPin{axis}") or 0
    return pin - pin_from_corner


def _coordinate(shape: Element, name: str) -> float | None:
    """Gives the number in a cell of a shape, or None if it is missing or absurd."""
    cell = shape.find(f"{_VISIO}Cell[@N='{name}']")
    if cell is None:
        return None
    try:
        value = float(cell.get("V", ""))
    except ValueError:
        return None
    return value if abs(value) < _FARTHEST_INCHES else None
