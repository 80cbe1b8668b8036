"""Splits text into cells, finding its separator for itself."""

import csv
import io
import re
from collections import Counter
from typing import NamedTuple

from ...errors import FileError
from .quantities import is_measure
from .sheet import AmbiguousNumbers, Cell, text_cell
from .spaced import with_tabs

_LINES_SAMPLED = 400
_SEPARATORS = "\t;|,"
"""They are in order of preference."""
_NO_SEPARATOR = "\0"
"""No text holds it, so each line is one cell."""
_END_MARK = "\1"
_MOST_PENALTY_OF_A_LINE = 5
_CODE_FENCE = re.compile(r"^```\w*[^\S\n]*$", re.MULTILINE)
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^"\n])"?[^\S\n]*\n', re.IGNORECASE)
_BRACKETS = re.compile(r"\[[^][]*\]")

_Rows = dict[int, list[str]]
"""The rows that hold something, by the number that a spreadsheet would show for each."""


class _Parsed(NamedTuple):
    """This is what one separator makes of a text."""

    rows: _Rows
    broken_row: int | None
    """The row at which the reading stopped, if it has a quote that is never closed or a huge cell."""


def split_rows(text: str, source: str, decimal: str | None, warnings: list[str]) -> tuple[list[list[Cell]], str]:
    """Gives the rows of cells, and the separator that was used."""
    text = _cleaned(text)
    if declared := _DECLARED_SEPARATOR.match(text):
        text = "\n" + text[declared.end() :]
        delimiter = declared[1]
    elif tabbed := with_tabs(text):
        text = tabbed
        delimiter = "\t"
    else:
        delimiter = _guess_delimiter(text, source, decimal)
    # Spaces before a quote must be skipped, or it would not be taken for one.
    has_indented_quote = re.search(rf'(?m)(^|{re.escape(delimiter)}) +"', text)
    rows, broken_row = _parse(text, delimiter, keep_indents=not has_indented_quote)
    if broken_row is not None:
        raise FileError(f"{source}, row {broken_row}: A quote is opened and never closed, or a cell is huge. Mend it.")
    rows = {number: _with_formulas_joined(row, delimiter) for number, row in rows.items()}
    warnings += _warnings_of_rows(rows, delimiter)
    return [_cells(row, number) for number, row in rows.items() if not _is_comment(row)], delimiter


def _cleaned(text: str) -> str:
    """Removes padding at the end and the fences of Markdown, and ends every line in the same way."""
    text = text.rstrip("\0\x1a")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return _CODE_FENCE.sub("", text)


def _cells(row: list[str], number: int) -> list[Cell]:
    return [text_cell(text, number, column) for column, text in enumerate(row, start=1)]


def _warnings_of_rows(rows: _Rows, delimiter: str) -> list[str]:
    """Warns of data that may have been lost in a comment or in a quote."""
    warnings = []
    has_begun = False
    for number, row in rows.items():
        if not _is_comment(row):
            has_begun = True
        elif has_begun:
            warnings.append(f"Row {number} was left out, because # makes it a comment.")
        # Two ditto marks, one below the other, quote all that lies between them.
        separators_in_a_row = max(len(row) - 1, 1)
        if any("\n" in cell and cell.count(delimiter) >= separators_in_a_row for cell in row):
            warnings.append(f"A quote in row {number} runs over several lines. If they are rows, remove the quote.")
    return warnings


def _parse(text: str, delimiter: str, *, keep_indents: bool) -> _Parsed:
    # A mark at the end shows whether a quote has swallowed the rest of the file.
    lines = io.StringIO(f"{text}\n{_END_MARK}")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=not keep_indents)
    rows: list[list[str]] = []
    try:
        rows.extend(reader)
        last_row = rows.pop()
        is_whole = last_row == [_END_MARK]
    except csv.Error:
        is_whole = False
    filled = {number: row for number, row in enumerate(rows, start=1) if _holds_something(row)}
    broken_row = None if is_whole else len(rows) + 1
    return _Parsed(filled, broken_row)


def _holds_something(cells: list[str]) -> bool:
    return any(map(str.strip, cells))


def _with_formulas_joined(row: list[str], delimiter: str) -> list[str]:
    """Joins again a formula such as Pert[1,2,3] that was typed without quotes."""
    cells: list[str] = []
    formula_start = 0
    open_brackets = 0
    for cell in row:
        cells.append(cell)
        if not open_brackets:
            if not re.search(r"\w\[", cell):
                continue
            formula_start = len(cells) - 1
        open_brackets = max(0, open_brackets + cell.count("[") - cell.count("]"))
        if not open_brackets and formula_start < len(cells) - 1:
            pieces = map(str.lstrip, cells[formula_start:])
            cells[formula_start:] = [delimiter.join(pieces)]
    return cells


