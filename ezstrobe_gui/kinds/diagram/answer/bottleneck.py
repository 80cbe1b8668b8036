"""Writes the sentences on the bottleneck, or on why there is none."""

import math
from collections.abc import Iterator

from ....exhibits.tables import with_margin
from ....model.elements import Activity
from ....model.resources.routes import Route, resources_of
from ....studies.sampling import Difference
from ....words import joined, plain, plural
from ..gains import WORTHWHILE, Gains, is_worthwhile
from ..naming import each_unit_as_subject, label_of, unit_called
from ..run import DiagramRun
from .figures import NOTICEABLE_SHARE, count_of_units, has_time_off, share_on_site
from .holdups import holdup_sentences
from .repeats import Repeats

_NEARLY_AS_BUSY = 0.9
_ROUNDING = 1e-9


def gain_in_words(gain: Difference) -> str:
    return f"{with_margin(gain.mean, gain.half_width, 3)}%"


def bottleneck_sentences(run: DiagramRun, repeats: Repeats | None = None, most_holdups: int = 1) -> list[str]:
    """Says what the trials of one more unit found. There is nothing to say if there were no trials."""
    gains = run.gains
    if gains is None:
        return []
    bottleneck = gains.bottleneck
    if bottleneck:
        sentences = [_naming_sentence(run, bottleneck, gains.by_route[bottleneck])]
        sentences += _runner_up_sentences(gains, bottleneck)
        sentences.append(_how_busy_sentence(run, bottleneck, repeats))
        sentences += holdup_sentences(run, gains, bottleneck)[:most_holdups]
    else:
        sentences = list(_no_bottleneck_sentences(run, gains))
    sentences += _sentences_on_limits_of_trials(run, gains)
    return sentences


def _naming_sentence(run: DiagramRun, bottleneck: Route, gain: Difference) -> str:
    label = label_of(bottleneck)
    rise = gain_in_words(gain)
    if not label:
        return f"The bottleneck is {bottleneck.name}: one more would raise production by {rise}."
    if count_of_units(run, bottleneck) == 1:
        return f"The bottleneck is the {label}: one more {label} would raise production by {rise}."
    return f"The bottleneck is the number of {plural(label)}: one more {label} would raise production by {rise}."


def _runner_up_sentences(gains: Gains, bottleneck: Route) -> list[str]:
    """Says what the next best resource would gain, if that is worthwhile too."""
    others = [route for route, gain in gains.by_route.items() if route is not bottleneck and is_worthwhile(gain)]
    if not others:
        return []
    runner_up = others[0]
    best_gain = gains.by_route[bottleneck]
    next_gain = gains.by_route[runner_up]
    lead = (best_gain.mean or 0) - (next_gain.mean or 0)
    margin = math.hypot(best_gain.half_width or 0, next_gain.half_width or 0)
    if lead <= margin + _ROUNDING:
        return [f"One more {unit_called(runner_up)} would gain about as much."]
    return [f"One more {unit_called(runner_up)} would gain {gain_in_words(next_gain)}."]


def _how_busy_sentence(run: DiagramRun, route: Route, repeats: Repeats | None) -> str:
    who = each_unit_as_subject(route, count_of_units(run, route))
    is_only_held = any(isinstance(place, Activity) and not place.work for place in route.places)
    if is_only_held and not has_time_off(run, route):
        units = run.figure(f"{route.name}.Units").mean or 1
        at_home = run.mean_or_zero(f"{route.name}.AveCount") / units
        return f"{who} is in use {1 - at_home:.0%} of the time."

    utilizations = run.done.samples[f"{route.name}.Utilization"]
    also_called = repeats.also_called(utilizations, 100 * utilizations) if repeats else ""
    of_its_time = "of its time on site" if has_time_off(run, route) else "of the time"
    working = share_on_site(run, route, "Working")
    broken = share_on_site(run, route, "Down")
    if broken >= NOTICEABLE_SHARE:
        return f"{who} works {working:.0%} {of_its_time}{also_called}, and is broken for {broken:.0%}."
    return f"{who} works {working:.0%} {of_its_time}{also_called}."


def _no_bottleneck_sentences(run: DiagramRun, gains: Gains) -> Iterator[str]:
    ranked = list(gains.by_route)
    likeliest = ranked[0]
    gain = gains.by_route[likeliest]
    if (gain.mean or 0) >= WORTHWHILE:
        yield (
            f"The trials cannot tell whether there is a bottleneck: one more {unit_called(likeliest)} would change "
            f"production by {gain_in_words(gain)}."
        )
        return
    yield f"No one resource is a bottleneck: one more unit of any would raise production by less than {WORTHWHILE:g}%."
    if gains.arrivals_set_the_pace:
        pacing = resources_of(run.scope).pacing
        sources = [route.places[-1].name for route in pacing if route.home.key in run.work.endless]
        yield f"The arrivals from {joined(sources)} set the pace."
    elif gains.of_everything and is_worthwhile(gains.of_everything):
        rise = gain_in_words(gains.of_everything)
        busiest = _busiest_sentence(run, gains)
        yield f"The resources set the pace together: twice as many of each would gain {rise}. {busiest}"
    elif gains.of_everything:
        yield "Twice as many of each would not help either, so the durations of the activities set the pace."


def _busiest_sentence(run: DiagramRun, gains: Gains) -> str:
    shares = {route: share_on_site(run, route, "Working") for route in gains.by_route}
    least_share = _NEARLY_AS_BUSY * max(shares.values())
    busiest = [f"{route.name} ({share:.0%})" for route, share in shares.items() if share >= least_share]
    if len(busiest) > 1:
        return f"The busiest are {joined(busiest)}."
    return f"The busiest is {joined(busiest)}."


def _sentences_on_limits_of_trials(run: DiagramRun, gains: Gains) -> Iterator[str]:
    if gains.untried:
        total = len(gains.by_route) + gains.untried
        yield f"Only the {len(gains.by_route)} likeliest of the {total:,} resources were tried."
    if gains.tried_until and run.work.is_fixed:
        yield f"The run is long, so the trials cover only its start, up to time {plain(gains.tried_until)}."
