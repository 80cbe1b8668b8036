"""Holds the dock that shows one panel at a time."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QDockWidget, QStackedWidget, QTabBar, QWidget

from ..document.panel import AnyPanel
from ..document.workspace import Workspace
from ..kit.widgets.name_list import NameList
from ..kit.widgets.plain import IconButton, holding, named, row

Groups = Mapping[str, Sequence[type[AnyPanel]]]
"""The classes of panel, under the title of each tab."""


class _TitleBar(QWidget):
    """Holds the tabs and the buttons of a dock, and reports a double click on the space between them."""

    double_clicked = Signal()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.double_clicked.emit()


class PanelDock(QDockWidget):
    """Has a tab for each group of panels, and lists the pages of that group beside the current one."""

    fill_wanted = Signal()
    """The user has asked for the dock to fill the window, or to stop filling it."""

    def __init__(self, name: str, groups: Groups, workspace: Workspace, least_size: QSize) -> None:
        super().__init__(name)
        self.setObjectName(name)
        self.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self._groups = groups
        self._workspace = workspace
        self.kinds = [kind for kinds in groups.values() for kind in kinds]
        self.current = self.kinds[0]
        self._panels: dict[type[AnyPanel], AnyPanel] = {}
        self._last_of_group: dict[str, type[AnyPanel]] = {}
        self._listed: list[tuple[type[AnyPanel], str]] = []
        """The pages in the list, each as the class of its panel and its name."""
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
        content.setMinimumSize(least_size)
        title.double_clicked.connect(self.fill_wanted)
        self.tabs.tabBarDoubleClicked.connect(lambda: self.fill_wanted.emit())
        self.tabs.currentChanged.connect(self._group_chosen)
        self.pages.chosen.connect(self._page_chosen)

    def panel(self, kind: type[AnyPanel]) -> AnyPanel:
        """Gives the panel of a class. Each is made when it is first wanted, so that the window opens sooner."""
        if kind not in self._panels:
            panel = kind(self._workspace)
            self._panels[kind] = panel
            self._stack.addWidget(panel)
            panel.sections.changed.connect(self._list_pages)
        return self._panels[kind]

    def served(self) -> dict[str, list[type[AnyPanel]]]:
        """Gives the groups, with only those panels that serve the current tab. An empty group is left out."""
        groups = {}
        for title, kinds in self._groups.items():
            if serving := [kind for kind in kinds if self._serves(kind)]:
                groups[title] = serving
        return groups

    def served_kinds(self) -> list[type[AnyPanel]]:
        """Lists in order the classes of panel that serve the current tab."""
        return [kind for kind in self.kinds if self._serves(kind)]

    def turn_to(self, kind: type[AnyPanel] | None = None) -> None:
        """Shows a panel. Given none that serves the current tab, it keeps its panel or else shows the first."""
        kinds = self.served_kinds()
        if not kinds:
            return
        if kind is not None and kind in kinds:
            self.current = kind
        elif self.current not in kinds:
            self.current = kinds[0]
        group = self._current_group()
        self._last_of_group[group] = self.current
        self._show_tabs(list(self.served()), group)
        self._stack.setCurrentWidget(self.panel(self.current))
        self._list_pages()

    def _serves(self, kind: type[AnyPanel]) -> bool:
        return self._workspace.holds(kind.serves)

    def _current_group(self) -> str:
        return next(title for title, kinds in self._groups.items() if self.current in kinds)

    def _show_tabs(self, titles: list[str], chosen: str) -> None:
        shown = [self.tabs.tabText(number) for number in range(self.tabs.count())]
        with QSignalBlocker(self.tabs):
            if shown != titles:
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for title in titles:
                    self.tabs.addTab(title)
            self.tabs.setCurrentIndex(titles.index(chosen))

    def _list_pages(self) -> None:
        """Lists the pages of the current group. A single page needs no list."""
        group = self.served()[self._current_group()] if self._serves(self.current) else []
        self._listed = [(kind, name) for kind in group for name in self._pages_of(kind)]
        names = [name for _, name in self._listed]
        current_page = self.panel(self.current).sections.current
        self.pages.present(names if len(names) > 1 else [], [current_page])

    def _pages_of(self, kind: type[AnyPanel]) -> Sequence[str]:
        return self.panel(kind).sections.names if kind.has_pages else [kind.title]

    def _group_chosen(self, number: int) -> None:
        """Turns to the panel that was last shown in a group, or else to its first."""
        title, kinds = list(self.served().items())[number]
        last = self._last_of_group.get(title)
        self.turn_to(last if last in kinds else kinds[0])

    def _page_chosen(self) -> None:
        chosen = [(kind, name) for kind, name in self._listed if name in self.pages.choice]
        for kind, name in chosen:
            self.turn_to(kind)
            panel = self.panel(kind)
            panel.catch_up()
            panel.sections.choose(name)
