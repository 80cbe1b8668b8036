"""Works out the figures that follow each edit, in three stages. Each gives a run that is ready to be shown."""

from ...engine.control import Control
from ...model.diagram import Diagram
from ..run import RunOptions
from .answer import with_its_answer
from .queue_remarks import queue_remarks
from .run import DiagramRun
from .running import run_diagram, with_trials

_GLIMPSE_SECONDS = 0.012
_PATIENCE_SECONDS = 1.0
_OPTIONS = RunOptions(jobs=1, with_history=True, defers_trials=True)


def ready_to_show(run: DiagramRun) -> DiagramRun:
    """Works out the answer and the figures for the canvas now, so that the window need not."""
    queue_remarks(run)
    return with_its_answer(run)


def first_glimpse(model: Diagram, control: Control) -> DiagramRun | None:
    """Gives the first replication and as many more as are done in a moment, or None if even one is slow."""
    control.stop_after(_PATIENCE_SECONDS)
    run = run_diagram(model, control, _OPTIONS._replace(most_seconds=_GLIMPSE_SECONDS))
    return None if control.stopping else ready_to_show(run)


def sharpened(run: DiagramRun, control: Control) -> DiagramRun:
    """Gives the run with all its replications, or with as many as can be done in a second."""
    if run.replications == run.model.run.replications:
        return run
    longer_run = run_diagram(run.model, control, _OPTIONS._replace(most_seconds=_PATIENCE_SECONDS))
    return ready_to_show(longer_run)


def with_bottleneck(run: DiagramRun, control: Control) -> DiagramRun:
    return ready_to_show(with_trials(run, control, jobs=1))
