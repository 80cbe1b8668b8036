"""Turns a file's bytes into text, however it was saved."""

import codecs
import locale

_BYTES_SAMPLED = 2000
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes) -> tuple[str, list[str]]:
    """Gives the text, with a warning if its encoding had to be assumed."""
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
    if name == "cp1252":
        name = "Windows-1252"
    return text, [f"It is not Unicode, so it was read as {name}. If letters look wrong, save it as UTF-8."]


def _unicode_form(data: bytes) -> str:
    """Names the encoding that the bytes are in, if they are Unicode at all."""
    for mark, name in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return name
    # Without a mark, UTF-16 shows by the zero half of each ASCII character.
    even_zeros = data[0:_BYTES_SAMPLED:2].count(0)
    odd_zeros = data[1:_BYTES_SAMPLED:2].count(0)
    if even_zeros or odd_zeros:
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    return "utf-8"
