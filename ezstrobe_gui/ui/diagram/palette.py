"""The tools at the left. One that makes something can also be dragged onto the canvas."""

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
_Style = Qt.ToolButtonStyle


def dragged_form(tool: Tool) -> QMimeData:
    data = QMimeData()
    data.setData(TOOL_TYPE, tool.name.encode())
    return data


class _ToolButton(QToolButton):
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
        far = (event.position().toPoint() - self._pressed_at).manhattanLength() >= QApplication.startDragDistance()
        if far and self.tool.makes and event.buttons() & Qt.MouseButton.LeftButton:
            self.setDown(False)
            drag = QDrag(self)
            drag.setMimeData(dragged_form(self.tool))
            drag.setPixmap(self.icon().pixmap(QSize(56, 56)))
            drag.setHotSpot(QPoint(28, 28))
            drag.exec(Qt.DropAction.CopyAction)
        else:
            super().mouseMoveEvent(event)


class Palette(QToolBar):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Palette", movable=False)
        self.setObjectName("palette")
        self._workspace = workspace
        self.buttons = {tool.name: _ToolButton(tool) for tool in TOOLS}
        for each in self.buttons.values():
            self.addWidget(each)
            each.clicked.connect(lambda _=False, tool=each.tool: self._use(tool))
        workspace.changed.connect(self.reflect)
        self.dress()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """On a short screen the names go, rather than the last tools."""
        super().resizeEvent(event)
        roomy = self.height() >= len(self.buttons) * (_ICON.height() + self.fontMetrics().height() + 14)
        for each in self.buttons.values():
            each.setToolButtonStyle(_Style.ToolButtonTextUnderIcon if roomy else _Style.ToolButtonIconOnly)

    def dress(self) -> None:
        for each in self.buttons.values():
            each.setIcon(icon(each.tool.icon))

    def reflect(self, changes: Change = EVERYTHING) -> None:
        if not changes & Change.TOOL:
            return
        tab = self._workspace.tab
        self.setVisible(isinstance(tab, DiagramTab))
        for each in self.buttons.values():
            each.setChecked(isinstance(tab, DiagramTab) and tab.canvas.tool is each.tool)

    def _use(self, tool: Tool) -> None:
        if isinstance(tab := self._workspace.tab, DiagramTab):
            tab.canvas.use(tool)
            tab.canvas.setFocus()
