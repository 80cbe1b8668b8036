"""Leaves only an outline's work, and hands the links of each summary down to the tasks under it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from graphlib import CycleError
from typing import NamedTuple

import numpy as np

from ....errors import FileError
from ....words import counted, listed
from ...plan.precedence import Tie
from ..passes import Network
from .outline import Link, Outline, Role, Task, require_few_links

_DEEPEST = 100
_MOST_PAIRS = 10_000
"""If a link between two summaries would become more links than this, a milestone joins the two instead."""
_MOST_ROUNDS = 20
_MOST_NAMES_LISTED = 4
_LEFT_OUT: dict[Role, str] = {"inactive": "inactive task", "spanning": "spanning task"}


def flattened(outline: Outline, likely: Callable[[Task], float]) -> tuple[dict[int, Task], list[Link]]:
    """Gives the tasks that are work, by their numbers, and links between only those, with no lag in percent.

    `likely` gives a task's likely duration. What is left out goes into the outline's notes. Raises FileError.
    """
    return _Flattening(outline, likely).result()


class _Tree:
    """Knows which tasks of an outline are under which. A task's branch is itself and all the tasks under it."""

    def __init__(self, outline: Outline) -> None:
        self._tasks = outline.tasks
        self._ends = _ends_of_branches(outline.tasks)
        self.roles = _roles_in_effect(outline.tasks, self._ends)
        self.links = [link for link in outline.links if self._is_in_force(link)]
        """The links, without those of inactive and spanning tasks."""
        self._after: dict[int, list[int]] = defaultdict(list)
        self._before: dict[int, list[int]] = defaultdict(list)
        for link in self.links:
            if not isinstance(link.source, int) or not link.keeps_order:
                continue
            if self.roles[link.source] == "work" and self.roles[link.target] == "work":
                self._after[link.source].append(link.target)
                self._before[link.target].append(link.source)
        # A large summary may have many links, and each asks the same question.
        self.work_in = cache(self._work_in)
        self.first_in = cache(self._first_in)
        self.last_in = cache(self._last_in)

    def _is_in_force(self, link: Link) -> bool:
        tasks = [end for end in (link.source, link.target) if isinstance(end, int)]
        return all(self.roles[task] in ("work", "summary") for task in tasks)

    def is_summary(self, end: int | str) -> bool:
        return isinstance(end, int) and self.roles[end] == "summary"

    def is_under(self, number: int, other: int) -> bool:
        return other < number < self._ends[other]

    def _work_in(self, number: int) -> list[int]:
        """Lists the work in a task's branch. Raises FileError for a summary with nothing under it."""
        branch = range(number, self._ends[number])
        if self.roles[number] == "summary" and len(branch) == 1:
            raise FileError(
                f"{self._tasks[number].place}: This summary has links, but nothing shows which tasks are under it. "
                "Add a column of outline levels, or link its subtasks."
            )
        return [each for each in branch if self.roles[each] == "work"]

    def _first_in(self, number: int) -> list[int]:
        """Lists the work in a task's branch that can be the first to start."""
        return self._outermost(number, self._before)

    def _last_in(self, number: int) -> list[int]:
        """Lists the work in a task's branch that can be the last to finish."""
        return self._outermost(number, self._after)

    def _outermost(self, number: int, neighbours: Mapping[int, list[int]]) -> list[int]:
        """Lists the work in a branch that has no neighbour in the branch. If a loop leaves none, it lists all."""
        branch = range(number, self._ends[number])
        work = self._work_in(number)
        found = []
        for each in work:
            if not any(other in branch for other in neighbours.get(each, ())):
                found.append(each)
        return found or work


def _ends_of_branches(tasks: Sequence[Task]) -> list[int]:
    """Gives, for each task, the number of the first task after it that is not under it."""
    above: list[int] = []
    ends = [len(tasks)] * len(tasks)
    for number, task in enumerate(tasks):
        while above and tasks[above[-1]].level >= task.level:
            ends[above.pop()] = number
        above.append(number)
        if len(above) > _DEEPEST:
            raise FileError(f"{task.place}: The outline is more than {_DEEPEST} levels deep. Flatten it.")
    return ends


def _roles_in_effect(tasks: Sequence[Task], ends: Sequence[int]) -> list[Role]:
    """Gives each task's role. All under an inactive task are inactive, and any other with subtasks is a summary."""
    roles = [task.role for task in tasks]
    for number, end in enumerate(ends):
        subtasks = range(number + 1, end)
        if roles[number] == "inactive":
            for subtask in subtasks:
                roles[subtask] = "inactive"
        elif subtasks:
            roles[number] = "summary"
    return roles


class _FromStart(NamedTuple):
    """Links from the start of a summary, whose source has yet to be chosen among its tasks."""

    candidates: list[int]
    links: list[Link]


