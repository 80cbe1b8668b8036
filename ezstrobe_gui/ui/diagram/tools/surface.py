"""All that a tool knows of the canvas."""

from collections.abc import Callable, Sequence
from typing import Protocol

from PySide6.QtCore import QPoint, QPointF
from PySide6.QtWidgets import QWidget

from ....model.diagram import Diagram
from ...document.document import Document
from ...kit.drawing.geometry import Box
from ..scene.mirror import Mirror
from .catalogue import Tool

Choice = tuple[str, str, Callable[[], None]]
"""An icon, a label and what to do."""


class Surface(Protocol):
    document: Document[Diagram]
    mirror: Mirror
    tool: Tool
    grid: bool

    @property
    def zoom(self) -> float: ...
    @property
    def in_sight(self) -> Box: ...
    def viewport(self) -> QWidget: ...
    def position_of(self, point: complex) -> QPoint: ...
    def pan(self, pixels: QPointF) -> None: ...
    def bring_into_view(self, key: int) -> None: ...
    def use(self, tool: Tool) -> None: ...
    def say(self, words: str) -> None: ...
    def offer(self, point: complex, choices: Sequence[Choice]) -> None: ...
    def open_menu(self, point: complex) -> None: ...
    def edit_in_place(self, key: int, path: str = "", *, is_new: bool = False) -> None: ...
