"""Makes a plan's fixed durations uncertain, all at once."""

import re

from ...errors import ModelError
from ...files.tables.sheet import readings
from ...model.edits import update
from ...model.fields import text_at, with_value
from .model import Job, P, Plan

USUAL_SPREAD = 10.0, 30.0
"""Percent shorter, and percent longer."""


def fixed_jobs(plan: Plan) -> list[tuple[Job, float]]:
    """Milestones are not among them."""
    timed = (job for job in plan.activities if "duration" in job.formulas)
    sizes = ((job, readings(text_at(job, "duration")).get(".")) for job in timed)
    return [(job, size) for job, size in sizes if size and size > 0]


def spread(plan: P, shorter: float, longer: float) -> P:
    """Each fixed duration becomes the most likely one of a Triangular."""

    def around(size: float) -> str:
        return f"Triangular[{size * (1 - shorter / 100):.10g},{size:.10g},{size * (1 + longer / 100):.10g}]"

    return update(plan, *(with_value(job, "duration", around(size)) for job, size in fixed_jobs(plan)))


def read_spread(text: str) -> tuple[float, float]:
    """Such as "10,30" and "-10% to +30%". Raises ModelError."""
    sizes = [float(size) for size in re.findall(r"\d+\.?\d*|\.\d+", text)]
    if len(sizes) != 2 or sizes[0] > 100 or sizes[1] > 10_000 or not any(sizes):
        raise ModelError(f'"{text}" is not a spread. Give the percent shorter and the percent longer, as in 10,30.')
    return sizes[0], sizes[1]
