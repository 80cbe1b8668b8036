"""The report of a run of any kind."""

from collections.abc import Callable
from typing import Any

from ..analysis.runs import Run
from ..projects.plan_run import PlanRun
from .of_design import design_sections
from .of_repetitive import repetitive_sections
from .of_run import run_json, run_report
from .of_samples import summaries_json, summary_table
from .of_schedule import schedule_sections
from .sections import Section
from .tables import Report, Table

_SECTIONS: dict[str, Callable[[Any], list[Section]]] = {
    "schedule": schedule_sections,
    "repetitive": repetitive_sections,
    "design": design_sections,
}


def sections_of(run: PlanRun) -> list[Section]:
    summary = Section("Summary", lambda: [summary_table(run.summary, run.level, "Summary")])
    return [*_SECTIONS[run.plan.kind](run), summary]


def report_of(run: Run | PlanRun) -> Report:
    if isinstance(run, Run):
        return run_report(run)
    groups = [section.exhibits() for section in sections_of(run) if section.in_text]
    return Report(
        run.plan.title or "Untitled plan",
        [("Seed", run.seed), ("Replications", len(run.durations))],
        [each for group in groups for each in group if isinstance(each, str)],
        run.warnings,
        [each for group in groups for each in group if isinstance(each, Table)],
    )


def json_of(run: Run | PlanRun) -> dict[str, Any]:
    if isinstance(run, Run):
        return run_json(run.outcome)
    outcome = run.outcome
    plain = {name: getattr(outcome, name) for name in ("seed", "replications", "level", "warnings")}
    return plain | {"summary": summaries_json(outcome.summary)} | outcome.details
