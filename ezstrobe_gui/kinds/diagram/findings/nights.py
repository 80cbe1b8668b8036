"""Offers to leave the nights out of the cycles and waits of a model that still counts them."""

from collections.abc import Iterator
from dataclasses import replace

from ....model.checks import warning
from ....model.diagram import Diagram
from ....model.hours.working_time import WorkingTime
from ..finding import Finding, Remedy
from ..run import DiagramRun


def night_findings(run: DiagramRun) -> Iterator[Finding]:
    is_timed = run.detail.cycles or run.detail.waits
    if not is_timed or run.model.run.working_clock:
        return
    if run.has_hours_off and WorkingTime(run.model).has_nights:
        problem = warning("nights-counted", run.model.run, "The cycles and timed waits of this model count the nights.")
        yield Finding(problem, Remedy("Leave out the hours off", _on_the_working_clock), is_warning=False)


def _on_the_working_clock(diagram: Diagram) -> Diagram:
    return replace(diagram, run=replace(diagram.run, working_clock=True))
