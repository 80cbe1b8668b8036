"""Finds the bottleneck by running a diagram with one more unit of each resource, on shared random numbers.

The trials are bounded by a count of starts and never by the wall clock, so the same seed gives the same answer.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...datatypes import Array
from ...engine.control import Control, Progress
from ...engine.ledger import Ending
from ...engine.program import Program
from ...engine.replications import Replications, none_yet
from ...engine.running import extend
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
"""The trials may take the usual number of starts or this share of the run's own, whichever is more."""
_STARTS_FOR_A_MEASURE = 0.25
"""Reporting one measure takes about as long as this many starts."""
_FEWEST_RUNS = 4
_FIRST_RUNS = 30
_MOST_RUNS = 300
_MOST_TRIED = 12
_FEWEST_TRIED = 4
_OTHER_VARIANTS = 3
"""Three more variants are run: the model as it is, with more arrivals, and with more of everything."""
_WIDEST_MARGIN = 1.0
"""If the margin of any gain is more than so many percentage points, the trials get more runs."""
_MOST_TIMES_AS_LONG = 10
"""In a model with no time limit, a trial stops once it is so many times as long as the longest run."""

Extras = Mapping[Queue, float]
"""It says how much to add to the initial content of each Queue."""


class _Plan(NamedTuple):
    """The trials that the budget allows."""

    routes: list[Route]
    most_runs: int
    until: float | None
    """If whole runs would cost too much, the trials stop at this time."""


def gains_of(run: DiagramRun, control: Control, jobs: int | None = None) -> Gains | None:
    """Tries one more unit of each resource. Gives None if there is nothing to try, or no production to compare."""
    if control.stopping or _any_stalls(run.done) or run.stop_reason == "interrupted":
        return None
    candidates = _candidates(run)
    if not candidates:
        return None
    plan = _plan_trials(run, candidates)
    trials = _Trials(run, plan.until, _Silent(control), jobs)
    extras = {route: _one_more_unit(run, route) for route in plan.routes}
    count = min(_FIRST_RUNS, plan.most_runs)
    by_route = trials.gains(extras, count)
    if any((gain.half_width or 0) > _WIDEST_MARGIN for gain in by_route.values()):
        count = plan.most_runs
        by_route = trials.gains(extras, count)
    if not by_route or control.stopping:
        return None
    gains = Gains(_greatest_first(by_route), len(candidates) - len(plan.routes), plan.until)
    if gains.bottleneck:
        return gains
    of_arrivals = trials.gain(_twice_the_arrivals(run), count)
    of_everything = trials.gain(_twice_the_resources(run, candidates), count)
    return gains._replace(of_arrivals=of_arrivals, of_everything=of_everything)


def _any_stalls(done: Replications) -> bool:
    return bool((done.ledger.endings == Ending.STALLED).any())


def _all_finish(done: Replications) -> bool:
    return bool((done.ledger.endings == Ending.FINISHED).all())


def _greatest_first(gains: Mapping[Route, Difference]) -> dict[Route, Difference]:
    ranked = sorted(gains, key=lambda route: -(gains[route].mean or 0))
    return {route: gains[route] for route in ranked}


def _one_more_unit(run: DiagramRun, route: Route) -> Extras:
    queue, size = one_unit(run.scope, route)
    return {queue: size}


def _twice_the_arrivals(run: DiagramRun) -> Extras:
    extras = {}
    for route in resources_of(run.scope).pacing:
        if route.home.key in run.work.endless:
            extras[route.home] = _initial_content(run, route.home)
    return extras


def _twice_the_resources(run: DiagramRun, routes: list[Route]) -> Extras:
    extras = {}
    for route in routes:
        queue, size = one_unit(run.scope, route)
        content = run.mean_or_zero(f"{route.name}.Units") / route.weights[queue.key]
        extras[queue] = size * max(round(content / size), 1)
    for route in resources_of(run.scope).pacing:
        # One that is not endless is a crew whose work comes in varying amounts.
        if route.home.key not in run.work.endless:
            extras[route.home] = _initial_content(run, route.home)
    return extras


def _initial_content(run: DiagramRun, queue: Queue) -> float:
    """Gives what a Queue begins with, or 1 if that is nothing or is not a constant."""
    return run.scope.constant(queue.initial) or 1.0


def _candidates(run: DiagramRun) -> list[Route]:
    """Lists the resources that could be the bottleneck, the likeliest first."""
    working = [route for route in run.routes if _does_work(run, route)]
    # Units that are not ticked, and that work alone or never work, are taken for a clock or a place.
    candidates = []
    for route in run.routes:
        is_declared = route.home.resource or route.home.key in run.model.repair_crews
        if is_declared or (route in working and _has_a_partner(run, route)):
            candidates.append(route)
    if not candidates:
        candidates = working
    return sorted(candidates, key=lambda route: _share_idle_at_home(run, route))


def _does_work(run: DiagramRun, route: Route) -> bool:
    return bool(run.mean_or_zero(f"{route.name}.Working")) and not _is_a_signal(run, route)


def _share_idle_at_home(run: DiagramRun, route: Route) -> float:
    units = run.figure(f"{route.name}.Units").mean or 1
    at_home = run.mean_or_zero(f"{route.name}.AveCount") / units
    return min(at_home, run.mean_or_zero(f"{route.name}.Waiting"))


def _is_a_signal(run: DiagramRun, route: Route) -> bool:
    """Tells whether its units only say who may go, as a green light does. One more would change the rules."""
    if _is_tested_for_being_all_home(run, route):
        return True  # Its count says that a place is empty.
    return any(isinstance(place, Combi) and _is_a_switch(run, place) for place in route.places)


