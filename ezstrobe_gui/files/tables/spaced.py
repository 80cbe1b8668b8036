"""Finds the cells of text in which only spaces separate the numbers."""

import csv
import re

from .clocks import clock_in
from .quantities import is_measure, unit_called

_LINES_SAMPLED = 400
_FEWEST_AFTER_LABEL = 3
_WIDEST_WITH_LOOSE_HEADING = 3
_LONGEST_QUOTED_HEADING = 1000
_OTHER_SEPARATOR = re.compile(r"[\t;|]")


def with_tabs(text: str) -> str | None:
    """Gives the same lines with tabs between their cells, or None if spaces are not what separates them."""
    lines = text.split("\n")
    sample = [line for line in lines[:_LINES_SAMPLED] if line.strip() and not _is_comment(line)]
    widths = [len(_numeric_cells(line)) for line in sample]
    top = next((index for index, width in enumerate(widths) if width > 1), None)
    if top is None or not _is_separated_by_spaces(sample, widths, top):
        return None
    body_start = lines.index(sample[top])
    rows = [[line.strip()] for line in lines[:body_start]]
    rows += [_body_cells(line) for line in lines[body_start:]]
    if top:
        heading = sample[top - 1]
        rows[lines.index(heading)] = _heading_cells(heading, max(widths))
    return "\n".join(_tabbed(row) for row in rows)


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("#")


def _is_separated_by_spaces(lines: list[str], widths: list[int], top: int) -> bool:
    """Judges lines by how many cells each would have. `top` is the index of the first that would have several."""
    above = [line.strip() for line in lines[:top]]
    if any(map(is_measure, above[:-1])):
        return False
    wide_lines = sum(width > 1 for width in widths)
    if above and is_measure(above[-1]) and wide_lines < 2:
        return False
    if any(_OTHER_SEPARATOR.search(line.strip()) for line in lines[top:]):
        return False
    body = widths[top:]
    if len(body) > 1:
        body.pop()  # A last line may be left with one number.
    return 2 * sum(width > 1 for width in body) >= len(body)


def _tabbed(row: list[str]) -> str:
    escaped = (cell.replace('"', '""') for cell in row)
    return "\t".join(f'"{cell}"' for cell in escaped)


def _body_cells(line: str) -> list[str]:
    """Splits a line of a table in which spaces are known to separate, so that 111 122 is two numbers."""
    cells = _numeric_cells(line)
    return cells if len(cells) > 1 else _words(line)


def _numeric_cells(line: str) -> list[str]:
    """Splits a line that is numbers alone, or a label and several numbers. Gives nothing for any other line."""
    whole = " ".join(line.split())
    # 1 200 000 is a number, but 120 135 142 is three.
    if is_measure(whole) and not re.match(r"\d{3} \d{3} \d", whole):
        return [whole]
    words = _words(line)
    start = next((index for index, word in enumerate(words) if is_measure(word)), len(words))
    label = " ".join(words[:start])
    numbers = words[start:]
    if not all(map(is_measure, numbers)) or "," in label:
        return []
    if (label or "," in line) and len(numbers) < _FEWEST_AFTER_LABEL:
        return []
    return [label, *numbers] if label else numbers


def _words(line: str) -> list[str]:
    """Splits a line at its spaces, but keeps a unit or an AM with its number, and a time with its date."""
    if _is_comment(line):
        return [line]
    words: list[str] = []
    for word in line.split():
        if words and _continues(words[-1], word):
            words[-1] += f" {word}"
        else:
            words.append(word)
    return words


def _continues(previous: str, word: str) -> bool:
    """Tells whether a word belongs to the same cell as the one before it."""
    joined = f"{previous} {word}"
    if unit_called(word) and is_measure(joined):
        return True
    is_signed = word.startswith(("+", "-"))  # After a time, it would pass for a time zone.
    return not is_signed and clock_in(joined) is not None


def _heading_cells(line: str, width: int) -> list[str]:
    """Gives a name for each column or, if the line cannot be split into as many, the whole line as a title."""
    line = line.strip()
    names = re.split(r"\s{2,}", line)
    if len(names) == width:
        return names
    words = _heading_words(line)
    if len(words) == width:
        return words
    if len(words) > width and width <= _WIDEST_WITH_LOOSE_HEADING:
        last_name = " ".join(words[width - 1 :])
        return [*words[: width - 1], last_name]
    return [line]


def _heading_words(line: str) -> list[str]:
    """Splits a heading at its spaces, but not within quotes or, if it has none, before a bracket."""
    if '"' not in line:
        return re.split(r"\s+(?![\s(\[])", line)
    single_spaced = " ".join(line.split())
    reader = csv.reader([single_spaced[:_LONGEST_QUOTED_HEADING]], delimiter=" ")
    return next(reader)
