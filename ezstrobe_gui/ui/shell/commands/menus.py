"""The menu bar and the toolbar."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtWidgets import QMainWindow, QToolButton

from ....version import __version__
from ...document.changes import EVERYTHING, Change
from ...document.workspace import Workspace
from ...kit import dialogs, theme
from ...kit.icons import icon
from ...kit.widgets.popup import passing_menu
from ..docks import Docks
from ..help_window import HelpWindow
from ..run_count import RunCount
from .edit_menu import fill_arrange_menu, fill_edit_menu
from .file_menu import fill_file_menu
from .files import FileCommands
from .registry import Registry
from .run_menu import fill_run_menu
from .view_menu import fill_view_menu

_ABOUT = (
    f"EZStrobe {__version__}\n\nAn open, independent implementation of the simulation system "
    "that Julio C. Martinez described. It is not the original, and shares no code with it."
)


class Menus:
    def __init__(
        self, window: QMainWindow, workspace: Workspace, files: FileCommands, docks: Docks, dress: Callable[[str], None]
    ) -> None:
        self._window = window
        self._workspace = workspace
        registry = Registry(window, workspace)
        self.commands = registry.by_label
        fill_file_menu(registry, registry.begin("&File"), files, docks)
        fill_edit_menu(registry, registry.begin("&Edit"))
        fill_arrange_menu(registry, registry.begin("&Arrange"))
        fill_view_menu(registry, registry.begin("&View"), docks, dress)
        fill_run_menu(registry, registry.begin("&Run"), docks)
        registry.begin("&Help")
        registry.add("&Manual", self.show_manual, "F1", picture="help-circle-outline")
        registry.add("&About", lambda: dialogs.tell(window, _ABOUT))
        self.runs = RunCount(workspace)
        self._toolbar()
        self._workspace.changed.connect(self.reflect)
        self.reflect()

    def reflect(self, changes: Change = EVERYTHING) -> None:
        for command in self.commands.values():
            command.reflect()
        if tab := self._workspace.tab:
            self.commands["Undo"].setText(f"&Undo {tab.document.history.undoText()}".strip())
            self.commands["Redo"].setText(f"&Redo {tab.document.history.redoText()}".strip())

    def dress(self) -> None:
        for command in self.commands.values():
            command.dress()
        self._run_button.setIcon(icon("play", theme.current().on_accent))

    def show_manual(self) -> None:
        manual = self._window.findChild(HelpWindow) or HelpWindow(self._window)
        manual.show()
        manual.raise_()
        manual.activateWindow()

    def open_context_menu(self, position: QPoint) -> None:
        menu = passing_menu(self._window)
        for group in (
            ("Edit in Place", "Link To", "Change Combi or Normal", "Straighten Link", "Breakpoint"),
            ("Cut", "Copy", "Paste", "Duplicate", "Delete", "Move to Page"),
            ("Select All", "Tidy", "Show Everything", "Copy as Picture"),
        ):
            menu.addActions([self.commands[name] for name in group if self.commands[name].isEnabled()])
            menu.addSeparator()
        menu.popup(position)

    def _toolbar(self) -> None:
        bar = self._window.addToolBar("Toolbar")
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        bar.setIconSize(QSize(20, 20))
        self._run_button = QToolButton()
        self._run_button.setText("Run")
        self._run_button.setToolTip("Run (F5)")
        self._run_button.setAccessibleName("Run")
        self._run_button.setProperty("role", "primary")
        self._run_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._run_button.clicked.connect(self.commands["Run"].trigger)
        self.commands["Run"].enabledChanged.connect(self._run_button.setEnabled)
        for names, captions in (
            (("New Diagram", "Open", "Save"), ()),
            (("Undo", "Redo"), ()),
            (("Stop", "Animate", "Run Settings"), ("Stop", "Animate", "Settings")),
            (("Tidy", "Results on the Diagram", "Live Results"), ("Tidy", "Overlay", "Live")),
            (("What Should I Change?", "Lab Report", "Manual"), ("Advise", "Hand in", "Help")),
        ):
            if "Stop" in names:
                bar.addWidget(self._run_button)
                bar.addWidget(self.runs)
            bar.addActions([self.commands[name] for name in names])
            for name, caption in zip(names, captions, strict=False):
                self.commands[name].setIconText(caption)
                if isinstance(button := bar.widgetForAction(self.commands[name]), QToolButton):
                    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            if "Manual" not in names:
                bar.addSeparator()
        self.dress()
