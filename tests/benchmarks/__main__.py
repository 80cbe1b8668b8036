"""Prints each speed ratio beside its goal: `python -m tests.benchmarks`.

To add one, write a module whose `measure()` gives a Comparison, and list it here.
"""

from tests.benchmarks import waiting_line

for benchmark in (waiting_line,):
    print(benchmark.measure(), flush=True)
