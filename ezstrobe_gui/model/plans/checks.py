"""Finds what stops a plan from running. Each problem names its row and its column."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ...errors import ModelError
from ...formula.binding import Bound
from ...formula.parser import FormulaError
from ...words import counted, listed, shorten
from ..checks import Problem, check
from ..checks.problem import error, warning
from ..diagram import Diagram
from ..elements import Element
from ..scope import BrokenDefinition, Scope
from .kinds import MOST_ACTIVITIES, Design, Job, Plan, Repetitive, Schedule
from .ordering import loop_in
from .precedence import read_ties, sources_of, ties_of

Rule = tuple[Callable[[float], bool], str]

_NOT_NEGATIVE: Rule = (lambda value: value >= 0, "0 or more")
_POSITIVE: Rule = (lambda value: value > 0, "above 0")
_CHANCE: Rule = (lambda value: 0 <= value <= 1, "from 0 to 1")
_CONFIDENCE: Rule = (lambda value: 0 < value <= 1, "above 0 and at most 1, such as 0.8")


def scope_of(plan: Plan) -> Scope:
    """A plan's formulas may use its Parameters."""
    return Scope(Diagram(parameters=plan.parameters, run=replace(plan.run, time_limit="", warm_up="0")))


def check_plan(plan: Plan) -> list[Problem]:
    if len(plan.activities) > MOST_ACTIVITIES:
        return [error("size", plan, f"It has more than the limit of {MOST_ACTIVITIES:,} activities. Split it.")]
    checker = _Checker(plan)
    problems = [warning("file", plan, remark, "File") for remark in plan.remarks]
    problems += [*check(checker.scope.diagram, checker.scope), *checker.problems()]
    return sorted(problems, key=lambda problem: not problem.is_error)


