"""Finds the links that the kernel may take its short way with. `kernel/records.py` says which those are."""

import math
from collections.abc import Sequence

from ..kernel.codes import EQUAL, Op, Target
from .rows import Row


def mark_simple_links(
    links: Sequence[Row], queues: Sequence[Row], forks: Sequence[Row], formulas: Sequence[Row]
) -> None:
    """Once all else in these rows is settled."""
    branches = {index for fork in forks for index in range(fork["branches"], fork["branches_end"])}
    flows = [link for index, link in enumerate(links) if "amount" in link and index not in branches]
    unfit = {link["target"] for link in flows if link["target_kind"] == Target.QUEUE and not _is_whole(link["amount"])}
    if not all(_is_whole(link["amount"]) for link in flows if link["target_kind"] == Target.FORK):
        unfit |= {links[index]["target"] for index in branches if links[index]["target_kind"] == Target.QUEUE}
    for link in flows:
        if link["target_kind"] != Target.QUEUE or link["target"] in unfit or "threshold" in link or not link["amount"]:
            continue
        link["is_simple"] = _is_simple(queues[link["target"]], formulas)
        if "mask" in link:  # With no watcher, the condition is > or >=.
            link["enough"] = link["low"] if link["mask"] & EQUAL else math.nextafter(link["high"], math.inf)


def _is_simple(queue: Row, formulas: Sequence[Row]) -> bool:
    initial = formulas[queue["initial"]]
    is_observed = queue.get("follower") or queue["watchers_end"] > queue["watchers"]
    return not is_observed and initial["op"] == Op.NUMBER and _is_whole(initial["value"])


def _is_whole(amount: float) -> bool:
    """That of a link with a formula is negative."""
    return amount >= 0 and amount % 1 == 0
