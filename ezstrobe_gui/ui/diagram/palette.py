"""Shows the tools at the left of the window. One that makes something can also be dragged onto the canvas."""

from PySide6.QtCore import QMimeData, QPoint, QSize, Qt
from PySide6.QtGui import QDrag, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QToolBar, QToolButton

from ..document.changes import EVERYTHING, Change
from ..document.workspace import Workspace
from ..kit.icons import icon
from ..kit.widgets.plain import named
from .tab import DiagramTab
from .tools.catalogue import TOOL_TYPE, TOOLS, Tool

_ICON = QSize(28, 28)
_DRAGGED_ICON = QSize(56, 56)
_MIDDLE_OF_DRAGGED_ICON = QPoint(28, 28)
_BUTTON_PADDING = 14
_Style = Qt.ToolButtonStyle


def dragged_form(tool: Tool) -> QMimeData:
    """Gives the data that stands for a tool while it is dragged."""
    data = QMimeData()
    data.setData(TOOL_TYPE, tool.name.encode())
    return data


class _ToolButton(QToolButton):
    """Chooses its tool when it is clicked, and carries it when it is dragged."""

    def __init__(self, tool: Tool) -> None:
        super().__init__()
        self.setText(tool.name)
        self.setCheckable(True)
        self.setIconSize(_ICON)
        self.setMinimumWidth(62)
        named(self, tool.name, f"{tool.name} ({tool.key}). {tool.hint}")
        self.setToolButtonStyle(_Style.ToolButtonTextUnderIcon)
        self.tool = tool
        self._pressed_at = QPoint()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position().toPoint()
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        distance = (event.position().toPoint() - self._pressed_at).manhattanLength()
        is_held = event.buttons() & Qt.MouseButton.LeftButton
        if self.tool.makes and is_held and distance >= QApplication.startDragDistance():
            self._drag()
        else:
            super().mouseMoveEvent(event)

    def _drag(self) -> None:
        self.setDown(False)
        drag = QDrag(self)
        drag.setMimeData(dragged_form(self.tool))
        drag.setPixmap(self.icon().pixmap(_DRAGGED_ICON))
        drag.setHotSpot(_MIDDLE_OF_DRAGGED_ICON)
        drag.exec(Qt.DropAction.CopyAction)


class Palette(QToolBar):
    """Has a button for each tool. It is shown only while the current tab is a diagram."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Palette", movable=False)
        self.setObjectName("palette")
        self._workspace = workspace
        self.buttons = {tool.name: _ToolButton(tool) for tool in TOOLS}
        for button in self.buttons.values():
            self.addWidget(button)
            button.clicked.connect(lambda _checked=False, tool=button.tool: self._use(tool))
        workspace.changed.connect(self.reflect)
        self.dress()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Leaves out the names on a short screen, so that the last tools still fit."""
        super().resizeEvent(event)
        height_with_name = _ICON.height() + self.fontMetrics().height() + _BUTTON_PADDING
        names_fit = self.height() >= len(self.buttons) * height_with_name
        style = _Style.ToolButtonTextUnderIcon if names_fit else _Style.ToolButtonIconOnly
        for button in self.buttons.values():
            button.setToolButtonStyle(style)

    def dress(self) -> None:
        """Gives the buttons their icons, in the colours of the current theme."""
        for button in self.buttons.values():
            button.setIcon(icon(button.tool.icon))

    def reflect(self, changes: Change = EVERYTHING) -> None:
        """Shows which tool the current tab is using."""
        if not changes & Change.TOOL:
            return
        tab = self._workspace.tab
        tool = tab.canvas.tool if isinstance(tab, DiagramTab) else None
        self.setVisible(tool is not None)
        for button in self.buttons.values():
            button.setChecked(button.tool is tool)

    def _use(self, tool: Tool) -> None:
        tab = self._workspace.tab
        if isinstance(tab, DiagramTab):
            tab.canvas.use(tool)
            tab.canvas.setFocus()
