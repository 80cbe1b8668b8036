"""Holds the main window, which only wires the parts together."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QSessionManager
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget

from ..diagram.palette import Palette
from ..document import tasks
from ..document.changes import EVERYTHING, Change
from ..document.workspace import Workspace
from ..kit import settings, theme
from ..kit.charts.stock import ChartStock
from ..kit.icons import application_icon
from .commands.files import FileCommands
from .commands.menus import Menus
from .docks import Docks
from .status import Status
from .welcome import Welcome

_USUAL_SIZE = QSize(1500, 900)


class Window(QMainWindow):
    """Shows the welcome page or the open models, with the menus, docks and status strip around them."""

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
        self._charts = ChartStock(self)
        self.docks = Docks(self, self.workspace)
        self.menus = Menus(self, self.workspace, self.files, self.docks, self.dress)
        self.tools = Palette(self.workspace)
        self.addToolBar(Qt.ToolBarArea.LeftToolBarArea, self.tools)
        self.status = Status(self, self.workspace, self.docks)
        self.setStatusBar(self.status)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)

        self.workspace.added.connect(lambda tab: tab.menu_wanted.connect(self.menus.open_context_menu))
        self.workspace.changed.connect(self._reflect)
        self.workspace.tabCloseRequested.connect(self._close_tab)
        QApplication.styleHints().colorSchemeChanged.connect(self._system_colours_changed)
        self._restore_size()
        self.tools.reflect()
        self._reflect(EVERYTHING)

    def dress(self, choice: str | None = None) -> None:
        """Applies a theme, or the chosen one again, and redraws all that has its colours."""
        theme.apply(choice)
        self.menus.dress()
        self.tools.dress()
        if self.welcome.isVisible():
            self.welcome.rebuild()
        self.workspace.changed.emit(EVERYTHING)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_quit():
            event.ignore()
            return
        self.docks.remember()
        settings.store().setValue("geometry", self.saveGeometry())
        self.hide()
        tasks.stop_all()

    def answer_sign_out(self, manager: QSessionManager) -> None:
        """Asks about unsaved work as the user signs out. It saves spare copies first, as the system may not wait."""
        for tab in self.workspace.tabs:
            tab.flushing.emit()
            tab.keeper.autosave()
        if not manager.allowsInteraction():
            return
        if self.files.has_settled_all():
            manager.release()
        else:
            manager.cancel()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        for url in event.mimeData().urls():
            if url.isLocalFile():
                self.files.open(Path(url.toLocalFile()))

    def _restore_size(self) -> None:
        """Gives the window its last size and place. At first it has the usual size, or fills a smaller screen."""
        geometry = settings.store().value("geometry")
        if isinstance(geometry, QByteArray) and self.restoreGeometry(geometry):
            return
        size = self.screen().availableSize().boundedTo(_USUAL_SIZE)
        self.resize(size)
        if size != _USUAL_SIZE:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _close_tab(self, index: int) -> None:
        self.files.close(self.workspace.tabs[index])

    def _system_colours_changed(self) -> None:
        self.dress()

    def _reflect(self, changes: Change) -> None:
        if changes & Change.FILE:
            tab = self.workspace.tab
            self._pages.setCurrentWidget(self.workspace if tab else self.welcome)
            self.setWindowTitle(f"{tab.document.name}[*] – EZStrobe" if tab else "EZStrobe[*]")
            self.setWindowModified(tab is not None and tab.document.modified)
