"""Explains a stall, and offers a target where the drawing does not say when the job is complete."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ....engine.control import Control
from ....engine.detail import Detail
from ....engine.ledger import Ending
from ....engine.replications import run_one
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


def ending_findings(run: DiagramRun, control: Control) -> Iterator[Finding]:
    is_ambiguous = bool(spare_stocks(run))
    if (stalled := np.flatnonzero(run.endings == Ending.STALLED)).size:
        number = int(stalled[0])
        detail = run.detail if number == run.shown else run_one(run.done.program, run.seed, number, control)[0]
        yield _stall(run, detail, number, len(stalled))
        is_ambiguous = bool(run.work.never_returned) or _is_shut_by_a_semaphore(run, detail)
    if is_ambiguous and not run.work.targets:
        yield from _target_offer(run)


def _stall(run: DiagramRun, detail: Detail, number: int, count: int) -> Finding:
    when = f"at {moment(run.model, float(f'{detail.time:.4g}'))}"
    if detail.stop_reason != "no_activity":
        when = "before the time limit"
    if not detail.starts:
        when = "before anything starts"
    opening = f"The run stalls {when}." if run.replications == 1 else f"Run {number + 1} stalls {when}."
    if count > 1:
        opening = f"Run {number + 1} is the first of {count:,} that stall, and it does so {when}."
    blocked = _blocked(run, detail)
    holding = [combi for combi in blocked if _held_by_the_work_of(run, detail, combi)]
    reasons = [f"{instance} stands still, and needs {need}." for instance, need in detail.standing]
    reasons += [_why_blocked(run, detail, combi) for combi in holding or blocked]
    reasons = reasons or detail.waiting_sentences
    remedy = "Add what is lacking, or check the links that should bring it back."
    if len(holding) > 1:
        remedy = "Each holds what another needs. Add a unit of one of them, or let one Combi take both at once."
    if run.work.targets and not blocked:
        remedy = "The target cannot be met with what there is. Add more to work on, or lower the target."
    element = next(iter(holding or blocked), run.model.run)
    message = " ".join([opening, *reasons[:_MOST_REASONS], remedy])
    return Finding(warning("stall", element, message), replication=number)


def _blocked(run: DiagramRun, detail: Detail) -> list[Combi]:
    """Lists the Combis that have their work, and lack something else."""
    scope = run.done.program.scope
    work = run.work
    waiting = (combi for combi in run.model.nodes_of(Combi) if combi.key in work.nodes and combi.name in detail.waiting)
    return [c for c in waiting if not any(work.is_drawn_by(scope, link) for link in detail.lacking.get(c.name, ()))]


def _is_shut_by_a_semaphore(run: DiagramRun, detail: Detail) -> bool:
    return any(combi.name not in detail.lacking for combi in _blocked(run, detail))


def _held_by_the_work_of(run: DiagramRun, detail: Detail, combi: Combi) -> dict[str, list[str]]:
    """By each Queue in which the Combi's work waits, names the resources that wait there with it."""
    held = {}
    for queue in run.work.ways.needs[combi.key]:
        if queue.key in run.work.nodes and detail.queues[queue.name]["CurCount"]:
            held[queue.name] = [route.name for route in run.routes if queue.key in route.weights]
    return {queue: resources for queue, resources in held.items() if resources}


def _why_blocked(run: DiagramRun, detail: Detail, combi: Combi) -> str:
    needs = list(detail.waiting[combi.name])
    for number, link in enumerate(detail.lacking.get(combi.name, ())):
        queue = run.model.real(link.source)
        if isinstance(queue, Queue) and (places := _where_held(run, detail, queue)):
            needs[number] = f"{queue.name}, which is held in {joined(places)}"
    lack = f"{combi.name} needs {', and '.join(needs[:2])}."
    for queue_name, resources in _held_by_the_work_of(run, detail, combi).items():
        return f"The work in {queue_name} holds {joined(resources)}, and waits because {lack}"
    return lack


def _where_held(run: DiagramRun, detail: Detail, home: Queue) -> list[str]:
    routes = (route for route in run.routes if route.home is home)
    queues = (queue for route in routes for queue in route.queues if queue is not home)
    return [queue.name for queue in queues if detail.queues[queue.name]["CurCount"]]


def _target_offer(run: DiagramRun) -> Iterator[Finding]:
    for product in run.work.products[:1]:
        scope = run.done.program.scope
        most = float(run.ledger.delivered_in_all[product.name].max()) + (scope.constant(product.initial) or 0)
        if most > 0:
            target = as_formula(float(f"{most:.10g}"))
            message = f"The drawing does not say when the job is complete. A target on {product.name} settles that."
            remedy = Remedy(f"Set the target to {target}", partial(_with_target, product.key, target))
            yield Finding(warning("no-target", product, message), remedy, is_warning=False)


def _with_target(key: int, target: str, diagram: Diagram) -> Diagram:
    queue = diagram.element(key)
    if not isinstance(queue, Queue):
        return diagram
    return edits.update(diagram, replace(queue, output=replace(queue.output or Output(), target=target)))
