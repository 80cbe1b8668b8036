"""The open files, as tabs. The workspace passes on the signals of the current tab."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QTabWidget

from ...model.base import Model
from ..kit.widgets.plain import menu_text, tip_text
from .changes import EVERYTHING, Change
from .tab import AnyTab, Tab

_MS_BEFORE_PAINTING = 3


class Workspace(QTabWidget):
    changed = Signal(Change)
    switched = Signal()
    """Another tab became the current one."""
    added = Signal(Tab)
    said = Signal(str)
    answered = Signal(str)
    flushing = Signal()

    def __init__(self) -> None:
        super().__init__(documentMode=True, tabsClosable=True, movable=True)
        self.setAccessibleName("Open files")
        self.setTabBarAutoHide(True)
        self.tabBar().setExpanding(False)
        self.tabBar().setAccessibleName("Open files")
        self.tabBar().tabBarClicked.connect(self.flushing)
        self.currentChanged.connect(self._switch)

    @property
    def tab(self) -> AnyTab | None:
        widget = self.currentWidget()
        return widget if isinstance(widget, Tab) else None

    @property
    def tabs(self) -> list[AnyTab]:
        widgets = (self.widget(index) for index in range(self.count()))
        return [widget for widget in widgets if isinstance(widget, Tab)]

    def holds(self, model: type[Model]) -> bool:
        """Tells whether the current tab has a model of this class."""
        return self.tab is not None and isinstance(self.tab.document.model, model)

    def add(self, tab: AnyTab) -> None:
        self.flushing.emit()
        tab.changed.connect(lambda change: self._relay(tab, change))
        tab.answered.connect(lambda name: self._relay_answer(tab, name))
        tab.said.connect(self.said)
        tab.flushing.connect(self.flushing)
        self.added.emit(tab)
        # Making a tab and painting it both take a while, so the window attends to the user in between.
        tab.setUpdatesEnabled(False)
        QTimer.singleShot(_MS_BEFORE_PAINTING, tab, lambda: tab.setUpdatesEnabled(True))
        self.setCurrentIndex(self.addTab(tab, ""))
        self._relay(tab, Change.FILE)
        tab.setFocus()

    def remove(self, tab: AnyTab) -> None:
        tab.shut()
        self.removeTab(self.indexOf(tab))
        tab.deleteLater()

    def _relay(self, tab: AnyTab, change: Change) -> None:
        if change & Change.FILE:
            document = tab.document
            index = self.indexOf(tab)
            title = menu_text(document.name)
            self.setTabText(index, f"{title} •" if document.modified else title)
            self.setTabToolTip(index, tip_text(str(document.path or "Not saved yet")))
        if tab is self.tab:
            self.changed.emit(change)

    def _relay_answer(self, tab: AnyTab, name: str) -> None:
        if tab is self.tab:
            self.answered.emit(name)

    def _switch(self) -> None:
        self.switched.emit()
        self.changed.emit(EVERYTHING)
