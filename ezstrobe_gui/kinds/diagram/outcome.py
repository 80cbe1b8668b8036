"""Turns a diagram's run into what Python and the JSON report give."""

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
    from ...engine.detail import Bars


def outcome_of(run: DiagramRun) -> Outcome:
    """Gives what `simulate` returns. The trials are run only when a field that needs them is first read."""
    detail = run.detail
    # The logs of single units are large, and no answer needs them.
    light_detail = replace(detail, moves={}, each_cycle={})
    light_run = replace(run, detail=light_detail, cycles={})
    tried_run = cache(partial(_with_its_trials, light_run))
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
        bottleneck=Later(lambda: _bottleneck_name(tried_run())),
        batches=run.batches.count if run.batches else None,
        answer=Later(lambda: answer(tried_run())),
        endings=count_endings(run.endings),
        gains=Later(lambda: _gains_by_name(tried_run())),
    )


def _with_its_trials(run: DiagramRun) -> DiagramRun:
    return with_trials(run, Control()) if run.awaits_trials else run


def _bottleneck_name(run: DiagramRun) -> str | None:
    return run.bottleneck.name if run.bottleneck else None


def _gains_by_name(run: DiagramRun) -> dict[str, Difference]:
    if run.gains is None:
        return {}
    return {route.name: gain for route, gain in run.gains.by_route.items()}


def run_json(run: DiagramRun) -> Json:
    """Gives the JSON report, which has each field of the outcome but its samples."""
    outcome = outcome_of(run)
    names = [each.name for each in fields(outcome) if each.name not in ("summary", "samples")]
    report: Json = {name: getattr(outcome, name) for name in names}
    gains = outcome.gains or {}
    report["gains"] = {name: asdict(gain) for name, gain in gains.items()}
    report["summary"] = summaries_json(outcome.summary)
    return report


def _resource_json(run: DiagramRun, home: str) -> Json:
    resource: Json = {"places": run.detail.places[home]}
    if home in run.detail.each_cycle:
        resource["cycles"] = _cycles_json(run.detail.each_cycle[home])
    cycles_of_runs = run.cycles.get(home, [])
    if len(cycles_of_runs) > 1:
        resource["cycles_of_runs"] = [_cycles_json(cycles) for cycles in cycles_of_runs]
    return resource


def _cycles_json(times_by_unit: dict[int, list[float]]) -> Json:
    return {str(unit): times for unit, times in times_by_unit.items()}


def _bars_json(bars: "Bars") -> list[Json]:
    # A bar of one exact value is drawn half a unit to each side of it.
    padding = 0.5 * bars.exact
    lows = (bars.edges[:-1] + padding).tolist()
    highs = (bars.edges[1:] - padding).tolist()
    rows = zip(lows, highs, bars.shares.tolist(), strict=True)
    return [{"from": low, "to": high, "percent": share} for low, high, share in rows]
