"""Finds the bottleneck by running a diagram with one more unit of each resource, on shared random numbers.

The trials are bounded by a count of starts and never by the wall clock, so the same seed gives the same answer.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...datatypes import Array
from ...engine import replications
from ...engine.control import Control, Progress
from ...engine.ledger import Ending
from ...engine.program import Program
from ...engine.replications import Replications
from ...errors import RunError
from ...model.draws import draw_test, only_tests
from ...model.elements import Combi, Queue
from ...model.resources.routes import Route, resources_of
from ...studies.sampling import Difference, on_shared_streams
from ...studies.summary import pooled_rates
from .gains import Gains
from .run import DiagramRun
from .trials import one_unit

_USUAL_STARTS = 600_000
_SHARE_OF_A_LONG_RUN = 0.12
_STARTS_FOR_A_MEASURE = 0.25
"""Reporting one measure takes about as long as this many starts."""
_FEWEST_RUNS = 4
_FIRST_RUNS = 30
_MOST_RUNS = 300
_MOST_TRIED = 12
_FEWEST_TRIED = 4
_OTHER_VARIANTS = 3
"""The model as it is, with more arrivals, and with more of everything."""
_PRECISE = 1.0

Extras = Mapping[Queue, float]


class _Plan(NamedTuple):
    routes: list[Route]
    most_runs: int
    until: float | None


def gains_of(run: DiagramRun, control: Control, jobs: int | None = None) -> Gains | None:
    """Gives None if there is nothing to try, or no production to compare."""
    if control.stopping or (run.endings == Ending.STALLED).any() or run.stop_reason == "interrupted":
        return None
    candidates = _candidates(run)
    if not candidates:
        return None
    plan = _plan(run, candidates)
    trials = _Trials(run, plan.until, _Silent(control), jobs)
    scope = run.done.program.scope
    extras = {route: dict([one_unit(scope, route)]) for route in plan.routes}
    count = min(_FIRST_RUNS, plan.most_runs)
    gains = trials.gains(extras, count)
    if any((gain.half_width or 0) > _PRECISE for gain in gains.values()):
        count = plan.most_runs
        gains = trials.gains(extras, count)
    if not gains or control.stopping:
        return None
    ranked = dict(sorted(gains.items(), key=lambda each: -(each[1].mean or 0)))
    found = Gains(ranked, len(candidates) - len(plan.routes), plan.until)
    if found.bottleneck:
        return found
    arrivals: dict[Queue, float] = {}
    everything = dict(_as_many_again(run, route) for route in candidates)
    for route in resources_of(scope).pacing:
        # One that is not endless is a crew whose work comes in varying amounts.
        doubled = arrivals if route.home.key in run.work.endless else everything
        doubled[route.home] = scope.constant(route.home.initial) or 1.0
    return found._replace(of_arrivals=trials.gain(arrivals, count), of_everything=trials.gain(everything, count))


def _as_many_again(run: DiagramRun, route: Route) -> tuple[Queue, float]:
    queue, size = one_unit(run.done.program.scope, route)
    units = (run.figure(f"{route.name}.Units").mean or 0) / route.weights[queue.key]
    return queue, size * max(round(units / size), 1)


def _candidates(run: DiagramRun) -> list[Route]:
    """Lists the resources that could be the bottleneck, the likeliest first."""

    def is_a_means(route: Route) -> bool:
        """Units that are not ticked, and that work alone or never work, are taken for a clock or a place."""
        if route.home.resource or route.home.key in run.model.repair_crews:
            return True
        return route in working and _has_a_partner(run, route)

    def share_at_home(route: Route) -> float:
        units = run.figure(f"{route.name}.Units").mean or 1
        at_home = (run.figure(f"{route.name}.AveCount").mean or 0) / units
        return min(at_home, run.figure(f"{route.name}.Waiting").mean or 0)

    working = [
        route for route in run.routes if run.figure(f"{route.name}.Working").mean and not _is_a_signal(run, route)
    ]
    return sorted(list(filter(is_a_means, run.routes)) or working, key=share_at_home)


def _is_a_signal(run: DiagramRun, route: Route) -> bool:
    """Tells whether its units only say who may go, as a green light does. One more would change the rules."""
    scope = run.done.program.scope
    ways = run.work.ways
    tests = (draw_test(scope, link) for link in run.model.links_from(route.home) if only_tests(scope, link))
    units = run.figure(f"{route.name}.Units").mean
    if any(test in ((">=", units), ("==", units)) for test in tests):
        return True  # Its count says that a place is empty.
    combis = (place for place in route.places if isinstance(place, Combi))
    switches = (combi for combi in combis if scope.constant(combi.duration) == 0 and len(ways.needs[combi.key]) == 1)
    return any(len(run.model.links_to(combi)) > 1 or combi.semaphore.strip() for combi in switches)


def _has_a_partner(run: DiagramRun, route: Route) -> bool:
    needs = run.work.ways.needs
    return any(queue.key not in route.weights for place in route.places for queue in needs.get(place.key, ()))


def _plan(run: DiagramRun, candidates: list[Route]) -> _Plan:
    cost = run.detail.starts + _STARTS_FOR_A_MEASURE * run.done.program.columns
    budget = max(_USUAL_STARTS, _SHARE_OF_A_LONG_RUN * cost * run.replications)
    affordable = int(budget / (cost * _FEWEST_RUNS)) - _OTHER_VARIANTS
    routes = candidates[: int(np.clip(affordable, _FEWEST_TRIED, _MOST_TRIED))]
    runs = budget / (cost * (len(routes) + _OTHER_VARIANTS))
    if runs >= _FEWEST_RUNS:
        return _Plan(routes, min(int(runs), _MOST_RUNS), None)
    return _Plan(routes, _FEWEST_RUNS, float(f"{run.detail.time * runs / _FEWEST_RUNS:.2g}"))


class _Silent(Control):
    """It stops with the job that it is part of, and leaves that job's progress where it is."""

    def __init__(self, whole: Control) -> None:
        super().__init__()
        self._whole = whole

    @property
    def stopping(self) -> bool:
        return self._whole.stopping

    def report(self, progress: Progress) -> None:
        pass


