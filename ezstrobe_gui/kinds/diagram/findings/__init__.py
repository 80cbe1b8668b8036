"""Looks into a run for what would make its figures mislead."""

from dataclasses import replace

from ....engine.control import Control
from ..run import DiagramRun
from .contests import contest_findings
from .endings import ending_findings
from .growth import growing_lines, growth_finding
from .nights import night_findings


def with_findings(run: DiagramRun, control: Control, *, in_full: bool) -> DiagramRun:
    """A study needs only the growing lines, since it says for itself which of its runs did not finish."""
    growing = growing_lines(run, control)
    findings = [growth_finding(run, queue) for queue in growing]
    if in_full:
        findings = [*ending_findings(run, control), *findings, *contest_findings(run, control), *night_findings(run)]
    # Their sentences name their places.
    findings = [each._replace(problem=replace(each.problem, place="")) for each in findings]
    warnings = [str(each.problem) for each in findings if each.is_warning and not each.problem.dismissed]
    names = [queue.name for queue in growing]
    return replace(run, warnings=[*run.warnings, *warnings], findings=findings, growing=names)
