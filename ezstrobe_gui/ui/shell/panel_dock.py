"""A dock that shows one panel at a time: a tab for each group of them, and a list of that group's pages."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QDockWidget, QStackedWidget, QTabBar, QWidget

from ..document.panel import AnyPanel
from ..document.workspace import Workspace
from ..kit.widgets.name_list import NameList
from ..kit.widgets.plain import IconButton, holding, named, row

Groups = Mapping[str, Sequence[type[AnyPanel]]]


class _TitleBar(QWidget):
    double_clicked = Signal()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit()


class PanelDock(QDockWidget):
    fill_wanted = Signal()

    def __init__(self, name: str, groups: Groups, workspace: Workspace, usual: QSize) -> None:
        super().__init__(name)
        self.setObjectName(name)
        self.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self._groups = groups
        self._workspace = workspace
        self.kinds = [kind for kinds in groups.values() for kind in kinds]
        self.current = self.kinds[0]
        self._panels: dict[type[AnyPanel], AnyPanel] = {}
        self._last_of: dict[str, type[AnyPanel]] = {}
        self._listed: list[tuple[type[AnyPanel], str]] = []
        self.tabs = named(QTabBar(expanding=False), name)
        self.pages = NameList(f"Pages of {name}")
        self.tabs.setUsesScrollButtons(False)
        tip = "Fill the window, or go back (double-click the tabs)"
        self.fill_button = IconButton("arrow-expand", tip, self.fill_wanted.emit)
        self.close_button = IconButton("close", "Close", self.close)
        title = _TitleBar()
        title.setLayout(row(self.tabs, None, self.fill_button, self.close_button, spacing=0))
        self.setTitleBarWidget(title)
        self._stack = QStackedWidget()
        content = holding(row(self.pages, self._stack, margin=1, spacing=0))
        content.setObjectName("panels")  # Before it has a parent, which may fix its style.
        self.setWidget(content)
        content.setMinimumSize(usual / 2)
        title.double_clicked.connect(self.fill_wanted)
        self.tabs.tabBarDoubleClicked.connect(lambda: self.fill_wanted.emit())
        self.tabs.currentChanged.connect(self._group_chosen)
        self.pages.chosen.connect(self._page_chosen)

    def panel(self, kind: type[AnyPanel]) -> AnyPanel:
        """Each is made when it is first wanted, so that the window opens sooner."""
        if kind not in self._panels:
            panel = self._panels[kind] = kind(self._workspace)
            self._stack.addWidget(panel)
            panel.sections.changed.connect(self._list_pages)
        return self._panels[kind]

    def served(self) -> dict[str, list[type[AnyPanel]]]:
        groups = {title: [k for k in kinds if self._workspace.holds(k.serves)] for title, kinds in self._groups.items()}
        return {title: kinds for title, kinds in groups.items() if kinds}

    def turn_to(self, kind: type[AnyPanel] | None = None) -> None:
        """With none, it keeps to its panel if that serves the current tab."""
        served = self.served()
        kinds = [each for group in served.values() for each in group]
        if not kinds:
            return
        self.current = next(each for each in (kind, self.current, kinds[0]) if each and each in kinds)
        group = next(title for title in served if self.current in served[title])
        self._last_of[group] = self.current
        with QSignalBlocker(self.tabs):
            if [self.tabs.tabText(number) for number in range(self.tabs.count())] != list(served):
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for title in served:
                    self.tabs.addTab(title)
            self.tabs.setCurrentIndex(list(served).index(group))
        self._stack.setCurrentWidget(self.panel(self.current))
        self._list_pages()

    def _list_pages(self) -> None:
        group = next((kinds for kinds in self.served().values() if self.current in kinds), [])
        self._listed = [(kind, name) for kind in group for name in self._pages_of(kind)]
        names = [name for _, name in self._listed]
        self.pages.present(names if names[1:] else [], [self.panel(self.current).sections.current])

    def _pages_of(self, kind: type[AnyPanel]) -> Sequence[str]:
        return self.panel(kind).sections.names if kind.has_pages else [kind.title]

    def _group_chosen(self, number: int) -> None:
        title, kinds = list(self.served().items())[number]
        self.turn_to(self._last_of[title] if self._last_of.get(title) in kinds else kinds[0])

    def _page_chosen(self) -> None:
        for kind, name in [entry for entry in self._listed if [entry[1]] == self.pages.choice]:
            self.turn_to(kind)
            self.panel(kind).catch_up()
            self.panel(kind).sections.choose(name)
