"""Describes all that a tool knows of the canvas."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from PySide6.QtCore import QPoint, QPointF
from PySide6.QtWidgets import QWidget

from ....model.diagram import Diagram
from ...document.document import Document
from ...kit.drawing.geometry import Box
from ..scene.drawing import Hit
from ..scene.mirror import Mirror
from .catalogue import Tool


class Choice(NamedTuple):
    """Is one entry of a menu that pops up on the canvas."""

    icon: str
    label: str
    act: Callable[[], None]


class Surface(Protocol):
    """Is the canvas as a tool sees it. `Canvas` and `Viewport` explain the methods."""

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
    def hit_at(self, point: complex) -> Hit | None: ...
    def pan(self, pixels: QPointF) -> None: ...
    def bring_into_view(self, key: int) -> None: ...
    def use(self, tool: Tool) -> None: ...
    def say(self, words: str) -> None: ...
    def offer(self, point: complex, choices: Sequence[Choice]) -> None: ...
    def open_menu(self, point: complex) -> None: ...
    def edit_in_place(self, key: int, path: str = "", *, is_new: bool = False) -> None: ...
