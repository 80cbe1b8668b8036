"""Reads the single-mode .sm files of PSPLIB, a library of scheduling problems."""

import re
from typing import NamedTuple

from ....errors import FileError
from .outline import FileLink, Outline, Task

_PRECEDENCE = re.compile(r"^\s*precedence relations\s*:", re.IGNORECASE | re.MULTILINE)
_DURATIONS = re.compile(r"^\s*requests\s*/\s*durations\s*:", re.IGNORECASE | re.MULTILINE)
_THREE_OR_MORE_NUMBERS = re.compile(r"(\s*\b[0-9]{1,9}\b){3,}\s*")
_PRECEDENCE_WITHIN = 5000
"""A file is taken for PSPLIB's if the title of that block is within this many characters of its start."""


class _Line(NamedTuple):
    """A line of whole numbers in a block."""

    place: str
    numbers: list[int]


class _Job(NamedTuple):
    """A line in the block of precedence relations."""

    place: str
    id: int
    successors: list[int]


def is_psplib(text: str) -> bool:
    return bool(_PRECEDENCE.search(_with_plain_line_ends(text[:_PRECEDENCE_WITHIN])))


def read_psplib(text: str, source: str) -> Outline:
    text = _with_plain_line_ends(text)
    jobs = [_job(line) for line in _block(text, _PRECEDENCE, source)]
    durations = {}
    resource_counts = {}
    for line in _block(text, _DURATIONS, source):
        identifier, _mode, duration, *requests = line.numbers
        durations[identifier] = str(duration)
        resource_counts[identifier] = len(requests)
    outline = Outline(source)
    number_of = {job.id: number for number, job in enumerate(jobs)}
    links = []
    for job in jobs:
        task = Task(str(job.id), "", durations.get(job.id), job.place)
        outline.tasks.append(task)
        links += [FileLink(number_of[job.id], number_of.get(successor)) for successor in job.successors]
    outline.add_links(links)
    outline.note_unmodelled({"resource": max(resource_counts.values(), default=0)})
    return outline


def _with_plain_line_ends(text: str) -> str:
    return "\n".join(text.splitlines())


def _job(line: _Line) -> _Job:
    identifier, modes, count, *successors = line.numbers
    if modes != 1:
        raise FileError(f"{line.place}: This job has {modes} modes. Choose a single-mode (.sm) file.")
    if count != len(successors):
        raise FileError(f"{line.place}: It lists {len(successors)} successors, and not {count}. Copy the file again.")
    return _Job(line.place, identifier, successors)


def _block(text: str, title: re.Pattern[str], source: str) -> list[_Line]:
    """Gives the lines of numbers between a title and the row of stars that ends its block."""
    found = title.search(text)
    if not found:
        raise FileError(f"{source} lacks its block of durations. Copy the file again.")
    first_number = text.count("\n", 0, found.end()) + 1
    block, _, _ = text[found.end() :].partition("*")
    lines = []
    for number, line in enumerate(block.split("\n"), start=first_number):
        if not line.strip()[:1].isdigit():
            continue
        place = f"{source}, line {number}"
        if not _THREE_OR_MORE_NUMBERS.fullmatch(line):
            raise FileError(f"{place}: It should hold three or more whole numbers. Copy it again.")
        lines.append(_Line(place, [int(word) for word in line.split()]))
    return lines
