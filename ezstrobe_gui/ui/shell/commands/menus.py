"""Builds the menu bar, the toolbar and the context menu of the canvas."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtWidgets import QMainWindow, QToolBar, QToolButton

from ....version import __version__
from ...document.changes import EVERYTHING, Change
from ...document.workspace import Workspace
from ...kit import dialogs, theme
from ...kit.icons import icon
from ...kit.widgets.popup import passing_menu
from ..docks import Docks
from ..help_window import HelpWindow
from ..run_count import RunCount
from .arrange_menu import fill_arrange_menu
from .edit_menu import fill_edit_menu
from .file_menu import fill_file_menu
from .files import FileCommands
from .registry import Registry
from .run_menu import fill_run_menu
from .view_menu import fill_view_menu

_ABOUT = (
    f"EZStrobe {__version__}\n\nAn open, independent implementation of the simulation system "
    "that Julio C. Martinez described. It is not the original, and shares no code with it."
)
_CONTEXT_MENU = (
    ("Edit in Place", "Link To", "Change Combi or Normal", "Straighten Link", "Breakpoint"),
    ("Cut", "Copy", "Paste", "Duplicate", "Delete", "Move to Page"),
    ("Select All", "Tidy", "Show Everything", "Copy as Picture"),
)


class Menus:
    """Owns every command, and keeps each enabled only while it applies."""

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
        self._build_toolbar()
        self._workspace.changed.connect(self.reflect)
        self.reflect()

    def reflect(self, changes: Change = EVERYTHING) -> None:
        """Brings every command up to date, whatever has changed."""
        for command in self.commands.values():
            command.reflect()
        if tab := self._workspace.tab:
            self.commands["Undo"].setText(f"&Undo {tab.document.history.undoText()}".strip())
            self.commands["Redo"].setText(f"&Redo {tab.document.history.redoText()}".strip())

    def dress(self) -> None:
        """Gives every icon the colours of the theme."""
        for command in self.commands.values():
            command.dress()
        self._run_button.setIcon(icon("play", theme.current().on_accent))

    def show_manual(self) -> None:
        manual = self._window.findChild(HelpWindow) or HelpWindow(self._window)
        manual.show()
        manual.raise_()
        manual.activateWindow()

    def open_context_menu(self, position: QPoint) -> None:
        """Offers those commands for the canvas that apply to the selection."""
        menu = passing_menu(self._window)
        for names in _CONTEXT_MENU:
            group = [self.commands[name] for name in names]
            menu.addActions([command for command in group if command.isEnabled()])
            menu.addSeparator()
        menu.popup(position)

    def _build_toolbar(self) -> None:
        bar = self._window.addToolBar("Toolbar")
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        bar.setIconSize(QSize(20, 20))
        self._run_button = self._make_run_button()
        self._add_tool(bar, "New Diagram")
        self._add_tool(bar, "Open")
        self._add_tool(bar, "Save")
        bar.addSeparator()
        self._add_tool(bar, "Undo")
        self._add_tool(bar, "Redo")
        bar.addSeparator()
        bar.addWidget(self._run_button)
        bar.addWidget(self.runs)
        self._add_tool(bar, "Stop", caption="Stop")
        self._add_tool(bar, "Animate", caption="Animate")
        self._add_tool(bar, "Run Settings", caption="Settings")
        bar.addSeparator()
        self._add_tool(bar, "Tidy", caption="Tidy")
        self._add_tool(bar, "Results on the Diagram", caption="Overlay")
        self._add_tool(bar, "Live Results", caption="Live")
        bar.addSeparator()
        self._add_tool(bar, "What Should I Change?", caption="Advise")
        self._add_tool(bar, "Lab Report", caption="Hand in")
        self._add_tool(bar, "Manual", caption="Help")
        self.dress()

    def _make_run_button(self) -> QToolButton:
        """Makes a button for the Run command that stands out from the other tools."""
        button = QToolButton()
        button.setText("Run")
        button.setToolTip("Run (F5)")
        button.setAccessibleName("Run")
        button.setProperty("role", "primary")
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.clicked.connect(self.commands["Run"].trigger)
        self.commands["Run"].enabledChanged.connect(button.setEnabled)
        return button

    def _add_tool(self, bar: QToolBar, name: str, caption: str = "") -> None:
        """Puts a command on the toolbar as its icon, with any caption beside that."""
        command = self.commands[name]
        bar.addAction(command)
        if caption:
            command.setIconText(caption)
            button = bar.widgetForAction(command)
            if isinstance(button, QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
