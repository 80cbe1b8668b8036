"""Which resource holds the others up, and where they wait for it."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...exhibits.tables import readable
from ...model.diagram import Diagram
from ...model.elements import Node, Queue
from ...model.resources.routes import Route
from ...studies.summary import Summary
from ...words import listed

Figures = Callable[[str], Summary]
_SELDOM_BUSY = 0.5
_CLOSE = 0.01
_NEXT_TO_NOTHING = 0.0005


class Holdup(NamedTuple):
    """A Queue in which something waits for a Combi that needs the bottleneck too."""

    queue: Queue
    combis: list[Node]
    owner: Route | None
    """None for arrivals, or work in progress."""
    share: float
    """Of the owner's time."""
    wait: float | None


class Bottleneck(NamedTuple):
    route: Route
    utilization: float
    down: float
    """Like its utilization, as a share of its time on site."""
    holdups: list[Holdup]
    rivals: list[Route]
    """Those that are as busy, as far as the runs can tell."""


def bottleneck_of(diagram: Diagram, routes: Sequence[Route], figure: Figures) -> Bottleneck | None:
    """Of the resources that work with something else, the one that is least often free: working or broken."""
    use = {route: figure(f"{route.name}.Utilization") for route in routes}
    down = {route: _share_down(route, figure) for route in routes}
    busy = {route: summary.mean + down[route] for route, summary in use.items() if summary.mean}
    busy = {route: mean for route, mean in busy.items() if _partners(diagram, route)} or busy
    if not busy:
        return None
    busiest = max(busy, key=lambda route: round(busy[route], 9))

    def is_rival(route: Route) -> bool:
        margin = math.hypot(use[route].half_width or 0, use[busiest].half_width or 0)
        return route is not busiest and busy[busiest] - busy[route] <= max(margin, _CLOSE)

    holdups, rivals = _holdups(diagram, busiest, routes, figure), list(filter(is_rival, busy))
    return Bottleneck(busiest, use[busiest].mean or 0, down[busiest], holdups, rivals)


def _share_down(route: Route, figure: Figures) -> float:
    down = figure(f"{route.name}.Down").mean
    return down / (1 - (figure(f"{route.name}.Off").mean or 0)) if down else 0.0


def _partners(diagram: Diagram, route: Route) -> dict[Queue, list[Node]]:
    """The Queues off its route that its Combis draw from."""
    found: dict[Queue, list[Node]] = defaultdict(list)
    for combi in route.places:
        for link in diagram.links_to(combi):
            queue = diagram.real(link.source)
            if isinstance(queue, Queue) and queue.key not in route.weights and combi not in found[queue]:
                found[queue].append(combi)
    return found


def _holdups(diagram: Diagram, busiest: Route, routes: Sequence[Route], figure: Figures) -> list[Holdup]:
    found = []
    for queue, combis in _partners(diagram, busiest).items():
        content, wait = figure(f"{queue.name}.AveCount").mean or 0, figure(f"{queue.name}.AveWait").mean
        owner = min((r for r in routes if queue.key in r.weights), key=lambda r: len(r.places), default=None)
        units = figure(f"{owner.name}.Units").mean if owner else None
        if owner and units:
            # Its hours off are spent in the Queue too, and are no waiting.
            share = min(owner.weights[queue.key] * content / units, figure(f"{owner.name}.Waiting").mean or 0)
            found.append(Holdup(queue, combis, owner, share, wait))
        elif diagram.circulates(queue):
            found.append(Holdup(queue, combis, None, 1.0 if content else 0.0, wait))
    return sorted((each for each in found if each.share > _NEXT_TO_NOTHING), key=lambda each: -each.share)


def bottleneck_sentences(bottleneck: Bottleneck | None, time_unit: str, most_holdups: int = 3) -> list[str]:
    if bottleneck is None:
        return []
    name, busy = bottleneck.route.name, f"{bottleneck.utilization:.0%}"
    broken = f" and is broken for {bottleneck.down:.0%}" * (bottleneck.down >= 0.005)
    sentences = [f"The bottleneck is {name}, which works {busy} of its time on site{broken}."]
    if bottleneck.utilization + bottleneck.down < _SELDOM_BUSY:
        sentences = [f"No resource is a real bottleneck: the busiest, {name}, works only {busy} of its time on site."]
    elif rivals := [route.name for route in bottleneck.rivals]:
        sentences.append(f"{listed(rivals, 3)} {'are' if rivals[1:] else 'is'} about as busy.")
    return sentences + [_holdup_sentence(each, time_unit) for each in bottleneck.holdups[:most_holdups]]


def _holdup_sentence(holdup: Holdup, time_unit: str) -> str:
    combis = " or ".join(listed((combi.name for combi in holdup.combis), 3).rsplit(", ", 1))
    wait = f"{readable(holdup.wait, 3)} {time_unit}".strip()
    if holdup.owner is None:
        return f"What comes to {holdup.queue.name} waits there {wait} on average for {combis}."
    place = "" if holdup.owner.home is holdup.queue else f" in {holdup.queue.name}"
    return f"{holdup.owner.name} spends {holdup.share:.0%} of its time{place} waiting for {combis}."
