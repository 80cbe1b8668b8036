"""Starts the editor as the command does, and plays a short scene in it: `python -m tests.ui.visit SCENE [FILE]`."""

import json
import sys

from PySide6.QtCore import QTimer

from ezstrobe_gui.cli.main import main
from ezstrobe_gui.model.elements import Queue
from ezstrobe_gui.ui.diagram import clipboard
from ezstrobe_gui.ui.diagram.tools import creating
from ezstrobe_gui.ui.document.spares import Spare
from ezstrobe_gui.ui.shell.app import application
from ezstrobe_gui.ui.shell.window import Window


def close_in_mid_run(window):
    tab = window.workspace.tab
    tab.run()
    while not tab.task.progress.clock:
        yield
    print("running", flush=True)
    window.close()


def copy_and_close(window):
    yield
    tab = window.workspace.tab
    tab.document.select([node.key for node in tab.document.model.nodes])
    clipboard.copy(tab)
    print(application().clipboard().text(), flush=True)
    window.close()


def leave_work_unsaved(window):
    for tab in (window.workspace.tab, window.files.new()):
        creating.place(tab.canvas, Queue, 500j)
        tab.canvas.editor.finish()
    while len(Spare.all()) < 2:
        yield
    print("waiting", flush=True)


def list_tabs(window):
    yield
    documents = [tab.document for tab in window.workspace.tabs]
    print(json.dumps({d.name: [[node.name for node in d.model.nodes], d.modified] for d in documents}), flush=True)
    for tab in window.workspace.tabs:
        window.workspace.remove(tab)
    window.close()


def play(scene):
    yield from scene(next(widget for widget in application().topLevelWidgets() if isinstance(widget, Window)))


if __name__ == "__main__":
    steps = play(globals()[sys.argv[1]])
    timer = QTimer(application(), interval=20)
    timer.timeout.connect(lambda: next(steps, None))
    timer.start()
    sys.exit(main(sys.argv[2:]))
