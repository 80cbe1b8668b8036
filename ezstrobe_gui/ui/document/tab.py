"""What every open file has, whatever its kind: a document, its problems and its results."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Generic, TypeVar, cast

from PySide6.QtCore import QPoint, QTimer, Signal
from PySide6.QtWidgets import QWidget

from ...engine.control import Control
from ...errors import EzstrobeError, FileError
from ...files import disk
from ...kinds import ezs
from ...kinds.kind import Kind
from ...kinds.lab_report import Fitted
from ...kinds.registry import kind_of
from ...kinds.run import R, Run, RunOptions
from ...model.base import M, Model
from ...model.checks import Problem
from ...model.overrides import new_seed, with_overrides
from ...studies.precision import PILOT, Precision
from ..kit.picture import ModelPicture
from ..kit.widgets.banner import Banner
from ..kit.widgets.plain import column
from .changes import Change
from .document import Document
from .safekeeping import Claim, Safekeeper
from .tasks import Task

T = TypeVar("T")

_CHECK_DELAY_MS = 120
_AUTOSAVE = "autosave"
"""The key of the banner's message that autosave is not working."""


class Question(str, Generic[T]):
    """The name under which a tab keeps an answer of this type."""


@dataclass(eq=False)
class Answer(Generic[T]):
    """What a background job gave, or why it failed, and the behaviour of the model that it was asked of."""

    value: T | None = None
    failure: str = ""
    behaviour: object = field(default=None, repr=False)
    errors: Sequence[str] = ()
    """Each of the errors behind the failure, whose message may name only the first few."""


