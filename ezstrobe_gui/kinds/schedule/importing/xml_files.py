"""Parses a schedule's XML, whatever its encoding and its letter case."""

import contextlib
import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from ....errors import FileError

_DECLARATION = re.compile(r"\s*<\?xml[^>]*\?>", re.IGNORECASE)


def as_declared(data: bytes) -> str | None:
    """If it names an encoding in which it can be read. A file that was saved again as UTF-8 may name its old one."""
    if declared := re.match(rb"\s*<\?xml[^>]{0,60}encoding=[\"']([\w-]{1,20})", data, re.IGNORECASE):
        for encoding in ("utf-8", declared[1].decode()):
            with contextlib.suppress(LookupError, ValueError):
                if (text := data.decode(encoding)).lstrip().startswith("<"):
                    return text
    return None


def parsed(text: str, source: str) -> Element:
    """Its tags and attributes are in lower case, with no namespace."""
    declaration = _DECLARATION.match(text)
    body = "\n" * declaration[0].count("\n") + text[declaration.end() :] if declaration else text
    try:
        root: Element = ElementTree.fromstring(body.rstrip("\0\x1a"), forbid_dtd=True)
    except DefusedXmlException:
        raise FileError(f"{source} declares XML entities, which no planning program does. Export it again.") from None
    except (ParseError, ValueError) as error:
        raise FileError(f"{source} is damaged, or was not copied whole ({error}). Export it again.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
        element.attrib = {name.lower(): value for name, value in element.attrib.items()}
    return root
