"""The main window, which only wires the parts together."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt
from PySide6.QtGui import QCloseEvent, QCursor, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget

from . import settings, tasks, theme
from .commands.files import FileCommands
from .commands.menus import Menus
from .diagram_tab import DiagramTab
from .docks import Docks
from .help_window import HelpWindow
from .icons import application_icon
from .palette import Palette
from .panels.problems import ProblemsPanel
from .status import Status
from .tab import Tab
from .topics import EVERYTHING, Topic
from .welcome import Welcome
from .workspace import Workspace

_ROOMY = QSize(1500, 900)


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowIcon(application_icon())
        self.setAcceptDrops(True)
        theme.apply()
        self.workspace = Workspace()
        self.files = FileCommands(self.workspace)
        self.welcome = Welcome(self.files.new, self.files.browse, self.files.open)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.workspace)
        self.setCentralWidget(self._pages)
        self.docks = Docks(self, self.workspace)
        self.menus = Menus(self)
        self.tools = Palette(self.workspace)
        self.addToolBar(Qt.ToolBarArea.LeftToolBarArea, self.tools)
        self.status = Status(self.workspace, self._show_problems)
        self.setStatusBar(self.status)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)

        self.workspace.added.connect(self._adopt)
        self.workspace.changed.connect(self._reflect)
        self.workspace.tabCloseRequested.connect(lambda index: self.files.close(self.workspace.tabs[index]))
        QApplication.styleHints().colorSchemeChanged.connect(self._system_colours_changed)
        geometry = settings.store().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(room.boundedTo(_ROOMY))
            if room.boundedTo(_ROOMY) != _ROOMY:
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self.tools.reflect()
        self._reflect(EVERYTHING)

    def dress(self, choice: str | None = None) -> None:
        theme.apply(choice)
        self.menus.dress()
        self.tools.dress()
        if self.welcome.isVisible():
            self.welcome.rebuild()
        self.workspace.changed.emit(EVERYTHING)

    def show_manual(self) -> None:
        manual = self.findChild(HelpWindow) or HelpWindow(self)
        manual.show()
        manual.raise_()
        manual.activateWindow()

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        if event.type() == QEvent.Type.MouseButtonRelease and self.childAt(self.mapFromGlobal(QCursor.pos())) is None:
            self.docks.note_dragged_separator()
        return handled

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_quit():
            event.ignore()
            return
        self.docks.remember()
        settings.store().setValue("geometry", self.saveGeometry())
        self.hide()
        tasks.stop_all()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        for url in event.mimeData().urls():
            if url.isLocalFile():
                self.files.open(Path(url.toLocalFile()))

    def _system_colours_changed(self) -> None:
        self.dress()

    def _show_problems(self) -> None:
        self.docks.bring_up(ProblemsPanel)

    def _adopt(self, tab: Tab) -> None:
        if isinstance(tab, DiagramTab):
            tab.canvas.menu_wanted.connect(self.menus.open_context_menu)
            tab.canvas.tool_changed.connect(self.tools.reflect)
            tab.canvas.tool_changed.connect(self.status.reflect)

    def _reflect(self, topics: Topic) -> None:
        if topics & Topic.FILE:
            tab = self.workspace.tab
            self._pages.setCurrentWidget(self.workspace if tab else self.welcome)
            self.setWindowTitle(f"{tab.document.name}[*] – EZStrobe" if tab else "EZStrobe[*]")
            self.setWindowModified(tab is not None and tab.document.modified)
