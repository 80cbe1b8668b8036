"""The diagrams of a schedule: one that only samples its durations, and one that carries it out."""

from dataclasses import replace

from ...errors import ModelError
from ...model import edits
from ...model.diagram import Diagram
from ...model.elements import Combi, Element, Link, Node, Normal, Output, Parameter, Queue, Result
from ...model.overrides import as_formula
from ...words import listed
from ..plan.generate import Naming, blank_diagram, with_units_converted
from ..plan.precedence import Tie, sources_of, ties_of
from .model import Schedule, ScheduledJob
from .pages import on_pages

_SUFFIXES = ("_Duration",)


def _stream(job: ScheduledJob) -> str:
    """Both diagrams use it, so they draw the same durations. Streams ignore case, and ids do not."""
    return f"activity {job.id.strip().encode(errors='surrogatepass').hex()}"


def correlated_rows(plan: Schedule) -> list[tuple[int, int]]:
    return [(plan.row_of(pair.a) or 0, plan.row_of(pair.b) or 0) for pair in plan.correlations]


def _with_correlations(diagram: Diagram, plan: Schedule, names: list[str]) -> Diagram:
    rows = zip(plan.correlations, correlated_rows(plan), strict=True)
    pairs = tuple(replace(pair, a=names[a], b=names[b]) for pair, (a, b) in rows)
    return replace(diagram, correlations=pairs, correlation_method=plan.correlation_method)


def sampling_diagram(plan: Schedule) -> Diagram:
    """It has no nodes. Its last Parameters are the durations."""
    naming = Naming(plan)
    durations = [
        Parameter(name=naming.stem(job.id), value=job.duration, stream=_stream(job)) for job in plan.activities
    ]
    diagram = with_units_converted(blank_diagram(plan, *durations), plan)
    return _with_correlations(diagram, plan, [parameter.name for parameter in durations])


def to_diagram(plan: Schedule) -> Diagram:
    """Each activity is a Combi, so a crew can be linked to it. Raises ModelError for a link that needs foresight."""
    ties = ties_of(plan)
    _require_expressible(plan, ties)
    naming = Naming(plan, _SUFFIXES)
    made: list[Element] = [Result(name=naming.claim("Duration"), formula="SimTime", description="Of the project")]
    names = [naming.stem(job.name[:28] or job.id) for job in plan.activities]
    groups: list[list[str]] = [[] for _ in names]
    correlated = {row for pair in correlated_rows(plan) for row in pair}
    for row, (job, name) in enumerate(zip(plan.activities, names, strict=True)):
        ready = naming.claim(f"Ready_{job.id[:12]}")
        count = len(ties[row])
        combi = Combi(name=name, duration=job.duration, stream=_stream(job))
        if row in correlated:
            sampled = Parameter(name=f"{name}_Duration", value=job.duration, stream=_stream(job), description=job.label)
            made.append(sampled)
            combi = Combi(name=name, duration=sampled.name)
        draw = Link(source=ready, target=name, condition=f">={count}" if count > 1 else ">0", amount=str(count or 1))
        made += [Queue(name=ready, initial="0" if count else "1"), replace(combi, dismissed=("sampled-once",)), draw]
        groups[row] += [ready, name]
        for tie in ties[row]:
            made += (link := _link(naming, names[tie.source], name, ready, tie))
            groups[tie.source] += [node.name for node in link if isinstance(node, Node)]
    followed = {tie.source for row in ties for tie in row if tie.kind == "FS"}
    last = [row for row in range(len(names)) if row not in followed]
    done = Queue(name=naming.claim("Done"), output=Output(target=str(len(last))))
    made += [done, *(Link(source=names[row], target=done.name) for row in last)]
    groups[last[-1]].append(done.name)
    diagram = with_units_converted(edits.add(blank_diagram(plan), *made), plan)
    diagram = _with_correlations(diagram, plan, [f"{name}_Duration" for name in names])
    return on_pages(diagram, groups, sources_of(ties))


def _require_expressible(plan: Schedule, ties: list[list[Tie]]) -> None:
    refused = [
        f"{plan.activities[tie.source].id}{tie.suffix} before activity {job.id}"
        for job, row in zip(plan.activities, ties, strict=True)
        for tie in row
        if tie.kind[1] == "F" or tie.lag < 0
    ]
    if refused:
        raise ModelError(
            f"A diagram cannot express the link {listed(refused, 10, '; ')}. An activity in a diagram cannot start "
            "ahead of an event that has yet to happen. Use FS or SS links, with lags of 0 or more."
        )


def _link(naming: Naming, source: str, target: str, ready: str, tie: Tie) -> list[Element]:
    if not tie.suffix:
        return [Link(source=source, target=ready)]
    lag = naming.claim(f"Lag_{target[:24]}")
    if tie.kind == "FS":
        delay = Normal(name=lag, duration=as_formula(tie.lag))
        return [delay, Link(source=source, target=lag), Link(source=lag, target=ready)]
    once = naming.claim(f"{lag}_Once")
    timer = Combi(name=lag, duration=as_formula(tie.lag), semaphore=f"{source}.TotInst>0")
    return [Queue(name=once, initial="1"), timer, Link(source=once, target=lag), Link(source=lag, target=ready)]
