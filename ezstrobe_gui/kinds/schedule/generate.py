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
from .pages import NodeNames, on_pages

_DURATION_SUFFIX = "_Duration"


def _stream(job: ScheduledJob) -> str:
    """Names the activity's random stream, which both diagrams use so that they draw the same durations.

    The id is written in hexadecimal, because streams ignore letter case and ids do not.
    """
    return f"activity {job.id.strip().encode(errors='surrogatepass').hex()}"


def _sampled(job: ScheduledJob, name: str, description: str = "") -> Parameter:
    return Parameter(name=name, value=job.duration, stream=_stream(job), description=description)


def correlated_rows(plan: Schedule) -> list[tuple[int, int]]:
    """Gives the two rows of each correlation, in a plan with no errors."""

    def row_of(identifier: str) -> int:
        return plan.row_of(identifier) or 0

    return [(row_of(pair.a), row_of(pair.b)) for pair in plan.correlations]


def _with_correlations(diagram: Diagram, plan: Schedule, names: list[str]) -> Diagram:
    """Adds the plan's correlations. `names` has the name of the Parameter that samples each row's duration."""
    pairs = []
    for pair, (a, b) in zip(plan.correlations, correlated_rows(plan), strict=True):
        pairs.append(replace(pair, a=names[a], b=names[b]))
    return replace(diagram, correlations=tuple(pairs), correlation_method=plan.correlation_method)


def sampling_diagram(plan: Schedule) -> Diagram:
    """Gives a diagram with no nodes, whose last Parameters are the durations of the activities."""
    naming = Naming(plan)
    durations = [_sampled(job, naming.stem(job.id)) for job in plan.activities]
    diagram = with_units_converted(blank_diagram(plan, *durations), plan)
    return _with_correlations(diagram, plan, [parameter.name for parameter in durations])


def to_diagram(plan: Schedule) -> Diagram:
    """Gives the diagram that carries the schedule out. Raises ModelError for a link that needs foresight.

    Each activity is a Combi, so that a crew can be linked to it.
    """
    ties = ties_of(plan)
    _require_expressible(plan, ties)
    naming = Naming(plan, [_DURATION_SUFFIX])
    made: list[Element] = [Result(name=naming.claim("Duration"), formula="SimTime", description="Of the project")]
    names = [naming.stem(job.name[:28] or job.id) for job in plan.activities]
    groups: list[NodeNames] = [[] for _ in names]
    correlated = {row for pair in correlated_rows(plan) for row in pair}
    for row, job in enumerate(plan.activities):
        name = names[row]
        ready = naming.claim(f"Ready_{job.id[:12]}")
        made += _activity(job, name, ready, len(ties[row]), is_correlated=row in correlated)
        groups[row] += [ready, name]
        for tie in ties[row]:
            link = _link(naming, names[tie.source], name, ready, tie)
            made += link
            groups[tie.source] += [node.name for node in link if isinstance(node, Node)]
    last_rows = _last_rows(ties)
    done = Queue(name=naming.claim("Done"), output=Output(target=str(len(last_rows))))
    made.append(done)
    made += [Link(source=names[row], target=done.name) for row in last_rows]
    groups[last_rows[-1]].append(done.name)
    diagram = with_units_converted(edits.add(blank_diagram(plan), *made), plan)
    diagram = _with_correlations(diagram, plan, [name + _DURATION_SUFFIX for name in names])
    return on_pages(diagram, groups, sources_of(ties))


def _activity(job: ScheduledJob, name: str, ready: str, link_count: int, *, is_correlated: bool) -> list[Element]:
    """Gives the activity's Combi, which starts once each of its links has put a unit in the Queue `ready`."""
    made: list[Element] = []
    if is_correlated:  # Only Parameters can be correlated.
        sampled = _sampled(job, name + _DURATION_SUFFIX, job.label)
        made.append(sampled)
        combi = Combi(name=name, duration=sampled.name)
    else:
        combi = Combi(name=name, duration=job.duration, stream=_stream(job))
    condition = f">={link_count}" if link_count > 1 else ">0"
    return [
        *made,
        Queue(name=ready, initial="0" if link_count else "1"),
        replace(combi, dismissed=("sampled-once",)),
        Link(source=ready, target=name, condition=condition, amount=str(max(link_count, 1))),
    ]


def _last_rows(ties: list[list[Tie]]) -> list[int]:
    """Lists the rows whose finish no other activity waits for."""
    awaited = {tie.source for own in ties for tie in own if tie.kind == "FS"}
    return [row for row in range(len(ties)) if row not in awaited]


def _require_expressible(plan: Schedule, ties: list[list[Tie]]) -> None:
    refused = []
    for job, own in zip(plan.activities, ties, strict=True):
        for tie in own:
            if tie.is_to_finish or tie.lag < 0:
                refused.append(f"{plan.activities[tie.source].id}{tie.suffix} before activity {job.id}")
    if refused:
        raise ModelError(
            f"A diagram cannot express the link {listed(refused, 10, '; ')}. An activity in a diagram cannot start "
            "ahead of an event that has yet to happen. Use FS or SS links, with lags of 0 or more."
        )


def _link(naming: Naming, source: str, target: str, ready: str, tie: Tie) -> list[Element]:
    """Gives the elements that put a unit in the target's Queue `ready` once the link is satisfied."""
    if tie.is_plain:
        return [Link(source=source, target=ready)]
    lag = naming.claim(f"Lag_{target[:24]}")
    if tie.kind == "FS":
        delay = Normal(name=lag, duration=as_formula(tie.lag))
        return [delay, Link(source=source, target=lag), Link(source=lag, target=ready)]
    once = naming.claim(f"{lag}_Once")
    return [
        Queue(name=once, initial="1"),
        Combi(name=lag, duration=as_formula(tie.lag), semaphore=f"{source}.TotInst>0"),
        Link(source=once, target=lag),
        Link(source=lag, target=ready),
    ]
