"""Writes the sentences on who waits for the bottleneck."""

import math
from collections import defaultdict
from typing import NamedTuple

from ....model.elements import Node, Queue
from ....model.resources.routes import Route
from ....words import joined
from ..gains import Gains
from ..naming import each_unit_as_subject, label_of
from ..run import DiagramRun
from .figures import NOTICEABLE_SHARE, count_of_units, has_time_off, mean_time, most_off, share_on_site
from .repeats import Repeats


class _Holdup(NamedTuple):
    sentence: str
    share: float
    """This share of the time is spent waiting."""


def holdup_sentences(run: DiagramRun, gains: Gains, bottleneck: Route) -> list[str]:
    """Says who waits for the Combis that need the bottleneck, the longest wait first."""
    of_interest = _resources_of_interest(gains, bottleneck)
    shares: dict[str, float] = {}
    for queue, combis in _partner_queues(run, bottleneck).items():
        takers = run.work.ways.after[queue.key] or combis
        awaited = joined([taker.name for taker in takers], "or")
        owner = _owner_of(run, queue)
        if owner is not None and owner in of_interest:
            holdup = _holdup_of_a_resource(run, owner, queue, awaited)
        elif owner is None and _has_an_untold_wait(run, queue):
            holdup = _holdup_of_a_line(run, queue, awaited)
        else:
            continue
        shares[holdup.sentence] = holdup.share
    noticeable = [sentence for sentence, share in shares.items() if share >= NOTICEABLE_SHARE]
    return sorted(noticeable, key=lambda sentence: -shares[sentence])


def _resources_of_interest(gains: Gains, bottleneck: Route) -> list[Route]:
    """Lists the other resources that the user ticked or labelled. If there are none, it lists all that were tried."""
    tried = list(gains.by_route)
    others = [route for route in tried if route is not bottleneck]
    marked = [route for route in others if route.home.resource or label_of(route)]
    return marked or tried


def _partner_queues(run: DiagramRun, route: Route) -> dict[Queue, list[Node]]:
    """Gives the Queues off its route that its Combis draw from, each with those Combis."""
    partners: dict[Queue, list[Node]] = defaultdict(list)
    for place in route.places:
        needed = run.work.ways.needs.get(place.key, ())
        for queue in dict.fromkeys(needed):
            if queue.key not in route.weights:
                partners[queue].append(place)
    return partners


def _owner_of(run: DiagramRun, queue: Queue) -> Route | None:
    """Gives the resource whose units pass through a Queue. Of several, it gives the one with the shortest route."""
    owners = [route for route in run.routes if queue.key in route.weights]
    return min(owners, key=lambda route: len(route.places), default=None)


def _has_an_untold_wait(run: DiagramRun, queue: Queue) -> bool:
    """Tells whether this is a line whose wait is true to give, and is given by no other sentence or Result."""
    is_a_line = run.model.circulates(queue) and queue not in run.work.stocks
    has_its_own_sentence = queue.waits or queue.name in run.growing
    if not is_a_line or has_its_own_sentence or not run.figure(f"{queue.name}.AveWait").mean:
        return False
    return Repeats(run).average_wait_in(queue) is None


def _holdup_of_a_line(run: DiagramRun, queue: Queue, awaited: str) -> _Holdup:
    wait = mean_time(run, f"{queue.name}.AveWait")
    if most_off(run):
        sentence = f"What comes to {queue.name} waits there {wait} on average for {awaited}, hours off included."
    else:
        sentence = f"What comes to {queue.name} waits there {wait} on average for {awaited}."
    return _Holdup(sentence, share=1.0)


def _holdup_of_a_resource(run: DiagramRun, owner: Route, queue: Queue, awaited: str) -> _Holdup:
    who = each_unit_as_subject(owner, count_of_units(run, owner))
    if has_time_off(run, owner):
        # Its hours off are spent in the Queue too, so the Queue's content cannot say where it waits.
        share = share_on_site(run, owner, "Waiting")
        return _Holdup(f"{who} waits {share:.0%} of its time on site.", share)
    units = run.figure(f"{owner.name}.Units").mean or math.inf
    share = owner.weights[queue.key] * run.mean_or_zero(f"{queue.name}.AveCount") / units
    if owner.home is queue:
        return _Holdup(f"{who} spends {share:.0%} of the time waiting for {awaited}.", share)
    return _Holdup(f"{who} spends {share:.0%} of the time in {queue.name} waiting for {awaited}.", share)
