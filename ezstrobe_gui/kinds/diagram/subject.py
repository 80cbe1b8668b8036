"""What a study needs to know of a diagram."""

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
    scope = Scope(diagram)
    routes = resources_of(scope).in_use
    users_own = {each.name for each in (*diagram.parameters, *diagram.results)}
    costs = {statistics.TOTAL_COST, *(f"{route.name}.Cost" for route in routes)}
    fault = work_days_fault(diagram)
    return replace(
        usual,
        times=_TIMES - users_own,
        costs=frozenset(costs - users_own),
        derived_totals=frozenset(result.name for result in diagram.results if follows_the_totals(scope, result)),
        resources={route.name: label_of(route) for route in routes},
        job_sizes=_job_sizes(scope),
        lacking={fold(statistics.WORK_DAYS): fault} if fault else {},
    )


def follows_the_totals(scope: Scope, result: Result) -> bool:
    """Tells whether a Result reads the run's time or cost, and nothing of how much work was done."""
    bound = scope.sound(definition_site(result))
    uses = bound.uses if bound else set()
    read = {use.statistic for use in uses if isinstance(use, Reading)} - {"Units"}
    return read <= _TOTALS and bool(read or "clock" in uses)


def _job_sizes(scope: Scope) -> frozenset[str]:
    """Names the Parameters on which a stock, a target or a count to stop at depends."""
    diagram = scope.diagram
    work = work_of(scope)
    texts = [queue.target for queue in work.targets]
    if work.stops_at_a_goal:
        run = diagram.run
        texts += [
            run.stop_activity.starts if run.stop_activity else "",
            run.stop_queue.content if run.stop_queue else "",
        ]
    # Where a target or a stop sets the job, or several stocks do, a stock may be a supply that can be chosen.
    if not any(texts) and len(work.stocks) == 1:
        texts.append(work.stocks[0].initial)
    parameters = {fold(parameter.name): parameter for parameter in diagram.parameters}
    found: set[str] = set()
    while texts:
        for token in references(texts.pop()):
            if (parameter := parameters.get(fold(token.text))) and parameter.name not in found:
                found.add(parameter.name)
                texts.append(parameter.value)
    return frozenset(found)
