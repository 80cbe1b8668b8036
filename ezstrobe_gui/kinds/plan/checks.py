"""Finds what stops a plan from running. Each problem names its row and its column."""

from collections.abc import Callable, Iterator
from dataclasses import replace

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
from .precedence import LinkedPlan, read_ties, sources_of, ties_of

Rule = tuple[Callable[[float], bool], str]

NOT_NEGATIVE: Rule = (lambda value: value >= 0, "0 or more")


def scope_of(plan: Plan) -> Scope:
    """A plan's formulas may use its Parameters."""
    run = replace(plan.run, time_limit="", warm_up="0")
    return Scope(Diagram(parameters=plan.parameters, run=run), plan.time_scale)


def check_plan(plan: P, of_its_kind: Callable[[P, "Checker"], Iterator[Problem]]) -> list[Problem]:
    if len(plan.activities) > plan.most_activities:
        return [error("size", plan, f"It has more than the limit of {plan.most_activities:,} activities. Split it.")]
    checker = Checker(plan)
    problems = [warning("file", plan, remark, "File") for remark in plan.remarks]
    problems += [*check(checker.scope.diagram, checker.scope), *checker.problems(), *of_its_kind(plan, checker)]
    return sorted(problems, key=lambda problem: not problem.is_error)


class Checker:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.scope = scope_of(plan)
        self._rows = {job.key: row for row, job in enumerate(plan.activities, start=1)}

    def problems(self) -> Iterator[Problem]:
        plan = self.plan
        if not plan.activities:
            yield error("empty", plan, "It has no activities yet. Type them in the table, or paste them from Excel.")
        if plan.run.time_limit or plan.run.warm_up.strip() != "0":
            yield error("range", plan, "A plan runs to its end, and has no time limit or warm-up. Leave them out.")
        for row, job in enumerate(plan.activities):
            if not job.id.strip():
                yield self.fault(job, "id", "It is blank. Give the activity an id, such as its number.")
            elif (first := plan.row_of(job.id)) != row:
                yield self.fault(job, "id", f"Row {(first or 0) + 1} has this id too. Give each activity its own.")

    def fault(self, element: Element, path: str, message: str, words: str = "") -> Problem:
        if isinstance(element, Job):
            place = f"Row {self._rows[element.key]}" + (f" (activity {shorten(element.id)})" if element.id else "")
        else:
            named = " and ".join(getattr(element, field) for field in ("name", "a", "b") if hasattr(element, field))
            place = f"{element.noun} {named}".strip()
        return Problem(True, "plan", element, f"{place}, {words or path.replace('_', ' ')}", message, path)

    def formula(
        self, element: Element, path: str, rule: Rule, *, text: str | None = None, words: str = "", fixed: bool = False
    ) -> Iterator[Problem]:
        text = getattr(element, path) if text is None else text
        message, fault = self._complaint(text, rule, fixed)

        def suits(other: str) -> bool:
            complaint, fault = self._complaint(other, rule, fixed)
            return not complaint or isinstance(fault, UnknownName)

        if message:
            problem = with_offers(self.fault(element, path, message, words), text, fault, suits)
            where = f'In "{shorten(text)}", character {fault.start + 1}: ' if fault and text.strip() else ""
            yield replace(problem, message=where + problem.message)
        elif path == "duration" and (slip := slip_in_a_duration(self.scope, text)):
            problem = self.fault(element, path, slip.message, words)
            yield replace(problem, is_error=False, code=slip.code, offers=(slip.offer,))

    def _complaint(self, text: str, rule: Rule, fixed: bool) -> tuple[str, FormulaError | None]:
        try:
            bound = self.scope.bind(text)
        except BrokenDefinition:
            return "", None
        except FormulaError as fault:
            return fault.message, fault
        if bound.fault:
            return bound.fault.message, bound.fault
        if "clock" in bound.uses:
            return "A plan has no clock to read. Use numbers and Parameters.", None
        if bound.constant is None and fixed:
            return "It must be one fixed number, not a random one.", None
        if bound.constant is not None and not rule[0](bound.constant):
            return f"It is {bound.constant:g}. Make it {rule[1]}.", None
        return "", None

    def precedence(self, plan: LinkedPlan, only_plain: bool) -> Iterator[Problem]:
        for job in plan.activities:
            try:
                if any(tie.suffix for tie in read_ties(plan, job.predecessors)) and only_plain:
                    raise ModelError("Each follows finish to start, with no lag. List only their ids.")
            except ModelError as fault:
                yield self.fault(job, "predecessors", str(fault))
        if loop := loop_in(sources_of(ties_of(plan))):
            path = listed((plan.activities[row].id for row in loop), 40, " → ")
            yield self.fault(plan.activities[min(loop)], "predecessors", f"They form a loop: {path}. Remove one link.")
