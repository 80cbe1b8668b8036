import gc
from collections import deque

import pytest
from PySide6.QtCore import QCoreApplication, QEvent

from ezstrobe_gui.ui.document import tasks
from ezstrobe_gui.ui.kit import dialogs as real_dialogs
from ezstrobe_gui.ui.shell.window import Window
from tests.ui.student import Student


class Dialogs:
    """Stands in for every dialog. Append to `answers`, `files` or `texts` before one opens, and read `asked` after.

    A message that only tells something takes the answer "OK". None cancels a file or text dialog.
    """

    def __init__(self):
        self.answers, self.files, self.texts = deque(), deque(), deque()
        self.visits = deque()
        self.asked = []
        self.unexpected = []

    def _next(self, script, words, refusal):
        self.asked.append(words)
        if script:
            return script.popleft()
        self.unexpected.append(words)  # An exception here would be lost in Qt's event loop.
        return refusal

    def ask(self, parent, question, detail, answers):
        answer = self._next(self.answers, f"{question} {detail}".strip(), answers[-1])
        if answer not in answers:
            self.unexpected.append(f"{question} does not offer {answer}")
        return answer

    def hold(self, dialog):
        """The next of `visits` is called with it. It is then accepted, if it can be."""
        if self.visits:
            self.visits.popleft()(dialog)
        return dialog.import_button.isEnabled()

    def ask_text(self, parent, prompt, text):
        return self._next(self.texts, prompt, None)

    def choose(self, parent, prompt, options):
        return self._next(self.texts, f"{prompt} {', '.join(options)}", None)

    def files_to_open(self, parent, title, filters):
        path = self._next(self.files, title, None)
        return [path] if path else []

    def file_to_save(self, parent, title, suggested, kinds):
        return self._next(self.files, title, None)

    def choose_printer(self, parent, printer):
        """It prints to the next of `files`, as a PDF."""
        if path := self._next(self.files, "Print", None):
            printer.setOutputFileName(str(path))
        return path is not None


@pytest.fixture
def dialogs(monkeypatch):
    script = Dialogs()
    for name in ("ask", "hold", "ask_text", "choose", "files_to_open", "file_to_save", "choose_printer"):
        monkeypatch.setattr(real_dialogs, name, getattr(script, name))
    yield script
    assert not script.unexpected, "dialogs that the test did not expect"
    assert not (script.answers or script.files or script.texts or script.visits), (
        "a dialog that the test expected never opened"
    )


@pytest.fixture
def window(qtbot, dialogs, private_home):
    """Shown at 1366×768 with no file open. Unsaved work is given up at the end, without a question."""
    made = Window()
    made.showNormal()
    made.resize(1366, 768)
    made.activateWindow()
    qtbot.waitUntil(made.isActiveWindow, timeout=30_000)
    yield made
    for tab in made.workspace.tabs:
        made.workspace.remove(tab)
    made.close()
    tasks.stop_all()
    made.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)
    log = private_home / "errors.log"
    assert not log.exists(), log.read_text(encoding="utf-8")


@pytest.fixture
def student(window, qtbot):
    return Student(window, qtbot)
