"""A report as plain text, laid out like the original's."""

import unicodedata

from .tables import Column, Report, Table


def as_text(report: Report) -> str:
    blocks = [
        [report.title],
        list(report.answer),
        [f"Warning: {warning}" for warning in report.warnings],
        [f"{name}: {Column('', decimals=None).show(value)}" for name, value in report.facts],
        list(report.sentences),
        *(table_lines(table.abridged or table) for table in report.tables),
    ]
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks if block) + "\n"


def printable(line: str) -> str:
    """Without the control characters by which a user's text could command a terminal."""
    return "".join(" " if unicodedata.category(character) == "Cc" else character for character in line)


def table_lines(table: Table) -> list[str]:
    rows = [[column.heading for column in table.columns]]
    rows += [[column.show(cell) for column, cell in zip(table.columns, row, strict=True)] for row in table.rows]
    widths = [max(map(_width, cells)) for cells in zip(*rows, strict=True)]
    to_the_left = [table.is_text(index) for index in range(len(widths))]

    def line(cells: list[str]) -> str:
        padded = (
            cell + " " * (width - _width(cell)) if left else " " * (width - _width(cell)) + cell
            for cell, width, left in zip(cells, widths, to_the_left, strict=True)
        )
        return "  ".join(padded).rstrip()

    rule = "=" * (sum(widths) + 2 * (len(widths) - 1))
    return [table.title, "", line(rows[0]), rule, *map(line, rows[1:]), *([table.note] if table.note else [])]


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.category(c) == "Mn" else 1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
