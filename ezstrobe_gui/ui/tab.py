"""What every open file has, whatever its kind: a document, its problems and its results."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from ..engine.control import Control
from ..errors import FileError
from ..files import disk, ezs
from ..model.checks import Problem
from ..model.overrides import new_seed
from .document import Document
from .safekeeping import Claim, Safekeeper
from .tasks import Task
from .topics import Topic
from .widgets.banner import Banner


@dataclass
class Answer:
    """What a background job gave, or why it failed, and the behaviour of the model that it was asked of."""

    value: Any = None
    failure: str = ""
    behaviour: Any = field(default=None, repr=False)


class Tab(QWidget):
    changed = Signal(Topic)
    said = Signal(str)
    """A passing remark for the status bar."""
    answered = Signal(str)
    """A job that the user asked for has ended, with the name of its answer."""
    flushing = Signal()
    """Whatever holds text that is typed but not entered should enter it now."""

    def __init__(self, document: Document[Any], claim: Claim | None = None) -> None:
        super().__init__()
        self.document = document
        self.problems: list[Problem] = []
        self.answers: dict[str, Answer] = {}
        self.behaviour = self.behaviour_of(document.model)
        self.level = 0.95
        self.held_seed = new_seed()
        """Stands in for a blank seed while the file is open, so that a change shows an edit and not noise."""
        self.task = Task(self)
        self.banner = Banner()
        self.column = QVBoxLayout(self)
        self.column.setSpacing(2)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.addWidget(self.banner)
        self.keeper = Safekeeper(document, self, claim)
        self._checking = Task(self, needs_kernel=False)
        self._check_due = QTimer(self, singleShot=True, interval=120)

        self._check_due.timeout.connect(self._check)
        self._check_due.start()
        self.task.ticked.connect(lambda: self.changed.emit(Topic.PROGRESS))
        self.keeper.file_changed.connect(self._file_changed)
        self.keeper.failed.connect(self.banner.announce)
        document.edited.connect(self._edited)
        document.selected.connect(lambda: self.changed.emit(Topic.SELECTION))
        document.filed.connect(lambda: self.changed.emit(Topic.FILE))

    @staticmethod
    def behaviour_of(model: Any) -> Any:
        """Equal for two models that give the same results."""
        raise NotImplementedError

    @staticmethod
    def problems_of(model: Any) -> list[Problem]:
        """Called in a background thread."""
        raise NotImplementedError

    def run(self) -> None:
        raise NotImplementedError

    def reveal(self, key: int) -> None:
        self.document.reveal(key)

    def behaviour_changed(self) -> None:
        self.changed.emit(Topic.STALENESS)

    def obey_settings(self) -> None:
        """A switch was turned on or off."""

    def prepared(self, model: Any) -> Any:
        """A model fresh from a file, made ready to show."""
        return model

    @property
    def study_seed(self) -> int:
        return self.document.model.run.seed or self.held_seed

    def seed_for_run(self) -> int:
        """With a blank seed, the first run repeats what the live results show, and each later one is new."""
        return self.document.model.run.seed or (new_seed() if self.answer("run") else self.held_seed)

    def answer(self, name: str) -> Any:
        return self.answers[name].value if name in self.answers else None

    def is_stale(self, name: str) -> bool:
        return name in self.answers and self.answers[name].behaviour != self.behaviour

    def ask(self, name: str, work: Callable[[Control], Any], behaviour: Any = None, news: str = "") -> None:
        """Works out an answer in the background, on a model that `work` has already taken."""
        behaviour = behaviour or self.behaviour

        def keep(answer: Answer) -> None:
            self.answers[name] = answer
            self.changed.emit(Topic.RESULTS if name == "run" else Topic.STUDY)
            self.answered.emit(news or name)

        self.task.start(
            work, lambda value: keep(Answer(value, "", behaviour)), lambda why: keep(Answer(None, why, behaviour))
        )

    def shut(self) -> None:
        """For when its work is saved or given up."""
        for task in self.findChildren(Task):
            task.abandon()
        for timer in self.findChildren(QTimer):
            timer.stop()
        self.keeper.close()

    def _edited(self) -> None:
        self._check_due.start()
        before, self.behaviour = self.behaviour, self.behaviour_of(self.document.model)
        self.changed.emit(Topic.MODEL)
        if before != self.behaviour:
            self.behaviour_changed()

    def _check(self) -> None:
        model, problems_of = self.document.model, self.problems_of
        self._checking.start(lambda _: problems_of(model), self._checked, self.banner.announce)

    def _checked(self, problems: list[Problem]) -> None:
        self.problems = problems
        self.changed.emit(Topic.PROBLEMS)

    def _file_changed(self) -> None:
        document = self.document
        if document.path and disk.signature(document.path) is None:
            document.history.resetClean()
            self.keeper.autosave()
            self.banner.announce(f"{document.name} was moved or deleted by another program. Save to write it again.")
        else:
            message = f"{document.name} was changed by another program. Reloading can be undone."
            self.banner.announce(message, {"Reload": self._reload, "Keep mine": self._keep_mine})

    def _keep_mine(self) -> None:
        if self.document.path:
            self.document.on_disk = disk.signature(self.document.path)
            self.document.history.resetClean()
            self.keeper.autosave()

    def _reload(self) -> None:
        document = self.document
        if document.path is None:
            return
        try:
            signature, model = disk.signature(document.path), ezs.load(document.path)
        except FileError as error:
            self.banner.announce(str(error))
            return
        if type(model) is not type(document.model):
            self.banner.announce(f"{document.name} now holds another kind of model. Close this tab and open it again.")
            return
        document.edit("Reload", self.prepared(model), select=())
        document.on_disk = signature
        document.history.setClean()