class Tab(QWidget, Generic[M, R]):
    """The base of every editor. `M` is the class of its model, and `R` is the class of its runs."""

    changed = Signal(Change)
    said = Signal(str)
    """A passing remark for the status bar."""
    answered = Signal(str)
    """A job that the user asked for has ended, with the name of its answer."""
    flushing = Signal()
    """Whatever holds text that is typed but not entered should enter it now."""
    generated = Signal(Model, str)
    """Another model should be opened, under this name."""
    menu_wanted = Signal(QPoint)

    def __init__(self, document: Document[M], claim: Claim | None = None) -> None:
        super().__init__()
        self.document = document
        self.kind = cast("Kind[M, R]", kind_of(document.model))
        self.problems: list[Problem] = []
        self.answers: dict[str, Answer[object]] = {}
        self.behaviour = self.kind.behaviour(document.model)
        """All of the model that can affect a result. An answer is out of date once this has changed."""
        self.level = 0.95
        """The confidence level of the intervals."""
        self.error_target = "1%"
        self.fitted: dict[str, Fitted] = {}
        """The field data that was fitted while the file was open, by the name of its column."""
        self.held_seed = new_seed()
        """Stands in for a blank seed while the file is open, so that a change shows an edit and not noise."""
        self.task = Task(self)
        """Does the runs and the studies."""
        self.chore = Task(self, needs_kernel=False)
        """Does the slow work that is no run, such as tidying, so that it disturbs no run."""
        self.chore_words = ""
        self.banner = Banner()
        self.column = column(self.banner, spacing=2)
        self.setLayout(self.column)
        self.keeper = Safekeeper(document, self, claim)
        self._checking = Task(self, needs_kernel=False)
        self._check_due = QTimer(self, singleShot=True, interval=_CHECK_DELAY_MS)

        self._check_due.timeout.connect(self._check)
        self._check_due.start()
        self.task.ticked.connect(lambda: self.changed.emit(Change.PROGRESS))
        self.chore.ticked.connect(lambda: self.changed.emit(Change.PROGRESS))
        self.keeper.file_changed.connect(self._file_changed)
        self.keeper.failed.connect(lambda message: self.banner.announce(message, key=_AUTOSAVE))
        self.keeper.mended.connect(lambda: self.banner.withdraw(_AUTOSAVE))
        document.edited.connect(self._edited)
        # A document may outlive its tab. Qt then disconnects these methods, which it could not do for a lambda.
        document.selected.connect(self._selected)
        document.filed.connect(self._filed)

    @staticmethod
    def pictures(model: M) -> list[ModelPicture]:
        """Gives the pictures of a model, one for each page."""
        raise NotImplementedError

    @property
    def last_run(self) -> R | None:
        return self.answer(Question[R]("run"))

    @property
    def shown_run(self) -> R | None:
        """Gives the run that every figure in the window comes from."""
        return self.last_run

    @property
    def shows_stale_run(self) -> bool:
        shown = self.shown_run
        return shown is not None and shown is self.last_run and self.is_stale("run")

    @property
    def current_run(self) -> R | None:
        """Gives the run that is shown, unless it is out of date."""
        return None if self.shows_stale_run else self.shown_run

    @property
    def all_problems(self) -> list[Problem]:
        """Lists the problems of the model, and those that only running it has shown."""
        return self.problems

    def show_end_of(self, replication: int) -> None:
        """Shows the state in which one replication of the shown run ended, if the editor can."""

    def run(self, until: Precision | None = None) -> None:
        """Runs the model in the background. With `until`, it adds replications until that precision is reached."""
        self.flushing.emit()
        options = RunOptions(level=self.level, until=until, with_history=True)
        replications = PILOT if until else None
        model = with_overrides(self.document.model, seed=self.seed_for_run(), replications=replications)

        def work(control: Control) -> R:
            return self.made_ready(self.kind.run(model, control, options))

        self.ask(Question[R]("run"), work)

    def made_ready(self, run: R) -> R:
        """Gives a run with its slow parts worked out. This is called in the background."""
        return run

    def revise_run(self, work: Callable[[R, Control], R], news: str = "") -> None:
        """Adds to the run that is shown, which stays as current as it was."""
        if run := self.shown_run:
            behaviour = self.answers["run"].behaviour if self.shows_stale_run else self.behaviour
            self.ask(Question[R]("run"), partial(work, run), behaviour, news)

    @property
    def can_stop(self) -> bool:
        return self.task.busy or self.chore.busy

    def start_chore(self, words: str, work: Callable[[Control], T], done: Callable[[T], object]) -> None:
        """Starts slow work that is no run. The status bar shows `words` until it is done or stopped."""
        if self.chore.busy:
            self.said.emit(f"Wait for the work in hand ({self.chore_words}), or press Stop. Then try again.")
            return
        self.chore_words = words
        self.chore.start(work, done, self.banner.announce_error)

    def announce_import(self, message: str, notes: list[str]) -> None:
        self.banner.announce_with_notes(message, notes)

    def announce_recovery(self) -> None:
        self.keeper.look_at_file()
        path = self.document.path
        opening = "This work was recovered after the editor closed unexpectedly."
        if path and self.document.was_changed_elsewhere:
            message = f"{opening} {path.name} has changed since, and this copy lacks that. Reloading can be undone."
            self._offer_to_reload(message)
        else:
            self.banner.announce(f"{opening} Save it to keep it.")

    def stop(self) -> None:
        self.task.stop()
        self.chore.stop()

    def reveal(self, key: int) -> None:
        self.document.reveal(key)

    def behaviour_changed(self) -> None:
        self.changed.emit(Change.STALENESS)

    def obey_settings(self) -> None:
        """Follows the user's settings, after one of their switches was turned on or off."""

    def prepared(self, model: M) -> M:
        """Makes a model that is fresh from a file ready to show."""
        return model

    @property
    def study_seed(self) -> int:
        return self.document.model.run.seed or self.held_seed

    def seed_for_run(self) -> int:
        """Gives the seed of the next run. A blank seed is drawn anew if the model is run again unedited."""
        if self.last_run and not self.is_stale("run"):
            self.held_seed = new_seed()
        return self.study_seed

    def answer(self, question: Question[T]) -> T | None:
        return cast(T, self.answers[question].value) if question in self.answers else None

    def is_stale(self, name: str) -> bool:
        return name in self.answers and self.answers[name].behaviour != self.behaviour

    def ask(self, name: Question[T], work: Callable[[Control], T], behaviour: object = None, news: str = "") -> None:
        """Works out an answer in the background, on a model that `work` has already taken.

        The answer belongs to `behaviour`, which is by default the present one.
        When it arrives, `answered` is sent with `news`, or else with `name`.
        """
        behaviour = behaviour or self.behaviour

        def keep(answer: Answer[object]) -> None:
            self.answers[name] = answer
            self.changed.emit(Change.RESULTS if name == "run" else Change.STUDY)
            self.answered.emit(news or name)

        def done(value: T) -> None:
            keep(Answer(value, behaviour=behaviour))

        def failed(error: EzstrobeError) -> None:
            keep(Answer(failure=str(error), errors=error.errors, behaviour=behaviour))

        self.task.start(work, done, failed)

    def shut(self) -> None:
        """Stops all jobs and timers, and discards the spare copy. Call it once the work is saved or given up."""
        for task in self.findChildren(Task):
            task.abandon()
        for timer in self.findChildren(QTimer):
            timer.stop()
        self.keeper.close()

    def _edited(self) -> None:
        self._check_due.start()
        before = self.behaviour
        self.behaviour = self.kind.behaviour(self.document.model)
        self.changed.emit(Change.MODEL)
        if before != self.behaviour:
            self.behaviour_changed()

    def _selected(self) -> None:
        self.changed.emit(Change.SELECTION)

    def _filed(self) -> None:
        self.changed.emit(Change.FILE)

    def _check(self) -> None:
        model = self.document.model
        self._checking.start(lambda _: self.kind.check(model), self._checked, self.banner.announce_error)

    def _checked(self, problems: list[Problem]) -> None:
        self.problems = problems
        self.changed.emit(Change.PROBLEMS)

    def _file_changed(self) -> None:
        document = self.document
        if document.path and disk.signature(document.path) is None:
            document.history.resetClean()
            self.keeper.autosave()
            self.banner.announce(f"{document.name} was moved or deleted by another program. Save to write it again.")
        else:
            self._offer_to_reload(f"{document.name} was changed by another program. Reloading can be undone.")

    def _offer_to_reload(self, message: str) -> None:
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
            signature = disk.signature(document.path)
            model = ezs.load(document.path)
        except FileError as error:
            self.banner.announce_error(error)
            return
        if type(model) is not type(document.model):
            self.banner.announce(f"{document.name} now holds another kind of model. Close this tab and open it again.")
            return
        document.edit("Reload", self.prepared(model), select=())
        document.on_disk = signature
        document.history.setClean()


AnyTab = Tab[Model, Run]
