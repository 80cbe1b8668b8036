"""A schedule as another program holds it: with summaries, inactive tasks, and lags in percent."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ....errors import FileError
from ....words import counted

DEEPEST = 100
_MOST_LINKS = 1_000_000

Role = Literal["work", "summary", "inactive", "spanning"]
"""A spanning task, such as a level of effort, only lasts as long as others do."""


@dataclass
class Task:
    id: str
    name: str
    duration: str | None
    """A formula, in the outline's unit. None if the file gives none."""
    place: str
    level: int = 0
    """The tasks after it that have a higher one are under it."""
    role: Role = "work"
    places: Mapping[str, str] = field(default_factory=dict)
    """Of the fields that stand elsewhere."""


class Link(NamedTuple):
    source: int | str
    """The number of a task or, when merging, the id of an activity that only the plan has."""
    target: int
    kind: str = "FS"
    lag: float = 0.0
    in_percent: bool = False


@dataclass
class Outline:
    source: str
    tasks: list[Task] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    title: str = ""
    time_unit: str | None = "days"
    """None if the file names none."""
    has_links: bool = True
    """Otherwise it is silent about them, and a merge keeps those of the plan."""

    def add_links(self, links: Iterable[tuple[int | None, int | None, str, float, bool]]) -> None:
        """An end is None if it is not in the file, as in a link to another project."""
        loose = 0
        for source, target, *rest in links:
            if source is None or target is None:
                loose += 1
            else:
                self.links.append(Link(source, target, *rest))  # type: ignore[arg-type]
        if loose:
            self.notes.append(f"Left out: {counted(loose, 'link')} to tasks that are not in the file.")

    def note_unmodelled(self, counts: Mapping[str, int]) -> None:
        if held := [counted(count, noun) for noun, count in counts.items() if count]:
            self.notes.append(
                f"Not modelled: {', '.join(held)}. The length follows the durations and links alone, in working days."
            )


def require_few_links(source: str, count: int) -> None:
    if count > _MOST_LINKS:
        raise FileError(f"{source} comes to more than {_MOST_LINKS:,} links. Split it.")


def number_in(text: str, place: str, what: str, blank: float = 0) -> float:
    """Of a file that a program wrote, with either decimal mark."""
    try:
        number = float(text.replace(",", ".")) if text.strip() else blank
    except ValueError:
        number = float("nan")
    if not abs(number) < 1e12:
        raise FileError(f'{place}: Its {what} is "{text[:40]}", which is not a number. Export the file again.')
    return number


def as_duration(days: float) -> str:
    return f"{days:.10g}"
