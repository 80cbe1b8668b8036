"""Runs a diagram."""

from collections.abc import Collection
from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ...datatypes import Samples
from ...engine.control import Control, Hurried
from ...engine.detail import Detail
from ...engine.program import Program
from ...engine.replications import Replications
from ...engine.run_warnings import cut_short, run_warnings
from ...engine.trace import Listener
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

# The imports inside the functions load Numba, which opening, checking and saving a file should not wait for.
if TYPE_CHECKING:
    from ...engine.history import History


class _First(NamedTuple):
    """The first replication, which is looked at in full."""

    detail: Detail
    done: Replications
    history: "History | None"


def run_diagram(diagram: Diagram, control: Control | None = None, options: RunOptions = USUAL) -> DiagramRun:
    """Runs the replications that the diagram and the options ask for. Stopping it keeps those that are finished."""
    from ...engine.running import require_room
    from .findings import with_findings

    control = control or Control()
    until = options.until
    require_level(options.level)
    if options.batches is not None and until:
        raise ModelError("Batches come from one run, so they cannot go on until an error is met. Choose one.")
    wanted = (*options.wanted, until.measure) if until else options.wanted
    program = Program(diagram, wanted=wanted)
    total = 1 if options.batches else diagram.run.replications
    require_room(program.columns, total)
    if until:
        measure_name(program.measure_names, until.measure)
    hurried = None if options.most_seconds is None else Hurried(control, options.most_seconds)

    first = _run_first(program, total, control, options)
    done, notes = _run_the_rest(first.done, total, control, hurried, options)
    warnings = run_warnings(done, first.detail) + notes
    run = DiagramRun(diagram, done.seed, options.level, done.samples, warnings, done, first.detail, first.history)
    run = replace(run, problems=program.problems)
    if options.batches is not None:
        run = _with_batches(run, options.batches, wanted, control)
    run = with_findings(run, control, in_full=not options.samples_only)
    if options.samples_only:
        return run

    is_out_of_time = hurried is not None and len(done) < diagram.run.replications
    run = with_cycles(run, 1 if is_out_of_time else min(len(done), RUNS_SIDE_BY_SIDE), control)
    if options.defers_trials:
        return replace(run, awaits_trials=True)
    return with_trials(run, control, options.jobs)


def _run_first(program: Program, total: int, control: Control, options: RunOptions) -> _First:
    from ...engine.history import History
    from ...engine.running import run_one

    diagram = program.diagram
    history = History(diagram) if options.with_history else None
    listeners: list[Listener] = []
    with ExitStack() as files:
        if history:
            listeners.append(history.absorb)
        if options.trace:
            listeners.append(files.enter_context(event_file(options.trace, diagram)))
        detail, done = run_one(program, diagram.run.seed or new_seed(), 0, control, listeners, total)
    if history:
        history.close(detail.time)
    return _First(detail, done, history)


def _run_the_rest(
    done: Replications, total: int, control: Control, hurried: Hurried | None, options: RunOptions
) -> tuple[Replications, list[str]]:
    """Gives all the replications, and any warnings about how many there are."""
    from ...engine.running import extend, room_for

    if hurried and not options.until:
        return extend(done, total, hurried, options.jobs), []

    def grow(count: int) -> Samples:
        nonlocal done, total
        done = extend(done, count, control, options.jobs)
        total = count
        return done.samples

    notes = []
    if options.until:
        notes = pursue(options.until, grow, total, options.level, control, room_for(done.program.columns))
    else:
        grow(total)
    return done, notes + cut_short(len(done), total)


def _with_batches(run: DiagramRun, count: int, wanted: Collection[str], control: Control) -> DiagramRun:
    seeded = with_overrides(run.model, seed=run.seed)
    batches = batch_means(seeded, count, control, wanted, run.detail.time)
    return replace(run, samples=batches.samples, warnings=run.warnings + batch_warnings(batches), batches=batches)


def with_trials(run: DiagramRun, control: Control, jobs: int | None = None) -> DiagramRun:
    """Gives the run with its bottleneck."""
    from .bottleneck import gains_of

    return replace(run, gains=gains_of(run, control, jobs), awaits_trials=False)


def with_cycles(run: DiagramRun, count: int, control: Control) -> DiagramRun:
    """Gives the run with the cycle times of the first so many replications. It need not have had that many."""
    from ...engine.probes import first_cycles

    cycles: dict[str, CyclesOfRuns] = {home: [] for home in run.detail.moves}
    for number in range(count if cycles else 0):
        found = run.detail.each_cycle
        if number != run.shown:
            found = first_cycles(run.done.program, run.seed, number, MOST_CYCLES_LISTED, control)
            if control.stopping:
                break
        for home, of_runs in cycles.items():
            of_units = found.get(home, {})
            of_runs.append({unit: times[:MOST_CYCLES_LISTED] for unit, times in of_units.items()})
    return replace(run, cycles=cycles)


def open_replication(run: DiagramRun, number: int, control: Control) -> DiagramRun:
    """Gives the same run, with the detail and the charts of another of its replications."""
    from ...engine.history import History
    from ...engine.running import run_one

    history = History(run.model)
    detail, _ = run_one(run.done.program, run.seed, number, control, [history.absorb])
    history.close(detail.time)
    if control.stopping:
        return run
    return replace(run, detail=detail, history=history, shown=number)
