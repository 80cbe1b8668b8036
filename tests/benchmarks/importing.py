"""The time to import must grow in step with the schedule."""

import tempfile
import time
from functools import partial
from pathlib import Path

from tests.benchmarks.comparison import Ratio, in_turn
from tests.cli.calling import call


def table(count):
    """Groups of ten, each after the one before."""
    rows = ["ID,Name,Outline Level,Duration,Predecessors"]
    for group in range(count // 10):
        rows.append(f"G{group},Group {group},1,,{f'G{group - 1}FS+1 day' if group else ''}")
        rows += [f"{group}-{n},Task {n},2,{n + 1} days,{f'{group}-{n // 2}' if n else ''}" for n in range(10)]
    return "\n".join(rows)


def xer(count):
    lines = ["ERMHDR", "%T TASK", "%F task_id task_code target_drtn_hr_cnt", *(f"%R {n} A{n} 8" for n in range(count))]
    lines += ["%T TASKPRED", "%F task_id pred_task_id", *(f"%R {n} {n // 2}" for n in range(1, count)), "%E"]
    return "\n".join(lines).replace(" ", "\t").replace("ERMHDR", "ERMHDR\t20")


def seconds_to_import(source):
    start = time.process_time()
    assert call("import", source, source.with_suffix(".ezs"))[0] == 0
    return time.process_time() - start


def measure():
    with tempfile.TemporaryDirectory() as folder:
        stems = {count: Path(folder, str(count)) for count in (10_000, 1000)}
        for count, stem in stems.items():
            stem.with_suffix(".csv").write_text(table(count), encoding="utf-8")
            stem.with_suffix(".xer").write_text(xer(count), encoding="utf-8")
            seconds_to_import(stem.with_suffix(".csv"))
            call("export", stem.with_suffix(".ezs"), stem.with_suffix(".xml"))
        for suffix in (".csv", ".xer", ".xml"):
            sides = (partial(seconds_to_import, stem.with_suffix(suffix)) for stem in stems.values())
            yield Ratio(f"Importing 10,000 activities against 1,000, from {suffix}", "s", 15, in_turn(*sides, 3))