class _Checker:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.scope = plan, scope_of(plan)
        self._rows = {job.key: row for row, job in enumerate(plan.activities, start=1)}

    def problems(self) -> Iterator[Problem]:
        plan = self.plan
        if not plan.activities:
            yield error("empty", plan, "It has no activities yet. Type them in the table, or paste them from Excel.")
        if plan.run.time_limit or plan.run.warm_up.strip() != "0":
            yield error("range", plan, "A plan runs to its end, and has no time limit or warm-up. Leave them out.")
        for row, job in enumerate(plan.activities):
            if not job.id.strip():
                yield self._fault(job, "id", "It is blank. Give the activity an id, such as its number.")
            elif (first := plan.row_of(job.id)) != row:
                yield self._fault(job, "id", f"Row {(first or 0) + 1} has this id too. Give each activity its own.")
        if isinstance(plan, Schedule):
            yield from self._schedule(plan)
        elif isinstance(plan, Repetitive):
            yield from self._repetitive(plan)
        elif isinstance(plan, Design):
            yield from self._design(plan)

    def _fault(self, element: Element, path: str, message: str, words: str = "") -> Problem:
        if isinstance(element, Job):
            place = f"Row {self._rows[element.key]}" + (f" (activity {shorten(element.id)})" if element.id else "")
        else:
            named = " and ".join(getattr(element, field) for field in ("name", "a", "b") if hasattr(element, field))
            place = f"{element.noun} {named}".strip()
        return Problem(True, "plan", element, f"{place}, {words or path.replace('_', ' ')}", message, path)

    def _bound(self, text: str) -> Bound | None:
        try:
            return self.scope.bind(text)
        except FormulaError:
            return None

    def _formula(
        self, element: Element, path: str, rule: Rule, *, text: str | None = None, words: str = "", fixed: bool = False
    ) -> Iterator[Problem]:
        text = getattr(element, path) if text is None else text
        try:
            bound = self.scope.bind(text)
            if bound.fault:
                raise bound.fault
        except BrokenDefinition:
            return
        except FormulaError as fault:
            where = f'In "{shorten(text)}", character {fault.start + 1}: ' if text.strip() else ""
            yield self._fault(element, path, where + fault.message, words)
            return
        if "clock" in bound.uses:
            yield self._fault(element, path, "A plan has no clock to read. Use numbers and Parameters.", words)
        elif bound.constant is None and fixed:
            yield self._fault(element, path, "It must be one fixed number, not a random one.", words)
        elif bound.constant is not None and not rule[0](bound.constant):
            yield self._fault(element, path, f"It is {bound.constant:g}. Make it {rule[1]}.", words)

    def _precedence(self, only_plain: bool) -> Iterator[Problem]:
        plan = self.plan
        for job in plan.activities:
            try:
                if any(tie.suffix for tie in read_ties(plan, job.predecessors)) and only_plain:
                    raise ModelError("Each follows finish to start, with no lag. List only their ids.")
            except ModelError as fault:
                yield self._fault(job, "predecessors", str(fault))
        if loop := loop_in(sources_of(ties_of(plan))):
            path = listed((plan.activities[row].id for row in loop), 40, " → ")
            yield self._fault(plan.activities[min(loop)], "predecessors", f"They form a loop: {path}. Remove one link.")

    def _schedule(self, plan: Schedule) -> Iterator[Problem]:
        for job in plan.activities:
            yield from self._formula(job, "duration", _NOT_NEGATIVE)
        yield from self._precedence(only_plain=False)
        seen = set()
        for pair in plan.correlations:
            rows = {side: plan.row_of(getattr(pair, side)) for side in "ab"}
            for side, row in rows.items():
                if row is None:
                    message = f'No activity has the id "{getattr(pair, side)}". Use one from the table.'
                    yield self._fault(pair, side, message, "activity")
                elif (bound := self._bound(plan.activities[row].duration)) and not (bound.distribution or bound.fault):
                    message = (
                        f"A correlated duration must be one distribution with fixed arguments, and that of "
                        f'{plan.activities[row].id} is "{shorten(plan.activities[row].duration)}". '
                        "Write one such as Triangular[2,3,6], or remove the correlation."
                    )
                    yield self._fault(pair, side, message, "activity")
            if None not in rows.values() and (rows["a"] == rows["b"] or frozenset(rows.values()) in seen):
                yield self._fault(pair, "b", "List each pair of two different activities once.", "activity")
            if not -1 <= pair.rho <= 1:
                yield self._fault(pair, "rho", f"It is {pair.rho:g}. Make it from -1 to 1.")
            seen.add(frozenset(rows.values()))

    def _repetitive(self, plan: Repetitive) -> Iterator[Problem]:
        if not plan.units:
            yield self._fault(plan, "units", "There are none. Add the floors, houses or sections that are worked on.")
        for path, rule in (("confidence", _CONFIDENCE), ("interval", _NOT_NEGATIVE), ("day_cost", _NOT_NEGATIVE)):
            yield from self._formula(plan, path, rule, fixed=True)
        for job in plan.activities:
            yield from self._formula(job, "rate", _POSITIVE)
            yield from self._formula(job, "idle_cost", _NOT_NEGATIVE, fixed=True)
            if len(job.work) != len(plan.units):
                amounts, units = counted(len(job.work), "amount"), counted(len(plan.units), "unit")
                message = f"It lists {amounts} for {units}. Give one for each, 0 for none."
                yield self._fault(job, f"work.{min(len(job.work), len(plan.units) - 1)}", message, "work")
            for number, (unit, work) in enumerate(zip(plan.units, job.work, strict=False)):
                yield from self._formula(job, f"work.{number}", _NOT_NEGATIVE, text=work, words=f"work in {unit}")
        yield from self._precedence(only_plain=True)

    def _design(self, plan: Design) -> Iterator[Problem]:
        sizes: dict[str, float | None] = {}
        for pool in plan.pools:
            yield from self._formula(pool, "value", _NOT_NEGATIVE, words="size", fixed=True)
            if not pool.name.strip() or pool.name.casefold() in sizes:
                yield self._fault(pool, "name", "Give each pool a name of its own.")
            sizes[pool.name.casefold()] = bound.constant if (bound := self._bound(pool.value)) else None
        for job in plan.activities:
            for path in ("duration", "estimate_fraction", "estimate_cv", "rework_fraction"):
                yield from self._formula(job, path, _NOT_NEGATIVE)
            yield from self._formula(job, "rework_probability", _CHANCE, fixed=True)
            for identifier in (identifier for identifier in job.depends_on if plan.row_of(identifier) is None):
                yield self._fault(job, "depends_on", f'No activity has the id "{identifier}". Remove it, or add one.')
            for name, count in job.needs:
                path, words, size = f"needs.{name.casefold()}", f"need of {name}", sizes.get(name.casefold())
                if name.casefold() not in sizes:
                    yield self._fault(job, path, f'There is no pool called "{name}". Add it under Pools.', words)
                yield from self._formula(job, path, _NOT_NEGATIVE, text=count, words=words, fixed=True)
                if size is not None and (bound := self._bound(count)) and (bound.constant or 0) > size:
                    message = f"It needs {bound.constant:g}, but the pool has only {size:g}. Enlarge it, or need fewer."
                    yield self._fault(job, path, message, words)
