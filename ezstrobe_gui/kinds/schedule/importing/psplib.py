"""Reads PSPLIB's single-mode .sm."""

import re

from ....errors import FileError
from .outline import Outline, Task

PRECEDENCE = re.compile(r"^\s*precedence relations\s*:", re.IGNORECASE | re.MULTILINE)
_DURATIONS = re.compile(r"^\s*requests\s*/\s*durations\s*:", re.IGNORECASE | re.MULTILINE)


def read_psplib(text: str, source: str) -> Outline:
    text = "\n".join(text.splitlines())
    outline = Outline(source)
    jobs = _block(text, PRECEDENCE, source)
    for place, (_, modes, count, *successors) in jobs:
        if modes != 1:
            raise FileError(f"{place}: This job has {modes} modes. Choose a single-mode (.sm) file.")
        if count != len(successors):
            raise FileError(f"{place}: It lists {len(successors)} successors, and not {count}. Copy the file again.")
    durations = {row[0]: row for _, row in _block(text, _DURATIONS, source)}
    numbers = {row[0]: number for number, (_, row) in enumerate(jobs)}
    for place, (job, *_) in jobs:
        outline.tasks.append(Task(str(job), "", str(durations[job][2]) if job in durations else None, place))
    outline.add_links((numbers[row[0]], numbers.get(after), "FS", 0, False) for _, row in jobs for after in row[3:])
    outline.note_unmodelled({"resource": max((len(row) - 3 for row in durations.values()), default=0)})
    return outline


def _block(text: str, title: re.Pattern[str], source: str) -> list[tuple[str, list[int]]]:
    """Its rows of numbers, each with its place."""
    if not (found := title.search(text)):
        raise FileError(f"{source} lacks its block of durations. Copy the file again.")
    rows = []
    first = text.count("\n", 0, found.end()) + 1
    for number, line in enumerate(text[found.end() :].partition("*")[0].split("\n"), start=first):
        if line.strip()[:1].isdigit():
            if not re.fullmatch(r"(\s*\b[0-9]{1,9}\b){3,}\s*", line):
                raise FileError(f"{source}, line {number}: It should hold three or more whole numbers. Copy it again.")
            rows.append((f"{source}, line {number}", list(map(int, line.split()))))
    return rows
