"""Defines a schedule as another program holds it: with summaries, inactive tasks, and lags in percent."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ....errors import FileError
from ....words import counted

_MOST_LINKS = 1_000_000
_LARGEST_NUMBER = 1e12

Role = Literal["work", "summary", "inactive", "spanning"]
"""A spanning task, such as a level of effort, only lasts as long as others do."""


@dataclass
class Task:
    """One line of an outline. Its number is its index in the outline's list of tasks."""

    id: str
    name: str
    duration: str | None
    """A formula in the outline's unit, or None if the file gives none."""
    place: str
    """Where it stands in the file, in words for a message."""
    level: int = 0
    """The tasks that follow it with a higher level are under it."""
    role: Role = "work"
    places: Mapping[str, str] = field(default_factory=dict)
    """The places of any fields that can be pointed to more exactly."""


class Link(NamedTuple):
    """A link between two tasks. Its kind is FS, SS, FF or SF."""

    source: int | str
    """The number of a task or, when merging, the id of an activity that only the plan has."""
    target: int
    kind: str = "FS"
    lag: float = 0.0
    in_percent: bool = False
    """True if the lag is a percentage of the source's duration."""

    @property
    def keeps_order(self) -> bool:
        """Tells whether the target cannot start until the source has finished."""
        return self.kind == "FS" and self.lag >= 0


class FileLink(NamedTuple):
    """A link as a file has it. An end is None if it is not in the file, as in a link to another project."""

    source: int | None
    target: int | None
    kind: str = "FS"
    lag: float = 0.0
    in_percent: bool = False


@dataclass
class Outline:
    """All that was read from one file, with notes for the user about what was assumed or left out."""

    source: str
    """The name of the file."""
    tasks: list[Task] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    title: str = ""
    time_unit: str | None = "days"
    """The unit of its times, or None if the file names none."""
    has_links: bool = True
    """False if the file is silent about links, so that a merge keeps those of the plan."""

    def add_links(self, links: Iterable[FileLink]) -> None:
        """Adds the links that have both ends in the file, and notes how many do not."""
        loose = 0
        for link in links:
            if link.source is None or link.target is None:
                loose += 1
            else:
                self.links.append(Link(link.source, link.target, link.kind, link.lag, link.in_percent))
        if loose:
            self.notes.append(f"Left out: {counted(loose, 'link')} to tasks that are not in the file.")

    def note_unmodelled(self, counts: Mapping[str, int]) -> None:
        """Notes what the file holds that a schedule cannot. `counts` says how many there are of each noun."""
        held = [counted(count, noun) for noun, count in counts.items() if count]
        if held:
            self.notes.append(
                f"Not modelled: {', '.join(held)}. The length follows the durations and links alone, in working days."
            )


def require_few_links(source: str, count: int) -> None:
    if count > _MOST_LINKS:
        raise FileError(f"{source} comes to more than {_MOST_LINKS:,} links. Split it.")


def number_in(text: str, place: str, what: str, blank: float = 0) -> float:
    """Reads a number that a program wrote, with either decimal mark. Raises FileError, which calls it `what`."""
    try:
        number = float(text.replace(",", ".")) if text.strip() else blank
    except ValueError:
        number = None
    if number is not None and abs(number) < _LARGEST_NUMBER:
        return number
    raise FileError(f'{place}: Its {what} is "{text[:40]}", which is not a number. Export the file again.')


def as_duration(days: float) -> str:
    return f"{days:.10g}"