def _is_tested_for_being_all_home(run: DiagramRun, route: Route) -> bool:
    """Tells whether a link that draws nothing asks that all the resource's units are at home."""
    units = run.figure(f"{route.name}.Units").mean
    all_are_home = [(">=", units), ("==", units)]
    testing_links = [link for link in run.model.links_from(route.home) if only_tests(run.scope, link)]
    return any(draw_test(run.scope, link) in all_are_home for link in testing_links)


def _is_a_switch(run: DiagramRun, combi: Combi) -> bool:
    """Tells whether a Combi only moves a unit on, in no time, when some other condition holds."""
    is_instant = run.scope.constant(combi.duration) == 0
    draws_one_queue = len(run.work.ways.needs[combi.key]) == 1
    if not is_instant or not draws_one_queue:
        return False
    return len(run.model.links_to(combi)) > 1 or bool(combi.semaphore.strip())


def _has_a_partner(run: DiagramRun, route: Route) -> bool:
    """Tells whether any Combi on its route also draws from a Queue that is off the route."""
    for place in route.places:
        needed = run.work.ways.needs.get(place.key, ())
        if any(queue.key not in route.weights for queue in needed):
            return True
    return False


def _plan_trials(run: DiagramRun, candidates: list[Route]) -> _Plan:
    """Chooses how many resources to try, with how many runs, and how far. The costs are counted in starts."""
    cost_of_a_run = run.detail.starts + _STARTS_FOR_A_MEASURE * run.done.program.columns
    budget = max(_USUAL_STARTS, _SHARE_OF_A_LONG_RUN * cost_of_a_run * run.replications)
    affordable_routes = int(budget / (cost_of_a_run * _FEWEST_RUNS)) - _OTHER_VARIANTS
    routes = candidates[: int(np.clip(affordable_routes, _FEWEST_TRIED, _MOST_TRIED))]
    affordable_runs = budget / (cost_of_a_run * (len(routes) + _OTHER_VARIANTS))
    if affordable_runs >= _FEWEST_RUNS:
        return _Plan(routes, min(int(affordable_runs), _MOST_RUNS), until=None)
    affordable_time = run.detail.time * affordable_runs / _FEWEST_RUNS
    return _Plan(routes, _FEWEST_RUNS, until=float(f"{affordable_time:.2g}"))


class _Silent(Control):
    """A control that stops with the job that it is part of, and leaves that job's progress where it is."""

    def __init__(self, whole: Control) -> None:
        super().__init__()
        self._whole = whole

    @property
    def stopping(self) -> bool:
        return self._whole.stopping

    def report(self, progress: Progress) -> None:
        pass


class _Trials:
    """Runs a diagram with extra units, and keeps the replications so that more can be added to them."""

    def __init__(self, run: DiagramRun, until: float | None, control: Control, jobs: int | None) -> None:
        program = run.done.program
        if run.model.run.classic:
            program = Program(on_shared_streams(run.model, run.seed))
        time_limit = until or program.time_limit
        if not time_limit:
            # A unit more must not make a run endless.
            time_limit = _MOST_TIMES_AS_LONG * float(run.done.times.max()) + 1
        keeps_warm_up = until is None and not run.work.is_fixed
        self._program = program.with_span(program.warm_up if keeps_warm_up else 0, time_limit)
        self._run = run
        self._control = control
        self._jobs = jobs
        self._done: dict[object, Replications] = {}

    def gains(self, extras: Mapping[Route, Extras], count: int) -> dict[Route, Difference]:
        """Gives the gain of each resource whose trial succeeds."""
        gains = {}
        for route, extra in extras.items():
            if gain := self.gain(extra, count):
                gains[route] = gain
        return gains

    def gain(self, extras: Extras, count: int) -> Difference | None:
        """Gives the percentage of production that these extra units gain, or None if the model fails or stalls."""
        if not extras:
            return None
        try:
            as_it_is = self._replicate({}, count)
            with_extras = self._replicate(extras, count)
        except RunError:
            return None
        if self._control.stopping or _any_stalls(as_it_is) or _any_stalls(with_extras):
            return None
        all_finish = _all_finish(as_it_is) and _all_finish(with_extras)
        before = self._rates(as_it_is, all_finish=all_finish)
        after = self._rates(with_extras, all_finish=all_finish)
        can_be_compared = before.mean() > 0 and np.isfinite(after).all()
        if not can_be_compared:
            return None
        # The rate before is an estimate too, so the error is that of a ratio.
        ratios = pooled_rates(after, before)
        rise = Difference.between(ratios, np.ones(len(ratios)), self._run.level)
        return Difference(100 * (rise.mean or 0), 100 * (rise.half_width or 0))

    def _replicate(self, extras: Extras, count: int) -> Replications:
        key = tuple(extras.items())
        if key not in self._done:
            self._done[key] = none_yet(self._program.with_more(extras), self._run.seed)
        self._done[key] = extend(self._done[key], count, self._control, self._jobs)
        return self._done[key]

    def _rates(self, done: Replications, *, all_finish: bool) -> Array:
        return pooled_rates(self._amounts(done, all_finish=all_finish), done.productive_times)

    def _amounts(self, done: Replications, *, all_finish: bool) -> Array:
        """Gives how much each run produced, by the best measure that the model has."""
        work = self._run.work
        delivered = done.ledger.delivered
        products = [queue for queue in work.products if queue.name in delivered]
        outputs = [queue for queue in products if queue.output]
        if outputs:
            return delivered[outputs[0].name]
        if all_finish and work.is_fixed:
            return np.ones(len(done))  # Each run did one whole job.
        if products:
            return np.sum([delivered[queue.name] for queue in products], axis=0)
        return np.sum([done.samples[f"{step.name}.TotInst"] for step in work.last_steps], axis=0)
