"""The errors and warnings of the model, as it is being drawn."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QListWidget,
    QListWidgetItem,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from ...model import edits
from ...model.base import Model
from ...model.checks import Problem
from ...words import counted
from ..document.changes import EVERYTHING, Change
from ..document.offers import offers_of
from ..document.panel import Panel
from ..document.tab import AnyTab
from ..document.workspace import Workspace
from ..kit.icons import icon, severity_icon
from ..kit.widgets.hint import offer_buttons, takes_offer
from ..kit.widgets.plain import button, holding, label, row
from ..kit.widgets.table_view import Index

_MOST_LISTED = 300
_MOST_WITH_OFFERS = 40
_INDENT = 30


def count_in_words(problems: list[Problem]) -> str:
    errors = sum(problem.is_error for problem in problems)
    warnings = sum(not problem.is_error and not problem.dismissed for problem in problems)
    counts = [counted(n, noun) for n, noun in ((errors, "error"), (warnings, "warning")) if n]
    return ", ".join(counts) or "No problems"


class _List(QListWidget):
    """A problem that can be mended has buttons under its words."""

    def __init__(self) -> None:
        super().__init__()
        self.offers: dict[int, Mapping[str, Callable[[], None]]] = {}
        self.setItemDelegate(_RoomForOffers(self))

    def offer(self, number: int, offers: Mapping[str, Callable[[], None]]) -> None:
        if offers:
            self.offers[number] = offers
            self.setItemWidget(self.item(number), holding(row(*offer_buttons(offers), None)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if takes_offer(event) and (offers := self.offers.get(self.currentRow())):
            next(iter(offers.values()))()
        else:
            super().keyPressEvent(event)


class _RoomForOffers(QStyledItemDelegate):
    def __init__(self, problems: _List) -> None:
        super().__init__(problems)
        self._list = problems

    def _room(self, index: Index) -> int:
        return self._list.fontMetrics().height() + 12 if index.row() in self._list.offers else 0

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if self._room(index):
            option.displayAlignment = option.decorationAlignment = Qt.AlignmentFlag.AlignTop

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return super().sizeHint(option, index) + QSize(0, self._room(index))

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect.adjusted(_INDENT, option.rect.height() - self._room(index) - 2, -4, -2))


class ProblemsPanel(Panel[AnyTab]):
    title = "Problems"
    changes = Change.PROBLEMS | Change.RESULTS | Change.STALENESS
    serves = Model

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.listed: list[Problem] = []
        self._known: object = None
        self.count = label(role="heading")
        self.list = _List()
        self.list.setWordWrap(True)
        self.list.setAccessibleName("Problems")
        self.list.setIconSize(QSize(18, 18))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.with_dismissed = QCheckBox("Show dismissed")
        self.dismiss = button("Dismiss", self._dismiss, tip="Hide this warning. The file remembers it.")
        self.count.setIndent(6)
        self.body.addLayout(row(self.count, None, self.with_dismissed, self.dismiss))
        self.body.addWidget(self.list, 1)
        self.with_dismissed.toggled.connect(lambda: self.invalidate())
        self.list.currentRowChanged.connect(self._offer_dismissal)
        self.list.itemClicked.connect(self._go)
        self.list.itemActivated.connect(self._go)

    def refresh(self, changes: Change) -> None:
        problems = self.tab.all_problems
        known = [(problem, problem.element.key, problem.dismissed) for problem in problems]
        if changes != EVERYTHING and known == self._known:
            return  # The row that the user has chosen stays so.
        self._known = known
        self.list.clear()
        self.list.offers.clear()
        self.listed = [p for p in problems if self.with_dismissed.isChecked() or not p.dismissed][:_MOST_LISTED]
        for problem in self.listed:
            picture = icon("eye-off-outline") if problem.dismissed else severity_icon(problem.is_error)
            QListWidgetItem(picture, str(problem), self.list)
        for number, problem in [each for each in enumerate(self.listed) if each[1].offers][:_MOST_WITH_OFFERS]:
            self.list.offer(number, offers_of(self.tab.document, problem))
        self.count.setText(count_in_words(problems))
        self.with_dismissed.setVisible(any(problem.dismissed for problem in problems))
        self._offer_dismissal()

    def _current(self) -> Problem | None:
        return self.listed[self.list.currentRow()] if 0 <= self.list.currentRow() < len(self.listed) else None

    def _offer_dismissal(self) -> None:
        problem = self._current()
        self.dismiss.setVisible(any(not problem.is_error for problem in self.listed))
        self.dismiss.setEnabled(problem is not None and not problem.is_error)
        self.dismiss.setText("Restore" if problem and problem.dismissed else "Dismiss")

    def _go(self) -> None:
        if (problem := self._current()) and self.workspace.tab:
            self.workspace.tab.reveal(problem.element.key)

    def _dismiss(self) -> None:
        if (problem := self._current()) and (tab := self.workspace.tab):
            model = edits.dismiss(tab.document.model, problem.element.key, problem.code, not problem.dismissed)
            tab.document.edit(f"{self.dismiss.text()} warning", model)
