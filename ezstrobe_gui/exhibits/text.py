"""Writes a report as plain text, laid out like that of the original EZStrobe."""

import unicodedata

from .tables import Column, Report, Table

_COLUMN_GAP = "  "
_FACT = Column("", decimals=None)

# These are Unicode's codes for classes of characters.
_CONTROL = "Cc"
_COMBINING_MARK = "Mn"
_DOUBLE_WIDTH = ("W", "F")


def as_text(report: Report) -> str:
    """Writes a whole report, with a blank line between its parts."""
    parts = [
        [report.title],
        list(report.answer),
        [f"Warning: {warning}" for warning in report.warnings],
        [f"{name}: {_FACT.show(value)}" for name, value in report.facts],
        list(report.sentences),
    ]
    for table in report.tables:
        parts.append(table_lines(table.abridged or table))
    paragraphs = ["\n".join(map(printable, lines)) for lines in parts if lines]
    return "\n\n".join(paragraphs) + "\n"


def printable(line: str) -> str:
    """Blanks out the control characters by which a user's text could command a terminal."""
    return "".join(" " if unicodedata.category(character) == _CONTROL else character for character in line)


def table_lines(table: Table) -> list[str]:
    """Writes a table in aligned columns, with words to the left and numbers to the right."""
    headings = [column.heading for column in table.columns]
    rows = []
    for row in table.rows:
        rows.append([column.show(cell) for column, cell in zip(table.columns, row, strict=True)])
    texts_by_column = zip(headings, *rows, strict=True)
    widths = [max(map(_width, texts)) for texts in texts_by_column]
    are_text = [table.is_text(column) for column in range(len(widths))]

    def aligned(cells: list[str]) -> str:
        padded = map(_padded, cells, widths, are_text)
        return _COLUMN_GAP.join(padded).rstrip()

    whole_width = sum(widths) + len(_COLUMN_GAP) * (len(widths) - 1)
    lines = [table.title, "", aligned(headings), "=" * whole_width]
    lines += map(aligned, rows)
    if table.note:
        lines.append(table.note)
    return lines


def _padded(text: str, width: int, to_the_left: bool) -> str:
    padding = " " * (width - _width(text))
    return text + padding if to_the_left else padding + text


def _width(text: str) -> int:
    """Gives the number of places that a text takes in a terminal."""
    if text.isascii():
        return len(text)
    return sum(map(_character_width, text))


def _character_width(character: str) -> int:
    if unicodedata.category(character) == _COMBINING_MARK:
        return 0
    if unicodedata.east_asian_width(character) in _DOUBLE_WIDTH:
        return 2
    return 1
