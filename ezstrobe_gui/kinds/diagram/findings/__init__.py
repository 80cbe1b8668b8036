"""Looks into a run for what would make its figures mislead."""

from dataclasses import replace

from ....engine.control import Control
from ..finding import Finding
from ..run import DiagramRun
from .contests import contest_findings
from .endings import ending_findings
from .growth import growing_lines, growth_finding
from .nights import night_findings


def with_findings(run: DiagramRun, control: Control, *, in_full: bool) -> DiagramRun:
    """Gives the run with its findings, and with their warnings added to its own.

    Unless `in_full`, it looks only for growing lines, since a study says for itself which of its runs did not finish.
    """
    growing = growing_lines(run, control)
    findings = [growth_finding(run, queue) for queue in growing]
    if in_full:
        findings = [*ending_findings(run, control), *findings]
        findings += contest_findings(run, control)
        findings += night_findings(run)
    findings = [_without_place(finding) for finding in findings]
    problems = [finding.problem for finding in findings if finding.is_warning]
    warnings = [str(problem) for problem in problems if not problem.dismissed]
    names = [queue.name for queue in growing]
    return replace(
        run,
        warnings=[*run.warnings, *warnings],
        problems=[*run.problems, *problems],
        findings=findings,
        growing=names,
    )


def _without_place(finding: Finding) -> Finding:
    """Drops the place that would come before a finding's message, since the message names it."""
    return finding._replace(problem=replace(finding.problem, place=""))
