"""Says in a few words how many runs left their work undone."""

from collections.abc import Mapping


def unfinished_clause(endings: Mapping[str, int]) -> str:
    """Gives a clause such as "48 of 100 runs stall", or nothing if no run left work undone."""
    total = sum(endings.values())
    clauses = []
    if stalled := endings.get("stalled", 0):
        clauses.append(f"{_some(stalled, total)} {'stalls' if stalled == 1 else 'stall'}")
    if cut_off := endings.get("cut_off", 0):
        clauses.append(f"{_some(cut_off, total)} {'is' if cut_off == 1 else 'are'} cut off by the time limit")
    return " and ".join(clauses)


def _some(count: int, total: int) -> str:
    if total == 1:
        return "the run"
    return f"all {total:,} runs" if count == total else f"{count:,} of {total:,} runs"
