"""Finds what stops a plan from running. Each problem names its row and its column."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...errors import ModelError
from ...formula.parser import FormulaError
from ...model.checks import Problem, check
from ...model.checks.offers import with_offers
from ...model.checks.problem import error, warning
from ...model.checks.slips import slip_in_a_duration
from ...model.diagram import Diagram
from ...model.elements import Element
from ...model.scope import BrokenDefinition, Scope, UnknownName
from ...words import listed, shorten
from .model import Job, P, Plan
from .ordering import loop_in
from .precedence import LinkedJob, LinkedPlan, read_ties, sources_of, ties_of

_MOST_IDS_IN_A_LOOP = 40


class Rule(NamedTuple):
    """The values that a formula may have."""

    allows: Callable[[float], bool]
    words: str
    """Completes the sentence "Make it …"."""


NOT_NEGATIVE = Rule(lambda value: value >= 0, "0 or more")


@dataclass(frozen=True)
class CellProblem(Problem):
    """A problem in one cell of a plan's tables, or in one of its settings."""

    column: str = ""
    """What the user calls the cell's column, such as "work in Floor 2"."""
    row_with_same_id: int | None = None
    """If the cell repeats an id, this is the first row that has that id, counted from 0."""


class _Complaint(NamedTuple):
    """What is wrong with a formula, and the fault that points to a part of it, if there is one."""

    message: str
    fault: FormulaError | None = None
    remedy: str = ""
    """It follows the message, unless an offer takes its place."""


def repeated_id_message(other_row: int) -> str:
    return f"Row {other_row} has this id too. Give each activity its own."


def scope_of(plan: Plan) -> Scope:
    """Gives the scope of a plan's formulas, which may use its Parameters."""
    run = replace(plan.run, time_limit="", warm_up="0")
    return Scope(Diagram(parameters=plan.parameters, run=run), plan.time_scale)


def check_plan(plan: P, of_its_kind: Callable[[P, "Checker"], Iterator[Problem]]) -> list[Problem]:
    """Gives the problems that any plan can have and those that `of_its_kind` finds, with the errors first."""
    if len(plan.activities) > plan.most_activities:
        return [error("size", plan, f"It has more than the limit of {plan.most_activities:,} activities. Split it.")]
    checker = Checker(plan)
    problems = [warning("file", plan, remark, "File") for remark in plan.remarks]
    problems += check(checker.scope.diagram, checker.scope)
    problems += checker.problems()
    problems += of_its_kind(plan, checker)
    return sorted(problems, key=lambda problem: not problem.is_error)


class Checker:
    """Holds the checks that the kinds of plan share."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.scope = scope_of(plan)
        self._row_numbers = {job.key: number for number, job in enumerate(plan.activities, start=1)}

    def problems(self) -> Iterator[Problem]:
        """Yields the problems that any kind of plan can have."""
        plan = self.plan
        if not plan.activities:
            yield error("empty", plan, "It has no activities yet. Type them in the table, or paste them from Excel.")
        if plan.run.time_limit or plan.run.warm_up.strip() != "0":
            yield error("range", plan, "A plan runs to its end, and has no time limit or warm-up. Leave them out.")
        for row, job in enumerate(plan.activities):
            first_row = plan.row_of(job.id)
            if first_row is None:
                yield self.fault(job, "id", "It is blank. Give the activity an id, such as its number.")
            elif first_row != row:
                problem = self.fault(job, "id", repeated_id_message(first_row + 1))
                yield replace(problem, row_with_same_id=first_row)

    def fault(self, element: Element, path: str, message: str, column: str = "") -> CellProblem:
        """Makes an error in a field. `column` is what the user calls the field, if its path does not say that."""
        column = column or path.replace("_", " ")
        place = f"{self._row_called(element)}, {column}"
        return CellProblem(True, "plan", element, place, message, path, column=column)

    def _row_called(self, element: Element) -> str:
        if isinstance(element, Job):
            number = self._row_numbers[element.key]
            if element.id:
                return f"Row {number} (activity {shorten(element.id)})"
            return f"Row {number}"
        # A pool has a name, and a correlation has two activities.
        names = [getattr(element, field) for field in ("name", "a", "b") if hasattr(element, field)]
        return f"{element.noun} {' and '.join(names)}".strip()

    def formula(
        self, element: Element, path: str, rule: Rule, *, text: str | None = None, column: str = "", fixed: bool = False
    ) -> Iterator[Problem]:
        """Yields any problem with the formula in a field. A `fixed` formula may not be random.

        `text` is the formula, for a field that is not an attribute of the element.
        """
        if text is None:
            text = getattr(element, path)
        complaint = self._complaint(text, rule, fixed)

        def suits(other: str) -> bool:
            remaining = self._complaint(other, rule, fixed)
            return remaining is None or isinstance(remaining.fault, UnknownName)

        if complaint:
            fault = complaint.fault
            problem: Problem = self.fault(element, path, complaint.message, column)
            if fault:
                problem = replace(problem, diagnosis=fault.diagnosis)
            elif complaint.remedy:
                problem = problem.with_remedy(complaint.remedy)
            problem = with_offers(problem, text, fault, suits)
            if fault and text.strip():
                located = f'In "{shorten(text)}", character {fault.start + 1}: {problem.message}'
                problem = replace(problem, message=located)
            yield problem
        elif path == "duration":
            slip = slip_in_a_duration(self.scope, text)
            if slip:
                problem = self.fault(element, path, slip.message, column)
                yield replace(problem, is_error=False, code=slip.code, offers=(slip.offer,))

    def _complaint(self, text: str, rule: Rule, fixed: bool) -> _Complaint | None:
        """Says what is wrong with a formula, if anything."""
        try:
            bound = self.scope.bind(text)
        except BrokenDefinition:
            return None  # The Parameter that it uses has an error of its own.
        except FormulaError as fault:
            return _Complaint(fault.message, fault)
        if bound.fault:
            return _Complaint(bound.fault.message, bound.fault)
        if "clock" in bound.uses:
            return _Complaint("A plan has no clock to read. Use numbers and Parameters.")
        if bound.constant is None and fixed:
            return _Complaint("It must be one fixed number, not a random one.")
        if bound.constant is not None and not rule.allows(bound.constant):
            return _Complaint(f"It is {bound.constant:g}.", remedy=f"Make it {rule.words}.")
        return None

    def precedence(self, plan: LinkedPlan, only_plain: bool) -> Iterator[Problem]:
        """Yields the problems with the predecessors. With `only_plain`, a link may have no type and no lag."""
        for job in plan.activities:
            yield from self._predecessors(job, only_plain)
        loop = loop_in(sources_of(ties_of(plan)))
        if loop:
            ids = [plan.activities[row].id for row in loop]
            path = listed(ids, _MOST_IDS_IN_A_LOOP, " → ")
            yield self.fault(plan.activities[min(loop)], "predecessors", f"They form a loop: {path}. Remove one link.")

    def _predecessors(self, job: LinkedJob, only_plain: bool) -> Iterator[Problem]:
        try:
            ties = read_ties(self.plan, job.predecessors)
        except ModelError as fault:
            yield self.fault(job, "predecessors", str(fault))
            return
        if only_plain and not all(tie.is_plain for tie in ties):
            yield self.fault(job, "predecessors", "Each follows finish to start, with no lag. List only their ids.")
