"""Leaves only an outline's work, and hands the links of each summary down to the tasks under it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from graphlib import CycleError

import numpy as np

from ....errors import FileError
from ....words import counted, listed
from ...plan.precedence import Tie
from ..passes import Network
from .outline import DEEPEST, Link, Outline, Task, require_few_links

_MOST_PAIRS = 10_000
"""Between two summaries. Beyond that, a milestone joins them."""
_LEFT_OUT = {"inactive": "inactive task", "spanning": "spanning task"}


def flattened(outline: Outline, likely: Callable[[Task], float]) -> tuple[dict[int, Task], list[Link]]:
    """The work by its number, and links between only that, with no lag in percent."""
    return _Flattening(outline, likely).result()


class _Flattening:
    def __init__(self, outline: Outline, likely: Callable[[Task], float]) -> None:
        self._outline = outline
        self._likely = likely
        self._tasks = outline.tasks
        self._ends = _ends_of_branches(outline)
        self._roles = [task.role for task in self._tasks]
        for number, role in enumerate(self._roles):
            if role == "inactive":
                self._roles[number : self._ends[number]] = ["inactive"] * (self._ends[number] - number)
            elif self._ends[number] > number + 1:
                self._roles[number] = "summary"
        self._work = {number: task for number, task in enumerate(self._tasks) if self._roles[number] == "work"}
        self._links = [link for link in outline.links if all(map(self._drives, link[:2]))]
        self._after = defaultdict[int, list[int]](list)
        self._before = defaultdict[int, list[int]](list)
        for source, target, kind, lag, _ in self._links:
            if isinstance(source, int) and source in self._work and target in self._work and kind == "FS" and lag >= 0:
                self._after[source].append(target)
                self._before[target].append(source)
        self._under = cache(self._work_under)

    def _drives(self, end: object) -> bool:
        return not isinstance(end, int) or self._roles[end] in ("work", "summary")

    def _work_under(self, number: int, side: str) -> list[int]:
        """Those that can be the last to finish ("F") or the first to start ("S"), or all."""
        branch = range(number, self._ends[number])
        if self._roles[number] == "summary" and len(branch) == 1:
            raise FileError(
                f"{self._tasks[number].place}: This summary has links, but nothing shows which tasks are under it. "
                "Add a column of outline levels, or link its subtasks."
            )
        others: dict[int, list[int]] = {"F": self._after, "S": self._before}.get(side) or {}
        work = [each for each in branch if each in self._work]
        return [each for each in work if not any(other in branch for other in others.get(each, ()))] or work

    def result(self) -> tuple[dict[int, Task], list[Link]]:
        links = list[Link]()
        from_starts = list[tuple[list[int], list[Link]]]()
        for link in map(self._in_time, self._links):
            source = link.source
            target = link.target
            if source != target and isinstance(source, int) and max(source, target) < self._ends[min(source, target)]:
                ids = f"{self._tasks[source].id} and {self._tasks[target].id}"
                self._outline.notes.append(f"The link between {ids} was left out, since one is under the other.")
                continue
            handed = [link._replace(target=each) for each in self._under(target, link.kind[1].replace("F", ""))]
            if not isinstance(source, int) or source in self._work:
                links += handed
            elif link.kind[0] == "F":
                links += self._from_each(source, handed)
            elif first := self._under(source, "S"):
                from_starts.append((first, handed))
            require_few_links(self._outline.source, len(links))
        links += self._from_the_earliest(links, from_starts)
        self._note()
        return self._work, links

    def _in_time(self, link: Link) -> Link:
        if not link.in_percent:
            return link
        if not isinstance(link.source, int):
            raise FileError(f"{self._tasks[link.target].place}: Give the lag after {link.source} in days, not percent.")
        return link._replace(lag=link.lag / 100 * self._likely(self._tasks[link.source]), in_percent=False)

    def _from_each(self, summary: int, handed: list[Link]) -> Iterable[Link]:
        sources = self._under(summary, "F")
        if len(sources) * len(handed) <= _MOST_PAIRS:
            return [link._replace(source=source) for link in handed for source in sources]
        task = self._tasks[summary]
        is_new = -summary - 1 not in self._work
        self._work[-summary - 1] = Task(task.id, f"{task.name} is finished", "0", task.place)
        joins = [Link(source, -summary - 1) for source in sources if is_new]
        return joins + [link._replace(source=-summary - 1) for link in handed]

    def _from_the_earliest(self, links: list[Link], wanted: list[tuple[list[int], list[Link]]]) -> list[Link]:
        """A summary starts with whichever of its tasks is first, which no link can say. The planned dates choose."""
        chosen = [first[0] for first, _ in wanted]

        def made() -> Iterator[Link]:
            return (link._replace(source=each) for each, (_, handed) in zip(chosen, wanted) for link in handed)  # noqa: B905

        if any(first[1:] for first, _ in wanted):
            self._outline.notes.append("A link from the start of a summary follows the task that is planned first.")
            for _ in range(20):
                starts = self._starts([*links, *made()])
                before = chosen
                if (chosen := [min(first, key=lambda each: starts.get(each, 0)) for first, _ in wanted]) == before:
                    break
        return list(made())

    def _starts(self, links: Iterable[Link]) -> dict[int, float]:
        rows = {number: row for row, number in enumerate(self._work)}
        ties: list[list[Tie]] = [[] for _ in rows]
        for link in (link for link in links if isinstance(link.source, int)):
            ties[rows[link.target]].append(Tie(rows[int(link.source)], link.kind, link.lag))
        try:
            starts = Network(ties).starts(np.array([[self._likely(task)] for task in self._work.values()]))
        except CycleError:
            return {}  # The checks will name the loop.
        return dict(zip(rows, starts[:, 0], strict=True))

    def _note(self) -> None:
        notes = self._outline.notes

        def named(role: str) -> list[str]:
            return [task.name or task.id for task, own in zip(self._tasks, self._roles, strict=True) if own == role]

        if names := named("summary"):
            notes.append(f"Left out: {counted(len(names), 'summary task')} ({listed(names, 4)}).")
            if any(isinstance(end, int) and end not in self._work for link in self._links for end in link[:2]):
                notes[-1] += " The tasks under a summary took over its links."
        for role, noun in _LEFT_OUT.items():
            if names := named(role):
                notes.append(f"Left out, with any links: {counted(len(names), noun)} ({listed(names, 4)}).")
        if any(link.in_percent for link in self._links):
            notes.append("A lag in percent became that share of its predecessor's likely duration.")


def _ends_of_branches(outline: Outline) -> list[int]:
    """For each task, the number of the first one after it that is not under it."""
    tasks = outline.tasks
    above = list[int]()
    ends = [len(tasks)] * len(tasks)
    for number, task in enumerate(tasks):
        while above and tasks[above[-1]].level >= task.level:
            ends[above.pop()] = number
        above.append(number)
        if len(above) > DEEPEST:
            raise FileError(f"{task.place}: The outline is more than {DEEPEST} levels deep. Flatten it.")
    return ends
