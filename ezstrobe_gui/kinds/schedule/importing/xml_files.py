"""Parses a schedule's XML, whatever its encoding and its letter case."""

import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from ....errors import FileError

_DECLARATION = re.compile(r"\s*<\?xml[^>]*\?>", re.IGNORECASE)
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,60}encoding=[\"']([\w-]{1,20})", re.IGNORECASE)
_PADDING = "\0\x1a"
"""Old programs may end a file with these characters."""


def as_declared(data: bytes) -> str | None:
    """Decodes XML that names its encoding. Gives None if it names none, or cannot be read in it.

    UTF-8 is tried first, since a file that was saved again as UTF-8 may still name its old encoding.
    """
    declared = _DECLARED_ENCODING.match(data)
    if not declared:
        return None
    for encoding in ("utf-8", declared[1].decode()):
        try:
            text = data.decode(encoding)
        except (LookupError, ValueError):
            continue
        if text.lstrip().startswith("<"):
            return text
    return None


def parsed(text: str, source: str) -> Element:
    """Gives the root element, with all tags and attributes in lower case and no namespaces. Raises FileError."""
    body = _without_declaration(text).rstrip(_PADDING)
    try:
        root: Element = ElementTree.fromstring(body, forbid_dtd=True)
    except DefusedXmlException:
        raise FileError(f"{source} declares XML entities, which no planning program does. Export it again.") from None
    except (ParseError, ValueError) as error:
        raise FileError(f"{source} is damaged, or was not copied whole ({error}). Export it again.") from None
    for element in root.iter():
        _namespace, _, name = element.tag.rpartition("}")
        element.tag = name.lower()
        element.attrib = {key.lower(): value for key, value in element.attrib.items()}
    return root


def _without_declaration(text: str) -> str:
    """Removes the declaration but not its line ends, so that an error still names the right line."""
    declaration = _DECLARATION.match(text)
    if not declaration:
        return text
    line_ends = "\n" * declaration[0].count("\n")
    return line_ends + text[declaration.end() :]
