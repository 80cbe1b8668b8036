"""Turns a file's bytes into text, however it was saved."""

import codecs
import locale

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, and a warning if its encoding had to be assumed."""
    try:
        return data.decode(_unicode_form(data)).lstrip("\ufeff"), []
    except UnicodeDecodeError:
        pass
    try:
        name = codecs.lookup(locale.getencoding()).name
        text = data.decode(name)
    except (UnicodeDecodeError, LookupError):
        name = "cp1252"
        text = data.decode("cp1252", errors="replace")
    name = "Windows-1252" if name == "cp1252" else name
    return text, [f"It is not Unicode, so it was read as {name}. If letters look wrong, save it as UTF-8."]


def _unicode_form(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    # Without a mark, UTF-16 shows by the zero half of each ASCII character.
    even = data[:2000:2].count(0)
    odd = data[1:2000:2].count(0)
    if even or odd:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"
