"""Words the warnings of a search about the combinations that it could not use."""

from ...errors import RunError
from ...words import counted, listed
from ..sampling import Runs
from ..scenarios import setting_text
from .grid import Candidate, SearchGrid

_MOST_UNDECIDED_NAMED = 3


def undecided_warnings(grid: SearchGrid, undecided: list[Candidate]) -> list[str]:
    if not undecided:
        return []
    named = listed((setting_text(each.setting) for each in undecided), _MOST_UNDECIDED_NAMED, "; ")
    return [
        f"The runs cannot tell whether {named} would meet {grid.rules.constraint.text}. "
        "What is undecided cannot be best. Allow more runs to settle it."
    ]


def failure_warnings(grid: SearchGrid) -> list[str]:
    """Names each combination that failed. Raises RunError if all did."""
    failed = [each for each in grid.candidates.values() if each.error]
    if failed and len(failed) == len(grid.candidates):
        raise RunError(f"Every scenario failed. With {setting_text(failed[0].setting)}: {failed[0].error}")
    return [f"{setting_text(each.setting)} failed, and was skipped: {each.error}" for each in failed]


def unfinished_warnings(grid: SearchGrid) -> list[str]:
    unfinished = _unfinished(grid)
    if not unfinished:
        return []
    example = setting_text(unfinished[0].setting)
    return [
        f"The search ruled out {counted(len(unfinished), 'combination')} in which a run stalls or is cut off by the "
        f"time limit, such as {example}."
    ]


def why_none_is_best(grid: SearchGrid, *, have_finalists_failed: bool) -> str:
    tried = f"{len(grid.candidates):,} combinations tried"
    if have_finalists_failed:
        return f"No scenario is best. Each finalist failed when it was given more runs, of the {tried}."
    sound = [each for each in grid.candidates.values() if not each.error]
    if len(_unfinished(grid)) == len(sound):
        return f"No scenario is best. None finishes the work in every run, of the {tried}."
    if any(each.is_out and not each.violation for each in sound):
        return f"No scenario is best. {grid.study.measure} is undefined in the {tried}. Choose another measure."
    constraint = grid.study.constraint.strip()
    if not constraint:
        return f"No scenario is best. Each finalist left work undone in its fresh runs, of the {tried}."
    return f"No scenario is best. None meets {constraint} for sure, of the {tried}. Loosen it, or widen the ranges."


def _unfinished(grid: SearchGrid) -> list[Candidate]:
    tried = (each for each in grid.candidates.values() if each.blocks)
    return [each for each in tried if grid.leaves_work_undone(Runs.joined(each.blocks))]
