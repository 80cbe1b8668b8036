"""The window's longest pause over every menu command, panel and page, which it finds by itself.

`python -m tests.benchmarks.pauses [EXAMPLE...]` lists every pause that is too long. A name that ends in `*10` is
that example at ten times its size.

A shared machine stalls now and then by itself. So a model with a pause that is too long is visited twice more, each
time in a new process, and each of its pauses is then the median of the three.
"""

import contextlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

from PySide6.QtCore import QTimer, qInstallMessageHandler
from PySide6.QtWidgets import QApplication, QDialog, QMenu, QPlainTextEdit, QPushButton

from ezstrobe_gui.files import examples
from ezstrobe_gui.kinds.ezs import load
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.document.tasks import Task, stop_all
from ezstrobe_gui.ui.kit import dialogs
from ezstrobe_gui.ui.shell.app import application, loaded_window
from tests.benchmarks.larger import larger
from tests.benchmarks.window import longest_pause

GOALS = {"": 100, "*10": 250}
_CALM_SECONDS, _PATIENCE_SECONDS = 0.04, 8
_ENDS_THE_VISIT = ("Quit",)


@contextlib.contextmanager
def answered_dialogs(folder):
    """Every file is saved into the folder, and every other question is declined."""

    def file_to_save(parent, title, suggested, kinds):
        return Path(folder) / f"saved{next(iter(kinds))}"

    answers = {"ask": lambda parent, question, detail, choices: choices[-1], "file_to_save": file_to_save}
    for name in ("hold", "ask_text", "choose", "choose_printer", "open_outside"):
        answers[name] = lambda *_: None
    with patch.multiple(dialogs, files_to_open=lambda *_: [], **answers):
        yield


@contextlib.contextmanager
def editor():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as home, answered_dialogs(home):
        os.environ["EZSTROBE_HOME"] = home
        application()
        qInstallMessageHandler(lambda *_: None)  # Without a display, Qt remarks on every window.
        window = loaded_window()
        window.showNormal()
        window.resize(1366, 768)
        pause_of(lambda: None, window)
        yield window
        for tab in window.workspace.tabs:
            window.workspace.remove(tab)
        window.close()
        stop_all()


def pause_of(act, window):
    """Gives the longest pause, in milliseconds, from an act until the work that it starts is done or stopped."""
    tasks, busy_at = [], [0.0]

    def begin():
        act()
        busy_at[0] = time.perf_counter()

    def is_calm(passed):
        if busy_at[0] and not tasks:
            tasks.extend(window.findChildren(Task))
        if running := [task for task in tasks if task.busy]:
            busy_at[0] = time.perf_counter()
            for task in running if passed > _PATIENCE_SECONDS else ():
                task.stop()
        if not busy_at[0] or time.perf_counter() - busy_at[0] < _CALM_SECONDS:
            return False
        tasks[:] = window.findChildren(Task)
        return not any(task.busy for task in tasks)

    QTimer.singleShot(3, begin)
    return longest_pause(is_calm)


def panel_acts(window):
    for kind, dock in window.docks.kinds.items():
        if window.docks.serves(kind):
            yield kind.title, lambda kind=kind: window.docks.bring_up(kind)
            sections = dock.panel(kind).sections
            for name in sections.names[1:]:
                yield f"{kind.title} › {name}", lambda sections=sections, name=name: sections.choose(name)


def dialog_acts(window):
    """Types in any dialog that a command has left open, presses its main button, and closes it."""
    for dialog in (each for each in window.findChildren(QDialog) if each.isVisible()):
        for field in dialog.findChildren(QPlainTextEdit):
            yield "typing", lambda field=field: field.insertPlainText("Hire five trucks.")
            yield "after typing", lambda: None
        main_buttons = [each for each in dialog.findChildren(QPushButton) if each.property("role") == "primary"]
        yield from (("its main button", each.click) for each in main_buttons)
    for widget in QApplication.topLevelWidgets():
        if widget is not window and widget.isVisible():
            yield "closing", widget.hide if isinstance(widget, QMenu) else widget.close


def command_acts(window, tab):
    start = tab.document.model
    for label, command in window.menus.commands.items():
        if label in _ENDS_THE_VISIT or label == "Close":
            continue
        if not command.isEnabled() and "Select All" in window.menus.commands:
            yield "Select All", window.menus.commands["Select All"].trigger
        if not command.isEnabled():
            continue
        yield label, command.trigger
        yield from ((f"{label}, {step}", act) for step, act in dialog_acts(window))
        if command.isCheckable():
            yield label, command.trigger
        yield "Stop", tab.stop
        for other in window.workspace.tabs:
            if other is not tab:
                yield "Close", lambda other=other: window.workspace.remove(other)
        tab.flushing.emit()
        if tab.document.model != start:
            yield f"Undo {label}", lambda: tab.document.history.setIndex(0)
        if tab.document.selection:
            yield "Select nothing", lambda: tab.document.select([])


def acts(window, model):
    yield "Open", lambda: window.files.show(Document(model))
    tab = window.workspace.tab
    yield "Run", tab.run
    yield from panel_acts(window)
    yield from command_acts(window, tab)
    yield "Close", lambda: window.workspace.remove(tab)


def visit(window, name):
    """Gives the longest pause of each act on one example."""
    stem, star, _ = name.partition("*")
    model = load(next(path for path in examples.paths() if path.stem == stem))
    pauses = {}
    for label, act in acts(window, larger(model) if star else model):
        pauses[label] = max(pauses.get(label, 0), pause_of(act, window))
    return pauses


def visit_in_a_new_process(name):
    printed = subprocess.run([sys.executable, "-m", __spec__.name, "--once", name], capture_output=True, check=True)
    return json.loads(printed.stdout)


def goal_of(name):
    return GOALS["*10" if "*" in name else ""]


def report(name, visits):
    goal = goal_of(name)
    labels = {label for each in visits for label in each}
    pauses = {label: statistics.median(each[label] for each in visits if label in each) for label in labels}
    longest = sorted(pauses, key=pauses.get, reverse=True)
    too_long = [label for label in longest if pauses[label] > goal]
    listed = ", ".join(f"{label} {pauses[label]:.0f}" for label in too_long or longest[:1])
    verdict = f"MISSED by {len(too_long)}" if too_long else "met"
    title = f"{name}: the longest of {len(pauses)} pauses, in ms, over {len(visits)} of 3 visits"
    return f"{title}\n  {listed}\n  The goal of at most {goal} is {verdict}."


def measure(names=()):
    with editor() as window:
        for name in names or [path.stem + size for size in GOALS for path in examples.paths()]:
            visits = [visit(window, name)]
            if max(visits[0].values()) > goal_of(name):
                visits += [visit_in_a_new_process(name), visit_in_a_new_process(name)]
            yield report(name, visits)


def main(arguments):
    if arguments[:1] == ["--once"]:
        with editor() as window:
            print(json.dumps(visit(window, arguments[1])))
        return
    for result in measure(arguments):
        print(result, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