def _is_comment(row: list[str]) -> bool:
    """Tells whether a row is only a # and some words. A spreadsheet's #### for a wide number is no comment."""
    return bool(re.match(r" *#+ +\w", row[0])) and not _holds_something(row[1:])


def _guess_delimiter(text: str, source: str, decimal: str | None) -> str:
    """Tries each separator on the first lines, and gives the one that splits them best."""
    first_lines = text.split("\n", _LINES_SAMPLED)[:_LINES_SAMPLED]
    sample = "\n".join(first_lines)
    trials = {delimiter: _try_delimiter(sample, delimiter) for delimiter in _SEPARATORS}
    best = max(trials, key=lambda delimiter: _merit(trials[delimiter], delimiter))
    if best != "," and _are_enough_split(trials[best]):
        return best
    unsplit = _try_delimiter(sample, _NO_SEPARATOR)
    lines = {number: row[0].strip() for number, row in unsplit.items()}
    if _commas_are_in_numbers(lines, trials[","], source, decimal):
        return _NO_SEPARATOR
    return ","


def _try_delimiter(sample: str, delimiter: str) -> _Rows:
    """Gives the rows that are no comments, as far as they can be read."""
    rows = _parse(sample, delimiter, keep_indents=False).rows
    return {number: _with_formulas_joined(row, delimiter) for number, row in rows.items() if not _is_comment(row)}


def _are_enough_split(rows: _Rows) -> bool:
    """Tells whether several rows have more than one cell. One such row will do in a table of one or two."""
    split = sum(len(row) > 1 for row in rows.values())
    return split > 1 or (split == 1 and len(rows) <= 2)


def _merit(rows: _Rows, delimiter: str) -> int:
    """Scores a separator. The right one splits most rows evenly, and leaves no other outside numbers and formulas."""
    others = set(_SEPARATORS) - {delimiter}
    split = [row for row in rows.values() if len(row) > 1]
    unsplit = [row[0] for row in rows.values() if len(row) == 1]
    rows_by_width = Counter(map(len, split))
    evenly_split = max(rows_by_width.values(), default=0)
    cleanly_split = sum(_is_free_of(others, row) for row in split)
    # A title may have a comma or two, but a line full of another separator is a heading that was not split.
    penalty = 0
    for line in unsplit:
        left_in_line = sum(line.count(other) for other in others)
        penalty += min(left_in_line, _MOST_PENALTY_OF_A_LINE)
    return len(split) + evenly_split + 2 * cleanly_split - penalty


def _is_free_of(separators: set[str], row: list[str]) -> bool:
    """Tells whether a row has none of these separators, but in numbers and in the brackets of formulas."""
    for cell in row:
        outside_brackets = _BRACKETS.sub("", cell).strip()
        if not separators.isdisjoint(outside_brackets) and not is_measure(cell.strip()):
            return False
    return True


def _commas_are_in_numbers(lines: dict[int, str], by_comma: _Rows, source: str, decimal: str | None) -> bool:
    """Tells whether lines such as 1,5 are one column of decimals, rather than two of whole numbers.

    Only a heading or `decimal` can tell which, so without either this raises `AmbiguousNumbers`.
    """
    # These are all numbers of rows. A torn row is one number that commas would split.
    numeric = [number for number, line in lines.items() if is_measure(line)]
    split = {number for number, row in by_comma.items() if len(row) > 1}
    torn = [number for number in numeric if number in split]
    if not torn:
        return False
    first_numeric = numeric[0]
    split_but_not_torn = sum(number > first_numeric for number in split) - len(torn)
    if split_but_not_torn > len(torn) / 4:
        return False
    rows_above = [row for number, row in by_comma.items() if number < first_numeric]
    has_heading_of_one_cell = bool(rows_above) and len(rows_above[-1]) == 1
    if has_heading_of_one_cell or decimal == ",":
        return True
    if decimal == ".":
        return False
    lines_above = [line for number, line in lines.items() if number < first_numeric]
    first_torn = lines[torn[0]]
    if lines_above and _heads_several_columns(lines_above[-1], first_torn):
        return False
    raise AmbiguousNumbers(
        doubt=f'{source}, row {torn[0]}, column 1: "{first_torn}" could be one number or two.',
        remedy="Put a heading without a comma above each column",
    )


def _heads_several_columns(heading: str, data: str) -> bool:
    """Tells whether the commas of a heading separate names. In "Time, min" above 1,5 they may only punctuate."""
    return ", " not in heading or ", " in data
