"""Makes a plan's fixed durations uncertain, all at once."""

import re

from ...errors import ModelError
from ...files.tables.sheet import readings
from ...model.edits import update
from ...model.fields import text_at, with_value
from .model import Job, P, Plan

USUAL_SPREAD = 10.0, 30.0
"""The percentages by which a duration may be shorter and longer."""
_MOST_PERCENT_LONGER = 10_000


def fixed_jobs(plan: Plan) -> list[tuple[Job, float]]:
    """Lists the activities whose duration is a plain number, each with that number. Milestones are left out."""
    found = []
    for job in plan.activities:
        if "duration" in job.formulas:
            size = readings(text_at(job, "duration")).get(".", 0)
            if size > 0:
                found.append((job, size))
    return found


def spread(plan: P, shorter: float, longer: float) -> P:
    """Makes each fixed duration the most likely value of a Triangular, so many percent shorter and longer."""
    jobs = []
    for job, size in fixed_jobs(plan):
        low = size * (1 - shorter / 100)
        high = size * (1 + longer / 100)
        jobs.append(with_value(job, "duration", f"Triangular[{low:.10g},{size:.10g},{high:.10g}]"))
    return update(plan, *jobs)


def read_spread(text: str) -> tuple[float, float]:
    """Reads the percent shorter and the percent longer from "10,30" or "-10% to +30%". Raises ModelError."""
    sizes = [float(size) for size in re.findall(r"\d+\.?\d*|\.\d+", text)]
    if len(sizes) == 2 and any(sizes):
        shorter, longer = sizes
        if shorter <= 100 and longer <= _MOST_PERCENT_LONGER:
            return shorter, longer
    raise ModelError(f'"{text}" is not a spread. Give the percent shorter and the percent longer, as in 10,30.')
