"""Gathers what a study needs to know of a diagram."""

from dataclasses import replace

from ...formula.names import fold
from ...formula.tokens import references
from ...model import statistics
from ...model.diagram import Diagram
from ...model.elements import Result
from ...model.resources.routes import resources_of
from ...model.scope import Reading, Scope, definition_site, work_days_fault
from ...model.work import work_of
from ...studies.subject import Subject
from .naming import label_of

_TIMES = frozenset({"SimTime", statistics.WORK_TIME, statistics.WORK_DAYS, statistics.FINISH_TIME})
_TOTALS = _TIMES | {statistics.TOTAL_COST, "Cost"}


def diagram_subject(diagram: Diagram, usual: Subject) -> Subject:
    """Adds what only a diagram has to the `usual` facts, which every kind of model gives."""
    scope = Scope(diagram)
    routes = resources_of(scope).in_use
    users_names = {each.name for each in (*diagram.parameters, *diagram.results)}
    costs = {f"{route.name}.Cost" for route in routes} | {statistics.TOTAL_COST}
    fault = work_days_fault(diagram)
    return replace(
        usual,
        times=_TIMES - users_names,
        costs=frozenset(costs - users_names),
        derived_totals=frozenset(result.name for result in diagram.results if follows_the_totals(scope, result)),
        resources={route.name: label_of(route) for route in routes},
        job_sizes=_job_sizes(scope),
        lacking={fold(statistics.WORK_DAYS): fault} if fault else {},
    )


def follows_the_totals(scope: Scope, result: Result) -> bool:
    """Tells whether a Result reads the run's time or cost, and nothing of how much work was done."""
    bound = scope.sound(definition_site(result))
    if bound is None:
        return False
    statistics_read = {use.statistic for use in bound.uses if isinstance(use, Reading)} - {"Units"}
    if not statistics_read:
        return "clock" in bound.uses
    return statistics_read <= _TOTALS


def _job_sizes(scope: Scope) -> frozenset[str]:
    """Names the Parameters on which a stock, a target or a count to stop at depends, even through other Parameters."""
    parameters = {fold(parameter.name): parameter for parameter in scope.diagram.parameters}
    unread = _formulas_that_size_the_job(scope)
    names: set[str] = set()
    while unread:
        for token in references(unread.pop()):
            parameter = parameters.get(fold(token.text))
            if parameter and parameter.name not in names:
                names.add(parameter.name)
                unread.append(parameter.value)
    return frozenset(names)


def _formulas_that_size_the_job(scope: Scope) -> list[str]:
    work = work_of(scope)
    settings = scope.diagram.run
    formulas = [queue.target for queue in work.targets]
    if work.stops_at_a_goal:
        if settings.stop_activity:
            formulas.append(settings.stop_activity.starts)
        if settings.stop_queue:
            formulas.append(settings.stop_queue.content)
    # Where a target or a stop sets the job, or several stocks do, a stock may be a supply that can be chosen.
    if not any(formulas) and len(work.stocks) == 1:
        formulas.append(work.stocks[0].initial)
    return formulas
