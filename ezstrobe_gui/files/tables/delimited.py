"""Splits text into cells, finding its separator for itself."""

import csv
import io
import re
from collections import Counter

from ...errors import FileError
from .quantities import is_measure
from .sheet import AmbiguousNumbers, Cell, text_cell
from .spaced import with_tabs

_LINES_SAMPLED = 400
_NONE = "\0"
_SEPARATORS = "\t;|,"
"""In order of preference."""
_FENCE = re.compile(r"^```\w*[^\S\n]*$", re.MULTILINE)
_BRACKETS = re.compile(r"\[[^][]*\]")


def split_rows(text: str, source: str, decimal: str | None, warnings: list[str]) -> tuple[list[list[Cell]], str]:
    """With the separator that was used."""
    text = _FENCE.sub("", text.rstrip("\0\x1a").replace("\r\n", "\n").replace("\r", "\n"))
    if declared := re.match(r'"?sep=([^"\n])"?[^\S\n]*\n', text, re.IGNORECASE):
        text = "\n" + text[declared.end() :]
        delimiter = declared[1]
    elif tabbed := with_tabs(text):
        text = tabbed
        delimiter = "\t"
    else:
        delimiter = _delimiter(text, source, decimal)
    try:
        rows = _parse(text, delimiter, strict=True)
    except csv.Error as error:
        raise FileError(f"{source}, {error}: A quote is opened and never closed, or a cell is huge. Mend it.") from None
    first = next((number for number, row in rows if not _is_comment(row)), 0)
    for number, row in rows:
        if _is_comment(row) and number > first:
            warnings.append(f"Row {number} was left out, because # makes it a comment.")
        # Two ditto marks, one below the other, quote all that lies between them.
        if any("\n" in cell and cell.count(delimiter) >= max(len(row) - 1, 1) for cell in row):
            warnings.append(f"A quote in row {number} runs over several lines. If they are rows, remove the quote.")
    rows = [(number, row) for number, row in rows if not _is_comment(row)]
    return [[text_cell(cell, number, at) for at, cell in enumerate(row, start=1)] for number, row in rows], delimiter


def _parse(text: str, delimiter: str, *, strict: bool = False) -> list[tuple[int, list[str]]]:
    """The rows that hold something, each with its number as a spreadsheet would show it."""
    keeps_indents = strict and not re.search(rf'(?m)(^|{re.escape(delimiter)}) +"', text)
    # A closing mark shows whether a quote has swallowed the rest of the file.
    reader = csv.reader(io.StringIO(text + "\n\1"), delimiter=delimiter, skipinitialspace=not keeps_indents)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error:
        rows.append([])
    if rows.pop() != ["\1"] and strict:
        raise csv.Error(f"row {len(rows) + 1}")
    filled = ((n, row) for n, row in enumerate(rows, start=1) if any(map(str.strip, row)))
    return [(n, _mended(row, delimiter)) for n, row in filled if strict or not _is_comment(row)]


def _mended(row: list[str], delimiter: str) -> list[str]:
    """Joins again a formula such as Pert[1,2,3] that was typed without quotes."""
    cells: list[str] = []
    opened = 0
    depth = 0
    for cell in row:
        cells.append(cell)
        if depth or re.search(r"\w\[", cell):
            opened = opened if depth else len(cells) - 1
            depth = max(0, depth + cell.count("[") - cell.count("]"))
            if not depth:
                cells[opened:] = [delimiter.join(map(str.lstrip, cells[opened:]))] if cells[opened + 1 :] else [cell]
    return cells


def _is_comment(row: list[str]) -> bool:
    """Not ####, which is how a spreadsheet shows a number that is too wide."""
    return bool(re.match(r" *#+ +\w", row[0])) and not any(map(str.strip, row[1:]))


def _delimiter(text: str, source: str, decimal: str | None) -> str:
    sample = "\n".join(text.split("\n", _LINES_SAMPLED)[:_LINES_SAMPLED])
    parsed = {delimiter: _parse(sample, delimiter) for delimiter in _SEPARATORS}
    best = max(parsed, key=lambda delimiter: _merit(parsed[delimiter], delimiter))
    by_comma = parsed[","]
    split = sum(len(row) > 1 for _, row in parsed[best])
    if best != "," and (split > 1 or 2 * split >= len(parsed[best]) > 0):
        return best
    lines = [(number, row[0].strip()) for number, row in _parse(sample, _NONE)]
    return _NONE if _commas_are_in_numbers(lines, by_comma, source, decimal) else ","


def _merit(rows: list[tuple[int, list[str]]], delimiter: str) -> int:
    """The right separator splits most rows, evenly, and leaves no other separator outside numbers and formulas."""
    wide = [row for _, row in rows if len(row) > 1]
    others = set(_SEPARATORS) - {delimiter}
    clean = sum(
        all(others.isdisjoint(_BRACKETS.sub("", c).strip()) or is_measure(c.strip()) for c in row) for row in wide
    )
    # A title may have a comma or two, but a line full of another separator is a heading that was not split.
    unsplit = sum(min(sum(map(row[0].count, others)), 5) for _, row in rows if len(row) == 1)
    return len(wide) + max(Counter(map(len, wide)).values(), default=0) + 2 * clean - unsplit


def _commas_are_in_numbers(
    lines: list[tuple[int, str]], by_comma: list[tuple[int, list[str]]], source: str, decimal: str | None
) -> bool:
    """Lines such as 1,5 are one column of decimals or two of whole numbers. Only a heading tells which."""
    split = dict(by_comma)
    numbers = [(number, line) for number, line in lines if is_measure(line)]
    torn = [(number, line) for number, line in numbers if len(split.get(number, ())) > 1]
    others = [row for number, row in by_comma if numbers and number > numbers[0][0] and len(row) > 1]
    if not torn or len(others) - len(torn) > len(torn) / 4:
        return False
    heading = next((line for number, line in reversed(lines) if number < numbers[0][0]), None)
    width = next((len(row) for number, row in reversed(by_comma) if number < numbers[0][0]), 0)
    if width == 1 or decimal == ",":
        return True
    if decimal == "." or (heading and (", " not in heading or ", " in torn[0][1])):
        return False
    number, line = torn[0]
    raise AmbiguousNumbers(
        f'{source}, row {number}, column 1: "{line}" could be one number or two. '
        "Put a heading without a comma above each column, or say which mark is decimal (--decimal)."
    )
