"""Explains a stall, and offers a target where the drawing does not say when the job is complete."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ....engine.control import Control
from ....engine.detail import Detail
from ....engine.ledger import Ending
from ....engine.running import run_one
from ....model import edits
from ....model.checks import warning
from ....model.diagram import Diagram
from ....model.elements import Combi, Output, Queue
from ....model.hours.clock import moment
from ....model.overrides import as_formula
from ....words import joined
from ..finding import Finding, Remedy
from ..leftovers import spare_stocks
from ..run import DiagramRun

_MOST_REASONS = 3
_MOST_NEEDS = 2


class _Hold(NamedTuple):
    """The name of a Queue in which work waits, and the names of the resources that it keeps there."""

    queue: str
    resources: list[str]


def ending_findings(run: DiagramRun, control: Control) -> Iterator[Finding]:
    """Yields a warning on the first run that stalls, and an offer of a target if the end of the job is unclear."""
    stalled = np.flatnonzero(run.endings == Ending.STALLED)
    if stalled.size:
        number = int(stalled[0])
        detail = _detail_of(run, number, control)
        yield _stall_finding(run, detail, number, len(stalled))
        end_is_unclear = bool(run.work.never_returned) or _is_shut_by_a_semaphore(run, detail)
    else:
        end_is_unclear = bool(spare_stocks(run))
    if end_is_unclear and not run.work.targets:
        yield from _target_offer(run)


def _detail_of(run: DiagramRun, number: int, control: Control) -> Detail:
    """Gives the detail of a replication, and runs it again if that was not kept."""
    if number == run.shown:
        return run.detail
    detail, _ = run_one(run.done.program, run.seed, number, control)
    return detail


def _stall_finding(run: DiagramRun, detail: Detail, number: int, count: int) -> Finding:
    """Explains the stall of replication `number`, which is the first of `count` that stall."""
    blocked = _blocked_combis(run, detail)
    holding = [combi for combi in blocked if _resources_held(run, detail, combi)]
    culprits = holding or blocked

    reasons = [f"{instance} stands still, and needs {need}." for instance, need in detail.standing]
    reasons += [_why_blocked(run, detail, combi) for combi in culprits]
    if not reasons:
        reasons = detail.waiting_sentences

    if run.work.targets and not blocked:
        advice = "The target cannot be met with what there is. Add more to work on, or lower the target."
    elif len(holding) > 1:
        advice = "Each holds what another needs. Add a unit of one of them, or let one Combi take both at once."
    else:
        advice = "Add what is lacking, or check the links that should bring it back."

    opening = _stall_sentence(run, detail, number, count)
    message = " ".join([opening, *reasons[:_MOST_REASONS], advice])
    element = culprits[0] if culprits else run.model.run
    return Finding(warning("stall", element, message), replication=number)


def _stall_sentence(run: DiagramRun, detail: Detail, number: int, count: int) -> str:
    if not detail.starts:
        when = "before anything starts"
    elif detail.stop_reason != "no_activity":
        when = "before the time limit"
    else:
        rounded_time = float(f"{detail.time:.4g}")
        when = f"at {moment(run.model, rounded_time)}"
    if count > 1:
        return f"Run {number + 1} is the first of {count:,} that stall, and it does so {when}."
    if run.replications > 1:
        return f"Run {number + 1} stalls {when}."
    return f"The run stalls {when}."


def _blocked_combis(run: DiagramRun, detail: Detail) -> list[Combi]:
    """Lists the Combis that have their work, and lack something else."""
    blocked = []
    for combi in run.model.nodes_of(Combi):
        if combi.key not in run.work.nodes or combi.name not in detail.waiting:
            continue
        unmet_links = detail.lacking.get(combi.name, ())
        if not any(run.work.is_drawn_by(run.scope, link) for link in unmet_links):
            blocked.append(combi)
    return blocked


def _is_shut_by_a_semaphore(run: DiagramRun, detail: Detail) -> bool:
    """Tells whether a Combi is blocked although all its links are met."""
    return any(combi.name not in detail.lacking for combi in _blocked_combis(run, detail))


def _resources_held(run: DiagramRun, detail: Detail, combi: Combi) -> _Hold | None:
    """Finds the first Queue in which the Combi's work waits together with units of some resources."""
    for queue in run.work.ways.needs[combi.key]:
        if queue.key in run.work.nodes and detail.queues[queue.name]["CurCount"]:
            resources = [route.name for route in run.routes if queue.key in route.weights]
            if resources:
                return _Hold(queue.name, resources)
    return None


def _why_blocked(run: DiagramRun, detail: Detail, combi: Combi) -> str:
    needs = list(detail.waiting[combi.name])
    for number, link in enumerate(detail.lacking.get(combi.name, ())):
        queue = run.model.real(link.source)
        if not isinstance(queue, Queue):
            continue
        if places := _where_held(run, detail, queue):
            needs[number] = f"{queue.name}, which is held in {joined(places)}"
    needed = ", and ".join(needs[:_MOST_NEEDS])
    hold = _resources_held(run, detail, combi)
    if hold:
        return (
            f"The work in {hold.queue} holds {joined(hold.resources)}, and waits because {combi.name} needs {needed}."
        )
    return f"{combi.name} needs {needed}."


def _where_held(run: DiagramRun, detail: Detail, home: Queue) -> list[str]:
    """Names the other Queues in which the units of a resource are left."""
    away: list[Queue] = []
    for route in run.routes:
        if route.home is home:
            away += [queue for queue in route.queues if queue is not home]
    return [queue.name for queue in away if detail.queues[queue.name]["CurCount"]]


def _target_offer(run: DiagramRun) -> Iterator[Finding]:
    """Offers the most that the first product reached in any run as its target."""
    if not run.work.products:
        return
    product = run.work.products[0]
    most_delivered = float(run.ledger.delivered_in_all[product.name].max())
    most = most_delivered + (run.scope.constant(product.initial) or 0)
    if most > 0:
        target = as_formula(float(f"{most:.10g}"))
        message = f"The drawing does not say when the job is complete. A target on {product.name} settles that."
        remedy = Remedy(f"Set the target to {target}", partial(_with_target, product.key, target))
        yield Finding(warning("no-target", product, message), remedy, is_warning=False)


def _with_target(key: int, target: str, diagram: Diagram) -> Diagram:
    queue = diagram.element(key)
    if not isinstance(queue, Queue):
        return diagram
    output = replace(queue.output or Output(), target=target)
    return edits.update(diagram, replace(queue, output=output))
