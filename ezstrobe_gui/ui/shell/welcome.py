"""Holds the page that the window shows while no file is open."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QIcon, QPainter, QPixmap, QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QToolButton, QWidget

from ...files import disk, examples
from ...kinds import ezs
from ...kinds.registry import KINDS
from ...model.base import Model
from ..kit import settings, theme
from ..kit.icons import application_icon, icon
from ..kit.widgets.plain import Scroller, button, column, holding, label, menu_text, named, row
from .editors import pictures_of

_THUMBNAIL = QSize(226, 96)
_COLUMNS = 4
_SIDE_WIDTH = 250
_WIDEST_FILE_NAME = 205
_FIRST_PAINT_MS = 30


class Welcome(Scroller):
    """Offers new models and recent files at the left, and a card for each example at the right."""

    def __init__(
        self, new: Callable[[str], object], browse: Callable[[], None], open_path: Callable[[Path], object]
    ) -> None:
        super().__init__()
        self._new = new
        self._browse = browse
        self._open = open_path
        self.cards: dict[str, QToolButton] = {}
        self._unpainted: list[tuple[QToolButton, Model]] = []
        self._painting = QTimer(self, singleShot=True)
        self._painting.timeout.connect(self._paint_next)

    def showEvent(self, event: QShowEvent) -> None:
        self.rebuild()

    def rebuild(self) -> None:
        """Makes the page anew, since the recent files or the theme may have changed."""
        side = self._side()
        right = column(label("Start from an example", "heading"), self._gallery(), None, spacing=10)
        self.present(holding(row(None, side, right, None, margin=24, spacing=30)))

    def _side(self) -> QWidget:
        logo = QLabel(pixmap=application_icon().pixmap(QSize(52, 52), self.devicePixelRatioF()))
        about = "Draw a construction operation as a cycle of queues and activities, and watch it run."
        recent = [self._recent_button(path) for path in settings.recent_files() if disk.exists(path)]
        if not recent:
            recent = [label("None yet", "muted")]
        layout = column(
            row(logo, label("EZStrobe", "title"), None, spacing=12),
            label(about, "muted", wraps=True),
            *self._new_buttons(),
            button("Open…", self._browse),
            label("\nRecent files", "heading"),
            *recent,
            None,
            spacing=8,
        )
        side = holding(layout)
        side.setFixedWidth(_SIDE_WIDTH)
        return side

    def _new_buttons(self) -> list[QWidget]:
        """Makes a button for each kind of model, of which the first stands out."""
        buttons: list[QWidget] = []
        for number, (name, kind) in enumerate(KINDS.items()):
            role = "primary" if number == 0 else ""
            buttons.append(button(f"New {kind.noun}", partial(self._new, name), role))
        return buttons

    def _gallery(self) -> QGridLayout:
        gallery = QGridLayout()
        gallery.setSpacing(10)
        self._unpainted.clear()
        self._painting.start(_FIRST_PAINT_MS)
        self.cards = {path.stem: self._card(path) for path in examples.paths()}
        for number, card in enumerate(self.cards.values()):
            row_number, column_number = divmod(number, _COLUMNS)
            gallery.addWidget(card, row_number, column_number)
        return gallery

    def _recent_button(self, path: Path) -> QWidget:
        shortened = self.fontMetrics().elidedText(path.name, Qt.TextElideMode.ElideMiddle, _WIDEST_FILE_NAME)
        entry = named(QToolButton(), path.name, str(path))
        entry.setText(menu_text(shortened))
        entry.setIcon(icon("file-outline"))
        entry.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        entry.clicked.connect(lambda: self._open(path))
        return entry

    def _card(self, path: Path) -> QToolButton:
        """Makes the button of an example. Its thumbnail is painted later."""
        model = ezs.load(path)
        title = self.fontMetrics().elidedText(model.title, Qt.TextElideMode.ElideRight, _THUMBNAIL.width() - 8)
        card = named(QToolButton(), model.title, model.description)
        card.setText(menu_text(title))
        card.setIcon(self._thumbnail(None))
        card.setIconSize(_THUMBNAIL)
        card.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        card.setProperty("role", "card")
        card.setFixedWidth(_THUMBNAIL.width() + 16)
        card.clicked.connect(lambda: self._open(path))
        self._unpainted.append((card, model))
        return card

    def _paint_next(self) -> None:
        """Paints one thumbnail, once the window is up. Painting all at once would double its time to appear."""
        if self._unpainted and self.isVisible():
            card, model = self._unpainted.pop(0)
            card.setIcon(self._thumbnail(model))
            self._painting.start(0)

    def _thumbnail(self, model: Model | None) -> QIcon:
        """Paints a small picture of a model, or a blank one of the same size."""
        colours = replace(theme.current(), canvas=theme.current().surface)
        ratio = self.devicePixelRatioF()
        picture = QPixmap(_THUMBNAIL * ratio)
        picture.fill(colours.surface)
        if model:
            with QPainter(picture) as painter:
                pictures_of(model)[0].paint_in(painter, QRectF(picture.rect()), colours)
        picture.setDevicePixelRatio(ratio)
        return QIcon(picture)
