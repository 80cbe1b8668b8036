"""Runs a diagram."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace

from ...datatypes import Records, Samples
from ...engine.control import Control, Hurried
from ...engine.run_warnings import cut_short, run_warnings
from ...errors import ModelError
from ...model.diagram import Diagram
from ...model.overrides import new_seed, with_overrides
from ...studies.batching import batch_means
from ...studies.precision import pursue
from ...studies.reports.steady_state import batch_warnings
from ...studies.summary import measure_name, require_level
from ..run import USUAL, RunOptions
from .events.event_table import event_file
from .run import MOST_CYCLES_LISTED, RUNS_SIDE_BY_SIDE, CyclesOfRuns, DiagramRun


def run_diagram(diagram: Diagram, control: Control | None = None, options: RunOptions = USUAL) -> DiagramRun:
    """Stopping it keeps the replications that are finished."""
    # These load Numba, which opening, checking and saving a file should not wait for.
    from ...engine import replications
    from ...engine.history import History
    from ...engine.program import Program
    from .findings import with_findings

    control = control or Control()
    level = options.level
    until = options.until
    require_level(level)
    if options.batches is not None and until:
        raise ModelError("Batches come from one run, so they cannot go on until an error is met. Choose one.")
    wanted = (*options.wanted, until.measure) if until else options.wanted
    program = Program(diagram, wanted=wanted)
    total = 1 if options.batches else diagram.run.replications
    notes = []
    replications.require_room(program.columns, total)
    if until:
        measure_name(program.measure_names, until.measure)
    history = History(diagram) if options.with_history else None
    hurried = None if options.most_seconds is None else Hurried(control, options.most_seconds)
    with ExitStack() as files:
        listeners: list[Callable[[Records], None]] = [history.absorb] if history else []
        if options.trace:
            listeners.append(files.enter_context(event_file(options.trace, diagram, program.interruptions.calendars)))
        detail, done = replications.run_one(program, diagram.run.seed or new_seed(), 0, control, listeners, total)
    if history:
        history.close(detail.time)

    def grow(count: int) -> Samples:
        nonlocal done, total
        done = replications.extend(done, count, control, options.jobs)
        total = count
        return done.samples

    if until:
        notes = pursue(until, grow, total, level, control, replications.room_for(program.columns))
    elif hurried:
        done = replications.extend(done, total, hurried, options.jobs)
        total = len(done)
    else:
        grow(total)
    warnings = run_warnings(done, detail) + notes + cut_short(len(done), total)
    run = DiagramRun(diagram, done.seed, level, done.samples, warnings, done, detail, history)
    if options.batches is not None:
        batches = batch_means(with_overrides(diagram, seed=run.seed), options.batches, control, wanted, detail.time)
        run = replace(run, samples=batches.samples, warnings=warnings + batch_warnings(batches), batches=batches)
    run = with_findings(run, control, in_full=not options.samples_only)
    if options.samples_only:
        return run
    is_out_of_time = hurried is not None and len(done) < diagram.run.replications
    run = with_cycles(run, 1 if is_out_of_time else min(len(done), RUNS_SIDE_BY_SIDE), control)
    return replace(run, awaits_trials=True) if options.defers_trials else with_trials(run, control, options.jobs)


def with_trials(run: DiagramRun, control: Control, jobs: int | None = None) -> DiagramRun:
    """Gives the run with its bottleneck."""
    from .bottleneck import gains_of

    return replace(run, gains=gains_of(run, control, jobs), awaits_trials=False)


def with_cycles(run: DiagramRun, count: int, control: Control) -> DiagramRun:
    """Of the first replications, which it need not have had."""
    from ...engine.replications import first_cycles

    cycles: dict[str, CyclesOfRuns] = {home: [] for home in run.detail.moves}
    for number in range(count if cycles else 0):
        found = run.detail.each_cycle
        if number != run.shown:
            found = first_cycles(run.done.program, run.seed, number, MOST_CYCLES_LISTED, control)
            if control.stopping:
                break
        for home, of_runs in cycles.items():
            of_runs.append({unit: times[:MOST_CYCLES_LISTED] for unit, times in found.get(home, {}).items()})
    return replace(run, cycles=cycles)


def open_replication(run: DiagramRun, number: int, control: Control) -> DiagramRun:
    """The same run, with the detail and the charts of another of its replications."""
    from ...engine.history import History
    from ...engine.replications import run_one

    history = History(run.model)
    detail, _ = run_one(run.done.program, run.seed, number, control, [history.absorb])
    history.close(detail.time)
    return run if control.stopping else replace(run, detail=detail, history=history, shown=number)
