"""The window's memory over a long lesson, and how soon an edit brings new figures."""

import statistics
import sys
import time
from pathlib import Path

from ezstrobe_gui.files import examples
from ezstrobe_gui.kinds.ezs import load
from ezstrobe_gui.model import edits
from ezstrobe_gui.model.diagram import Diagram
from ezstrobe_gui.model.elements import Activity
from ezstrobe_gui.model.overrides import with_overrides
from ezstrobe_gui.ui.document.document import Document
from tests.benchmarks.comparison import Ratio
from tests.benchmarks.larger import larger
from tests.benchmarks.pauses import dialog_acts, editor, pause_of
from tests.benchmarks.window import longest_pause


def resident_megabytes():
    return int(Path("/proc/self/status").read_text().split("VmRSS:")[1].split()[0]) / 2**10


def edit_and_wait(tab, duration, number):
    """Changes a duration a little, and gives the milliseconds until new figures are painted."""
    model, before, began = tab.document.model, tab.live.run, time.perf_counter()
    key = model.nodes_of(Activity)[0].key
    tab.document.edit("Edit", edits.set_field(model, key, "duration", f"({duration})+{number}e-6"))
    wanted = tab.document.model.nodes
    longest_pause(
        lambda passed: passed > 5 or (tab.live.run not in (None, before) and tab.live.run.model.nodes is wanted)
    )
    tab.window().statusBar().repaint()
    return 1000 * (time.perf_counter() - began)


def other_work(window, tab):
    for command in ("Run", "Animate", "Stop", "Lab Report"):
        pause_of(window.menus.commands[command].trigger, window)
    for _, act in dialog_acts(window):
        pause_of(act, window)


def memory(window, count=1000):
    model = larger(load(next(path for path in examples.paths() if path.stem == "concrete-pour")), 5)
    tab, duration = window.files.show(Document(model)), model.nodes_of(Activity)[0].duration
    sizes = []
    for number in range(1, count + 1):
        edit_and_wait(tab, duration, number)
        if number == 5 or number % 100 == 50:
            other_work(window, tab)
        if number in (10, count):
            pause_of(lambda: None, window)
            sizes.insert(0, resident_megabytes())
    window.workspace.remove(tab)
    return Ratio(f"Memory after {count:,} edits of {len(model.nodes)} nodes, against ten", "MB", 1.2, [tuple(sizes)])


def first_figures(window):
    for path in examples.paths():
        if isinstance(model := load(path), Diagram):
            tab = window.files.show(Document(with_overrides(model, replications=200)))
            waits = []
            for number in range(1, 8):
                pause_of(lambda: None, window)
                waits.append(edit_and_wait(tab, model.nodes_of(Activity)[0].duration, number))
            window.workspace.remove(tab)
            wait = statistics.median(waits)
            verdict = "met" if wait <= 100 else "MISSED"
            yield f"From an edit of {path.stem} to new figures: {wait:.0f} ms. The goal of at most 100 is {verdict}."


def measure():
    with editor() as window:
        if sys.platform == "linux":
            yield memory(window)
        yield from first_figures(window)