class _Flattening:
    """Rewrites the links of one outline, so that none touches a summary."""

    def __init__(self, outline: Outline, likely: Callable[[Task], float]) -> None:
        self._outline = outline
        self._likely = likely
        self._tasks = outline.tasks
        self._tree = _Tree(outline)
        roles = self._tree.roles
        self._work = {number: task for number, task in enumerate(outline.tasks) if roles[number] == "work"}

    def result(self) -> tuple[dict[int, Task], list[Link]]:
        links: list[Link] = []
        from_starts = []
        for link in map(self._with_lag_as_time, self._tree.links):
            source = link.source
            if isinstance(source, int) and self._are_nested(source, link.target):
                self._note_nested(source, link.target)
                continue
            handed_down = self._to_each_target(link)
            if isinstance(source, str) or source in self._work:
                links += handed_down
            elif link.kind.startswith("F"):
                links += self._from_the_finish(source, handed_down)
            elif candidates := self._tree.first_in(source):
                from_starts.append(_FromStart(candidates, handed_down))
            require_few_links(self._outline.source, len(links))
        links += self._from_the_earliest(from_starts, links)
        self._note_what_changed()
        return self._work, links

    def _with_lag_as_time(self, link: Link) -> Link:
        if not link.in_percent:
            return link
        if isinstance(link.source, str):
            raise FileError(f"{self._tasks[link.target].place}: Give the lag after {link.source} in days, not percent.")
        duration = self._likely(self._tasks[link.source])
        return link._replace(lag=link.lag / 100 * duration, in_percent=False)

    def _are_nested(self, one: int, other: int) -> bool:
        return self._tree.is_under(one, other) or self._tree.is_under(other, one)

    def _to_each_target(self, link: Link) -> list[Link]:
        """Copies a link for the work in its target's branch. A link to the start need hold back only the first."""
        is_to_start = link.kind.endswith("S")
        targets = self._tree.first_in(link.target) if is_to_start else self._tree.work_in(link.target)
        return [link._replace(target=target) for target in targets]

    def _from_the_finish(self, summary: int, links: list[Link]) -> list[Link]:
        """Makes links from a summary's finish come from each of its last tasks, directly or through a milestone."""
        sources = self._tree.last_in(summary)
        if len(sources) * len(links) <= _MOST_PAIRS:
            return [link._replace(source=source) for link in links for source in sources]
        milestone = -summary - 1  # No task of the outline has a negative number.
        to_milestone = []
        if milestone not in self._work:
            task = self._tasks[summary]
            self._work[milestone] = Task(task.id, f"{task.name} is finished", "0", task.place)
            to_milestone = [Link(source, milestone) for source in sources]
        return to_milestone + [link._replace(source=milestone) for link in links]

    def _from_the_earliest(self, wanted: list[_FromStart], other_links: list[Link]) -> list[Link]:
        """Makes links from a summary's start come from the task under it that is planned to start first.

        A summary starts with whichever of its tasks is first, which no link can say. Each choice may move the
        dates that decide another, so they are made again until they settle.
        """
        chosen = [each.candidates[0] for each in wanted]
        if all(len(each.candidates) == 1 for each in wanted):
            return _from_chosen(wanted, chosen)
        self._outline.notes.append("A link from the start of a summary follows the task that is planned first.")
        for _ in range(_MOST_ROUNDS):
            starts = self._planned_starts(other_links + _from_chosen(wanted, chosen))
            earliest = [_earliest(each.candidates, starts) for each in wanted]
            if earliest == chosen:
                break
            chosen = earliest
        return _from_chosen(wanted, chosen)

    def _planned_starts(self, links: Iterable[Link]) -> dict[int, float]:
        """Gives the earliest start of each task of work, with the likely durations. Gives none if there is a loop."""
        row_of = {number: row for row, number in enumerate(self._work)}
        ties: list[list[Tie]] = [[] for _ in row_of]
        for link in links:
            if isinstance(link.source, int):
                tie = Tie(row_of[link.source], link.kind, link.lag)
                ties[row_of[link.target]].append(tie)
        try:
            network = Network(ties)
            durations = np.array([[self._likely(task)] for task in self._work.values()])
            starts = network.starts(durations)
        except CycleError:
            return {}  # The checks will name the loop.
        return dict(zip(row_of, starts[:, 0], strict=True))

    def _note_nested(self, source: int, target: int) -> None:
        ids = f"{self._tasks[source].id} and {self._tasks[target].id}"
        self._outline.notes.append(f"The link between {ids} was left out, since one is under the other.")

    def _note_what_changed(self) -> None:
        notes = self._outline.notes
        tree = self._tree
        if names := self._names_with_role("summary"):
            note = f"Left out: {counted(len(names), 'summary task')} ({listed(names, _MOST_NAMES_LISTED)})."
            if any(tree.is_summary(link.source) or tree.is_summary(link.target) for link in tree.links):
                note += " The tasks under a summary took over its links."
            notes.append(note)
        for role, noun in _LEFT_OUT.items():
            if names := self._names_with_role(role):
                examples = listed(names, _MOST_NAMES_LISTED)
                notes.append(f"Left out, with any links: {counted(len(names), noun)} ({examples}).")
        if any(link.in_percent for link in tree.links):
            notes.append("A lag in percent became that share of its predecessor's likely duration.")

    def _names_with_role(self, role: Role) -> list[str]:
        tasks = zip(self._tasks, self._tree.roles, strict=True)
        return [task.name or task.id for task, own in tasks if own == role]


def _from_chosen(wanted: Sequence[_FromStart], chosen: Sequence[int]) -> list[Link]:
    links = []
    for each, source in zip(wanted, chosen, strict=True):
        links += [link._replace(source=source) for link in each.links]
    return links


def _earliest(numbers: Iterable[int], starts: Mapping[int, float]) -> int:
    return min(numbers, key=lambda number: starts.get(number, 0))