class _Trials:
    def __init__(self, run: DiagramRun, until: float | None, control: Control, jobs: int | None) -> None:
        program = run.done.program
        if run.model.run.classic:
            program = Program(on_shared_streams(run.model, run.seed))
        # A unit more must not make a run endless.
        limit = until or program.time_limit or 10 * float(run.done.times.max()) + 1
        keeps_warm_up = until is None and not run.work.is_fixed
        self._program = program.with_span(program.warm_up if keeps_warm_up else 0, limit)
        self._run = run
        self._control = control
        self._jobs = jobs
        self._done: dict[object, Replications] = {}

    def gains(self, extras: Mapping[Route, Extras], count: int) -> dict[Route, Difference]:
        return {route: gain for route, extra in extras.items() if (gain := self.gain(extra, count))}

    def gain(self, extras: Extras, count: int) -> Difference | None:
        """Gives None if the model fails or stalls with these extra units."""
        if not extras:
            return None
        try:
            both = self._runs({}, count), self._runs(extras, count)
        except RunError:
            return None
        if self._control.stopping or any((each.ledger.endings == Ending.STALLED).any() for each in both):
            return None
        all_finish = all((each.ledger.endings == Ending.FINISHED).all() for each in both)
        before, after = (self._rates(each, all_finish=all_finish) for each in both)
        if not before.mean() > 0 or not np.isfinite(after).all():
            return None
        # The rate before is an estimate too, so the error is that of a ratio.
        ratios = pooled_rates(after, before)
        paired = Difference.between(ratios, np.ones(len(ratios)), self._run.level)
        return Difference(100 * (paired.mean or 0), 100 * (paired.half_width or 0))

    def _runs(self, extras: Extras, count: int) -> Replications:
        key = tuple(extras.items())
        if key not in self._done:
            self._done[key] = replications.none_yet(self._program.with_more(extras), self._run.seed)
        self._done[key] = replications.extend(self._done[key], count, self._control, self._jobs)
        return self._done[key]

    def _rates(self, done: Replications, *, all_finish: bool) -> Array:
        return pooled_rates(self._amounts(done, all_finish=all_finish), done.productive_times)

    def _amounts(self, done: Replications, *, all_finish: bool) -> Array:
        work = self._run.work
        delivered = done.ledger.delivered
        products = [queue for queue in work.products if queue.name in delivered]
        if outputs := [queue for queue in products if queue.output]:
            return delivered[outputs[0].name]
        if all_finish and work.is_fixed:
            return np.ones(len(done))
        if products:
            return np.sum([delivered[queue.name] for queue in products], axis=0)
        return np.sum([done.samples[f"{step.name}.TotInst"] for step in work.last_steps], axis=0)
