"""Lists the errors and warnings of the model, as it is being drawn."""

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
_OFFERS_INDENT = 30
_BUTTON_PADDING = 12


def count_in_words(problems: list[Problem]) -> str:
    """Gives a count such as "1 error, 2 warnings", in which a dismissed warning is not included."""
    errors = sum(problem.is_error for problem in problems)
    warnings = sum(not problem.is_error and not problem.dismissed for problem in problems)
    counts = []
    if errors:
        counts.append(counted(errors, "error"))
    if warnings:
        counts.append(counted(warnings, "warning"))
    return ", ".join(counts) if counts else "No problems"


class _ProblemList(QListWidget):
    """Lists problems. One that can be mended has buttons under its words."""

    def __init__(self) -> None:
        super().__init__()
        self.offers: dict[int, Mapping[str, Callable[[], None]]] = {}
        """For each row that has buttons, this is what each button says and does."""
        self.setItemDelegate(_RoomForOffers(self))

    def offer(self, number: int, offers: Mapping[str, Callable[[], None]]) -> None:
        """Puts a button for each offer under the row of this number."""
        if offers:
            self.offers[number] = offers
            buttons = row(*offer_buttons(offers), None)
            self.setItemWidget(self.item(number), holding(buttons))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        offers = self.offers.get(self.currentRow())
        if offers and takes_offer(event):
            acts = list(offers.values())
            acts[0]()
        else:
            super().keyPressEvent(event)


class _RoomForOffers(QStyledItemDelegate):
    """Makes a row that has buttons taller, and places them under its words."""

    def __init__(self, problems: _ProblemList) -> None:
        super().__init__(problems)
        self._list = problems

    def _room(self, index: Index) -> int:
        """Gives the height that the buttons of a row need."""
        if index.row() not in self._list.offers:
            return 0
        return self._list.fontMetrics().height() + _BUTTON_PADDING

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if self._room(index):
            option.displayAlignment = option.decorationAlignment = Qt.AlignmentFlag.AlignTop

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return super().sizeHint(option, index) + QSize(0, self._room(index))

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        height_of_words = option.rect.height() - self._room(index)
        editor.setGeometry(option.rect.adjusted(_OFFERS_INDENT, height_of_words - 2, -4, -2))


class ProblemsPanel(Panel[AnyTab]):
    """Lists the problems of the model. The user can go to one, mend it, or dismiss it if it is a warning."""

    title = "Problems"
    changes = Change.PROBLEMS | Change.RESULTS | Change.STALENESS
    serves = Model

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.listed: list[Problem] = []
        self._known: object = None
        """All that the list was built from."""
        self.count = label(role="heading")
        self.list = _ProblemList()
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
        self.list.itemClicked.connect(self._reveal_current)
        self.list.itemActivated.connect(self._reveal_current)

    def refresh(self, changes: Change) -> None:
        problems = self.tab.all_problems
        known = [(problem, problem.element.key, problem.dismissed) for problem in problems]
        if changes != EVERYTHING and known == self._known:
            return  # The row that the user has chosen stays so.
        self._known = known
        self._fill_list(problems)
        self.count.setText(count_in_words(problems))
        self.with_dismissed.setVisible(any(problem.dismissed for problem in problems))
        self._offer_dismissal()

    def _fill_list(self, problems: list[Problem]) -> None:
        self.list.clear()
        self.list.offers.clear()
        if not self.with_dismissed.isChecked():
            problems = [problem for problem in problems if not problem.dismissed]
        self.listed = problems[:_MOST_LISTED]
        for problem in self.listed:
            picture = icon("eye-off-outline") if problem.dismissed else severity_icon(problem.is_error)
            QListWidgetItem(picture, str(problem), self.list)
        rows_with_offers = [number for number, problem in enumerate(self.listed) if problem.offers]
        for number in rows_with_offers[:_MOST_WITH_OFFERS]:
            self.list.offer(number, offers_of(self.tab.document, self.listed[number]))

    def _current(self) -> Problem | None:
        number = self.list.currentRow()
        return self.listed[number] if 0 <= number < len(self.listed) else None

    def _offer_dismissal(self) -> None:
        """Fits the button to the current row. Only a warning can be dismissed."""
        current = self._current()
        self.dismiss.setVisible(any(not problem.is_error for problem in self.listed))
        self.dismiss.setEnabled(current is not None and not current.is_error)
        self.dismiss.setText("Restore" if current and current.dismissed else "Dismiss")

    def _reveal_current(self) -> None:
        problem = self._current()
        tab = self.workspace.tab
        if problem and tab:
            tab.reveal(problem.element.key)

    def _dismiss(self) -> None:
        """Dismisses the current warning, or restores it if it is dismissed."""
        problem = self._current()
        tab = self.workspace.tab
        if problem and tab:
            model = edits.dismiss(tab.document.model, problem.element.key, problem.code, not problem.dismissed)
            tab.document.edit("Restore warning" if problem.dismissed else "Dismiss warning", model)
