"""A diagram's run as Python and the JSON report give it."""

from dataclasses import asdict, fields, replace
from functools import cache, partial
from typing import TYPE_CHECKING

from ...datatypes import Json
from ...engine.control import Control
from ...engine.ledger import count_endings
from ...studies.reports.samples import summaries_json
from ...studies.sampling import Difference
from ..on_demand import Later
from ..outcomes import Outcome
from .answer import answer
from .run import DiagramRun
from .running import with_trials

if TYPE_CHECKING:
    from ...engine.history import Bars


def outcome_of(run: DiagramRun) -> Outcome:
    detail = run.detail
    # The logs of single units are large, and no answer needs them.
    light = replace(run, detail=replace(detail, moves={}, each_cycle={}), cycles={})
    tried = cache(partial(_with_its_trials, light))
    return Outcome(
        seed=run.seed,
        replications=run.replications,
        level=run.level,
        time=detail.time,
        stop_reason=detail.stop_reason,
        stop_message=detail.stop_message,
        waiting=detail.waiting_sentences,
        warnings=run.warnings,
        queues=detail.queues,
        activities=detail.activities,
        integrals=detail.integrals,
        parameters=detail.parameters,
        results=detail.results,
        summary=run.summary,
        samples=run.samples,
        resources={route.name: _resource_json(run, route.name) for route in run.routes},
        waits={name: _bars_json(bars) for name, bars in detail.waits.items()},
        bottleneck=Later(lambda: route.name if (route := tried().bottleneck) else None),
        batches=run.batches.count if run.batches else None,
        answer=Later(lambda: answer(tried())),
        endings=count_endings(run.endings),
        gains=Later(lambda: _gains_by_name(tried())),
    )


def _with_its_trials(run: DiagramRun) -> DiagramRun:
    return with_trials(run, Control()) if run.awaits_trials else run


def _gains_by_name(run: DiagramRun) -> dict[str, Difference]:
    return {route.name: gain for route, gain in run.gains.by_route.items()} if run.gains else {}


def run_json(run: DiagramRun) -> Json:
    outcome = outcome_of(run)
    plain = {
        each.name: getattr(outcome, each.name) for each in fields(outcome) if each.name not in ("summary", "samples")
    }
    gains = {name: asdict(gain) for name, gain in (outcome.gains or {}).items()}
    return plain | {"gains": gains, "summary": summaries_json(outcome.summary)}


def _resource_json(run: DiagramRun, home: str) -> Json:
    def by_unit(cycles: dict[int, list[float]]) -> Json:
        return {str(unit): times for unit, times in cycles.items()}

    found: Json = {"places": run.detail.places[home]}
    if home in run.detail.each_cycle:
        found["cycles"] = by_unit(run.detail.each_cycle[home])
    if run.cycles.get(home, [])[1:]:
        found["cycles_of_runs"] = list(map(by_unit, run.cycles[home]))
    return found


def _bars_json(bars: "Bars") -> list[Json]:
    lows = (bars.edges[:-1] + 0.5 * bars.exact).tolist()
    highs = (bars.edges[1:] - 0.5 * bars.exact).tolist()
    return [{"from": a, "to": b, "percent": c} for a, b, c in zip(lows, highs, bars.shares.tolist(), strict=True)]
