"""The answer of a diagram's run, in figures and sentences."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from ...exhibits.headlines import Headline
from ...kinds.diagram.answer import headlines
from ...kinds.diagram.report import stop_sentences
from ...kinds.diagram.resources.sentences import resource_sentences
from ...kinds.diagram.run import DiagramRun
from ..document.changes import Change
from ..document.panel import RunPanel
from ..document.workspace import Workspace
from ..kit.widgets.plain import Scroller, column, holding, label, named, row


class AnswerPanel(RunPanel):
    title = "Answer"
    changes = Change.RESULTS | Change.STALENESS
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.overview = Scroller()
        self.body.addWidget(self.overview, 1)

    def refresh(self, changes: Change) -> None:
        run, answer = self.run_to_show(), self.tab.answers.get("run")
        if changes & Change.RESULTS:
            self.overview.present(_overview(run) if run else _failure(answer.failure if answer else ""))


class _Cards(QWidget):
    """As many in a row as there is room for."""

    def __init__(self, figures: Sequence[Headline]) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._grid = QGridLayout(self)
        self._grid.setSpacing(8)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setAlignment(Qt.AlignmentFlag.AlignLeft)
        self._cards: list[QWidget] = []
        for name, value, tip in figures:
            card = holding(column(label(name, "muted"), label(value, "figure"), margin=8, spacing=0), "card")
            self._grid.addWidget(named(card, name, tip), 0, len(self._cards))
            self._cards.append(card)

    def resizeEvent(self, event: QResizeEvent) -> None:
        widths = [card.sizeHint().width() + 8 for card in self._cards]
        fitting = len(widths) if sum(widths) <= self.width() else max(1, self.width() // max(widths))
        for number, card in enumerate(self._cards):
            self._grid.addWidget(card, *divmod(number, fitting))


def _failure(message: str) -> QWidget:
    if not message:
        invitation = label("Press F5 to run the model. Its answer appears here.")
        return holding(column(None, row(None, invitation, None), None))
    lines = [label(line, "error", wraps=True) for line in message.split("\n")]
    return holding(column(label("The model could not be run", "heading"), *lines, None, margin=6))


def _overview(run: DiagramRun) -> QWidget:
    warnings = [label(warning, "notice", wraps=True) for warning in run.warnings[:50]]
    stop, *waiting = stop_sentences(run.detail)
    ending = f"Run {run.shown + 1}, with seed {run.seed}: " * (run.replications > 1) + " ".join([stop, *waiting])
    lines = [label(sentence, wraps=True) for sentence in resource_sentences(run)]
    small_print = [label(words, "muted", wraps=True) for words in (run.basis_sentence, ending)]
    return holding(column(*warnings, _Cards(headlines(run)), *lines, *small_print, None, margin=6, spacing=6))
