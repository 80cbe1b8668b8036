"""Reads and writes the keys by which a file names the sections that are left out of its lab report."""

from ..model.base import ReportChoices

# Older files name a section by its English title. This table records those titles, so it never changes.
_KEY_OF_OLD_TITLE = {
    "Scenarios": "scenarios",
    "All scenarios": "all_scenarios",
    "The search": "search",
    "The course of the search": "search_course",
    "What to change": "advice",
    "All changes": "all_changes",
    "Two models compared": "comparison",
    "How many runs": "how_many_runs",
    "Warm-up": "warm_up",
    "Batch means": "batch_means",
    "Fitted inputs": "fitted_inputs",
    "The model in full": "model",
    "All intervals": "all_intervals",
    "Resources": "resources",
    "Production and costs": "production_and_costs",
    "Waits": "waits",
    "Cycles": "cycles",
    "Classic report": "classic_report",
    "Histograms": "histograms",
    "Duration": "duration",
    "Summary": "summary",
    "PERT compared": "pert",
    "Correlations": "correlations",
    "Criticality": "criticality",
    "Tornado": "tornado",
    "Gantt chart": "gantt",
    "When to start": "when_to_start",
    "Production": "production",
    "Idle by step": "idle_by_step",
    "Lags by step": "lags_by_step",
    "A crew's idle time": "crew_idle_time",
    "Duration by step": "duration_by_step",
    "Confidence": "confidence",
    "Cost": "cost",
    "Rework": "rework",
    "Compared": "compared",
    "Dates": "dates",
    "Pools": "pools",
    "What to estimate": "what_to_estimate",
}


def keys_left_out(choices: ReportChoices) -> list[str]:
    """Gives the keys of the sections that are left out, whether the file names them by key or by title."""
    return [_KEY_OF_OLD_TITLE.get(name, name) for name in choices.without]


def left_out_after_choosing(choices: ReportChoices, key: str, is_wanted: bool) -> tuple[str, ...]:
    """Gives what is left out once a section has been ticked or unticked. Any old titles become keys."""
    others = [each for each in keys_left_out(choices) if each != key]
    if is_wanted:
        return tuple(others)
    return (*others, key)


def holds_section_keys(choices: ReportChoices) -> bool:
    """Tells whether a section is named by its key, which an install that knows only the titles would ignore."""
    return any(name not in _KEY_OF_OLD_TITLE for name in choices.without)
