"""The sentences on the bottleneck, and on who waits for it."""

import math
from collections import defaultdict
from collections.abc import Iterator

from ....exhibits.tables import readable, with_margin
from ....model.elements import Activity, Node, Queue
from ....model.resources.routes import Route, resources_of
from ....studies.sampling import Difference
from ....words import capitalised, joined, plain, plural
from ..gains import WORTHWHILE, Gains, is_worthwhile
from ..naming import each_unit, label_of, one_more
from ..run import DiagramRun
from .figures import in_time_units, most_off, share_on_site
from .repeats import Repeats

_NOTICEABLE = 0.005
_NEARLY_AS_BUSY = 0.9


def gain_in_words(gain: Difference) -> str:
    return f"{with_margin(gain.mean, gain.half_width, 3)}%"


def bottleneck_sentences(run: DiagramRun, repeats: Repeats | None = None, most_holdups: int = 1) -> list[str]:
    if run.gains is None:
        return []
    if route := run.bottleneck:
        sentences = [*_of_a_bottleneck(run, run.gains, route, repeats), *_holdups(run, route)[:most_holdups]]
    else:
        sentences = list(_of_no_bottleneck(run, run.gains))
    return [*sentences, *_of_the_trials(run, run.gains)]


def _units(run: DiagramRun, route: Route) -> float | None:
    """Gives how many units it has, if they can be counted."""
    return run.figure(f"{route.name}.Units").mean if route.is_whole else None


def _who(run: DiagramRun, route: Route) -> str:
    return each_unit(route, _units(run, route))


def _of_its_time(run: DiagramRun, route: Route) -> str:
    return "of its time on site" if run.figure(f"{route.name}.Off").mean else "of the time"


def _of_a_bottleneck(run: DiagramRun, gains: Gains, route: Route, repeats: Repeats | None) -> Iterator[str]:
    gain = gains.by_route[route]
    label = label_of(route)
    if not label:
        yield f"The bottleneck is {route.name}: one more would raise production by {gain_in_words(gain)}."
    else:
        what = f"the {label}" if _units(run, route) == 1 else f"the number of {plural(label)}"
        yield f"The bottleneck is {what}: one more {label} would raise production by {gain_in_words(gain)}."
    others = [(each, its) for each, its in gains.by_route.items() if each is not route and is_worthwhile(its)]
    for other, its_gain in others[:1]:
        margin = math.hypot(gain.half_width or 0, its_gain.half_width or 0)
        is_close = (gain.mean or 0) - (its_gain.mean or 0) <= margin + 1e-9
        amount = "about as much" if is_close else gain_in_words(its_gain)
        yield f"{capitalised(one_more(other))} would gain {amount}."
    yield _how_busy(run, route, repeats)


def _how_busy(run: DiagramRun, route: Route, repeats: Repeats | None) -> str:
    who = _at_the_start(_who(run, route), route)
    is_only_held = any(isinstance(place, Activity) and not place.work for place in route.places)
    if is_only_held and not run.figure(f"{route.name}.Off").mean:
        at_home = (run.figure(f"{route.name}.AveCount").mean or 0) / (run.figure(f"{route.name}.Units").mean or 1)
        return f"{who} is in use {1 - at_home:.0%} of the time."
    utilizations = run.done.samples[f"{route.name}.Utilization"]
    also_called = repeats.also_called(utilizations, 100 * utilizations) if repeats else ""
    words = f"{who} works {share_on_site(run, route, 'Working'):.0%} {_of_its_time(run, route)}{also_called}"
    broken = share_on_site(run, route, "Down")
    return f"{words}, and is broken for {broken:.0%}." if broken >= _NOTICEABLE else f"{words}."


def _at_the_start(subject: str, route: Route) -> str:
    """Gives the subject of a sentence its capital, unless it is a name."""
    return subject if subject == route.name else capitalised(subject)


