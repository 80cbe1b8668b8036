"""The sequence step algorithm on the paper's project and on larger ones."""

from tests.benchmarks.growth import Growth, timed
from tests.kinds.plans import example, repetitive


def building(crews, units):
    """Five crews in each sequence step."""
    rows = [
        (f"C{n}", "Uniform[8,12]", [50 + (7 * n + 13 * u) % 50 for u in range(units)], f"C{n - 5}" if n >= 5 else "")
        for n in range(crews)
    ]
    return repetitive(*rows)


def case(plan, replications):
    outcome, seconds = timed(plan, replications)
    crews, units, steps = len(plan.activities), len(plan.units), len(outcome.details["steps"])
    name = f"{crews} crews, {units} units, {steps} × {replications:,} runs"
    return name, crews * (units + 1) * steps * replications, seconds


def measure():
    paper = example("seven-crews")
    timed(paper, 2)
    cases = [(paper, 10_000), (building(50, 20), 200), (building(50, 200), 200)]
    yield Growth("Repetitive projects on one core", "starts", [case(*each) for each in cases])
