"""Splits text into cells, finding its separator for itself."""

import csv
import io
import re
from collections import Counter

from ...errors import FileError
from .sheet import AmbiguousNumbers, Cell, readings, tidy

_LINES_SAMPLED = 400
_NONE = "\0"
_SPACES = " "


def split_rows(text: str, source: str, decimal: str | None) -> tuple[list[list[Cell]], str]:
    """With the separator that was used."""
    text = text.rstrip("\0\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if declared := re.match(r'"?sep=(.)"?[^\S\n]*\n', text, re.IGNORECASE):
        text, delimiter = "\n" + text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter(text, source, decimal)
    try:
        rows = _parse(text, delimiter, strict=True)
    except csv.Error as error:
        raise FileError(f"{source}, {error}: A quote is opened and never closed, or a cell is huge. Mend it.") from None
    return [[Cell(tidy(cell), number, at) for at, cell in enumerate(row, start=1)] for number, row in rows], delimiter


def _parse(text: str, delimiter: str, *, strict: bool = False) -> list[tuple[int, list[str]]]:
    """The rows that hold something, each with its number as a spreadsheet would show it."""
    # A closing mark shows whether a quote has swallowed the rest of the file.
    reader = csv.reader(io.StringIO(text + "\n\1"), delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
    except csv.Error:
        rows.append([])
    if rows.pop() != ["\1"] and strict:
        raise csv.Error(f"row {len(rows) + 1}")
    return [(n, row) for n, row in enumerate(rows, start=1) if any(map(str.strip, row)) and not _is_comment(row)]


def _is_comment(row: list[str]) -> bool:
    return row[0].startswith("#") and len(row[0].strip()) > 1 and not any(map(str.strip, row[1:])) and row[0][1] in " #"


def _delimiter(text: str, source: str, decimal: str | None) -> str:
    sample = "\n".join(text.split("\n", _LINES_SAMPLED)[:_LINES_SAMPLED])
    by_comma = _parse(sample, ",")
    for delimiter in "\t;|":
        rows = _parse(sample, delimiter)
        wide = [row for _, row in rows if len(row) > 1]
        heading_is_clean = bool(wide) and "," not in "".join(wide[0])
        if wide and ((heading_is_clean and len(wide) > 1) or _evenness(rows) >= max(_evenness(by_comma), 0.5)):
            return delimiter
    lines = [(number, row[0].strip()) for number, row in _parse(sample, _NONE)]
    if _commas_are_in_numbers(lines, by_comma, source, decimal):
        return _NONE
    if any(len(row) > 1 for _, row in by_comma):
        return ","
    spaced = [line for _, line in lines if not readings(line) and all(map(readings, line.split()))]
    return _SPACES if 2 * len(spaced) >= len(lines) > 0 else ","


def _evenness(rows: list[tuple[int, list[str]]]) -> float:
    """The share of the rows that have the commonest number of cells, if that is more than one."""
    widths = Counter(len(row) for _, row in rows if len(row) > 1)
    return max(widths.values(), default=0) / max(len(rows), 1)


def _commas_are_in_numbers(
    lines: list[tuple[int, str]], by_comma: list[tuple[int, list[str]]], source: str, decimal: str | None
) -> bool:
    """Lines such as 1,5 are one column of decimals or two of whole numbers. Only a heading tells which."""
    split = dict(by_comma)
    numbers = [(number, line) for number, line in lines if readings(line)]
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