def _of_no_bottleneck(run: DiagramRun, gains: Gains) -> Iterator[str]:
    likeliest, gain = next(iter(gains.by_route.items()))
    if (gain.mean or 0) >= WORTHWHILE:
        yield (
            f"The trials cannot tell whether there is a bottleneck: {one_more(likeliest)} would change production "
            f"by {gain_in_words(gain)}."
        )
        return
    yield f"No one resource is a bottleneck: one more unit of any would raise production by less than {WORTHWHILE:g}%."
    if gains.arrivals_set_the_pace:
        pacing = resources_of(run.done.program.scope).pacing
        sources = (route.places[-1].name for route in pacing if route.home.key in run.work.endless)
        yield f"The arrivals from {joined(sources)} set the pace."
    elif gains.of_everything and is_worthwhile(gains.of_everything):
        yield (
            f"The resources set the pace together: twice as many of each would gain "
            f"{gain_in_words(gains.of_everything)}. {_busiest_sentence(run, gains)}"
        )
    elif gains.of_everything:
        yield "Twice as many of each would not help either, so the durations of the activities set the pace."


def _busiest_sentence(run: DiagramRun, gains: Gains) -> str:
    shares = {route: share_on_site(run, route, "Working") for route in gains.by_route}
    busiest = [route for route in shares if shares[route] >= _NEARLY_AS_BUSY * max(shares.values())]
    named = joined(f"{route.name} ({shares[route]:.0%})" for route in busiest)
    return f"The busiest {'are' if busiest[1:] else 'is'} {named}."


def _of_the_trials(run: DiagramRun, gains: Gains) -> Iterator[str]:
    if gains.untried:
        total = len(gains.by_route) + gains.untried
        yield f"Only the {len(gains.by_route)} likeliest of the {total:,} resources were tried."
    if gains.tried_until and run.work.is_fixed:
        yield f"The run is long, so the trials cover only its start, up to time {plain(gains.tried_until)}."


def _partners(run: DiagramRun, route: Route) -> dict[Queue, list[Node]]:
    """Gives the Queues off its route that its Combis draw from, each with those Combis."""
    found: dict[Queue, list[Node]] = defaultdict(list)
    for place in route.places:
        for queue in dict.fromkeys(run.work.ways.needs.get(place.key, ())):
            if queue.key not in route.weights:
                found[queue].append(place)
    return found


def _holdups(run: DiagramRun, bottleneck: Route) -> list[str]:
    """Says who waits for the Combis that need the bottleneck, the longest wait first."""
    found: dict[str, float] = {}
    tried = list(run.gains.by_route) if run.gains else []
    of_interest = [
        route for route in tried if (route.home.resource or label_of(route)) and route is not bottleneck
    ] or tried
    for queue, combis in _partners(run, bottleneck).items():
        takers = joined((combi.name for combi in run.work.ways.after[queue.key] or combis), "or")
        owners = (route for route in run.routes if queue.key in route.weights)
        owner = min(owners, key=lambda route: len(route.places), default=None)
        if owner in of_interest and owner:
            share, sentence = _of_a_waiting_resource(run, owner, queue, takers)
            found[sentence] = share
        elif owner is None and _has_an_untold_wait(run, queue):
            wait = in_time_units(run, readable(run.figure(f"{queue.name}.AveWait").mean, 3))
            nights = ", hours off included" if most_off(run) else ""
            found[f"What comes to {queue.name} waits there {wait} on average for {takers}{nights}."] = 1.0
    return [sentence for sentence in sorted(found, key=lambda each: -found[each]) if found[sentence] >= _NOTICEABLE]


def _has_an_untold_wait(run: DiagramRun, queue: Queue) -> bool:
    """Tells whether this is a line whose wait is true to give, and is given by no other sentence or Result."""
    is_a_line = run.model.circulates(queue) and queue not in run.work.stocks
    if not is_a_line or queue.waits or queue.name in run.growing or not run.figure(f"{queue.name}.AveWait").mean:
        return False
    return Repeats(run).average_wait_in(queue) is None


def _of_a_waiting_resource(run: DiagramRun, owner: Route, queue: Queue, takers: str) -> tuple[float, str]:
    who = _at_the_start(_who(run, owner), owner)
    if run.figure(f"{owner.name}.Off").mean:
        # Its hours off are spent in the Queue too, so the Queue's content cannot say where it waits.
        share = share_on_site(run, owner, "Waiting")
        return share, f"{who} waits {share:.0%} of its time on site."
    units = run.figure(f"{owner.name}.Units").mean or math.inf
    share = owner.weights[queue.key] * (run.figure(f"{queue.name}.AveCount").mean or 0) / units
    place = "" if owner.home is queue else f" in {queue.name}"
    return share, f"{who} spends {share:.0%} of the time{place} waiting for {takers}."
