"""The plant's design, and ten of them in a row, with the paper's four alternatives each."""

from dataclasses import replace

from ezstrobe_gui.kinds.design.model import DesignJob
from tests.benchmarks.growth import Growth, timed
from tests.kinds.plans import example


def plants(count, *kept):
    plan, jobs = example("plant-design"), []
    for number in range(count):
        before = (jobs[-1].id,) if jobs else ()
        for job in plan.activities:
            marks = tuple(f"{source}.{number}" for source in job.depends_on) or before
            same = {name: getattr(job, name) for name in ("duration", "estimable", *kept)}
            jobs.append(DesignJob(id=f"{job.id}.{number}", depends_on=marks, **same))
    return replace(plan, activities=tuple(jobs), pools=plan.pools if kept else ())


def case(plan, replications):
    size = len(plan.activities)
    return f"{size} activities, 4 × {replications:,} runs", 4 * size * replications, timed(plan, replications)[1]


def measure():
    timed(plants(1), 2)
    yield Growth("Design plans on one core", "activities", [case(plants(count), 1000) for count in (1, 10)])
    yield Growth("With shared pools", "activities", [case(plants(count, "needs"), 1000) for count in (1, 10)])
