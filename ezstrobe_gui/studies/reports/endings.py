"""Says in a few words how many runs left their work undone."""

from collections.abc import Mapping


def unfinished_clause(endings: Mapping[str, int]) -> str:
    """Gives a clause such as "48 of 100 runs stall", or nothing if no run left work undone."""
    total = sum(endings.values())
    stalled = endings.get("stalled", 0)
    cut_off = endings.get("cut_off", 0)
    clauses = []
    if stalled == 1:
        clauses.append(f"{_which_runs(stalled, total)} stalls")
    elif stalled:
        clauses.append(f"{_which_runs(stalled, total)} stall")
    if cut_off == 1:
        clauses.append(f"{_which_runs(cut_off, total)} is cut off by the time limit")
    elif cut_off:
        clauses.append(f"{_which_runs(cut_off, total)} are cut off by the time limit")
    return " and ".join(clauses)


def _which_runs(count: int, total: int) -> str:
    if total == 1:
        return "the run"
    return f"all {total:,} runs" if count == total else f"{count:,} of {total:,} runs"
