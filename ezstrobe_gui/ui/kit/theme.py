"""Defines the light and the dark colours, and knows which of them are in use."""

from dataclasses import dataclass
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from ... import folders
from . import settings
from .restyling import restyle_all

CHOICES = ("system", "light", "dark")


@dataclass(frozen=True, eq=False)
class Theme:
    """A set of colours, each named for its use."""

    window: str
    surface: str
    canvas: str
    stripe: str
    line: str
    ink: str
    muted: str
    link: str
    accent: str
    on_accent: str
    tint: str
    error: str
    warning: str
    notice: str
    good: str
    nodes: dict[str, tuple[str, str]]
    """For each kind, its fill and its outline."""
    series: tuple[str, ...]
    """Okabe and Ito's colours, which colour-blind readers can tell apart."""


# fmt: off
LIGHT = Theme(
    window="#f1f3f7", surface="#ffffff", canvas="#fdfdfe", stripe="#f7f8fb", line="#d9dee7",
    ink="#1c2430", muted="#5f6b7c", link="#566274", accent="#2458c6", on_accent="#ffffff", tint="#dfe9fc",
    error="#c62f35", warning="#a86400", notice="#fff4d9", good="#1a7f4b",
    nodes={"queue": ("#fff5d8", "#b9831a"), "combi": ("#e0ebff", "#3465c5"), "normal": ("#e2f5ea", "#2d8759"),
           "fork": ("#f1e8fc", "#7b52c0"), "note": ("#f4f5f8", "#c9cfda")},
    series=("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b5b95", "#7f7f7f"),
)
DARK = Theme(
    window="#1b1f27", surface="#242933", canvas="#161a21", stripe="#282e39", line="#39414f",
    ink="#e6eaf1", muted="#9ba6b7", link="#9aa7ba", accent="#6ea3ff", on_accent="#0d1526", tint="#2b3d5f",
    error="#ff7b80", warning="#f2b84b", notice="#41371f", good="#5bd195",
    nodes={"queue": ("#3b321b", "#e0b050"), "combi": ("#1f3050", "#77a5f7"), "normal": ("#1b392c", "#5cc590"),
           "fork": ("#33284a", "#b292ee"), "note": ("#222731", "#454e5e")},
    series=("#56b4e9", "#f08a3c", "#2cc79b", "#e094bf", "#f0e442", "#4f8fd9", "#b2a4e0", "#b0b0b0"),
)
# fmt: on

_Role = QPalette.ColorRole
_IN_THE_PALETTE = {
    "window": ("window", _Role.Window),
    "surface": ("base", _Role.Base),
    "stripe": ("alternate-base", _Role.AlternateBase),
    "ink": ("tooltip-text", _Role.ToolTipText),
    "muted": ("placeholder-text", _Role.PlaceholderText),
    "accent": ("link", _Role.Link),
    "tint": ("highlight", _Role.Highlight),
    # No widget here uses these five roles, so they can carry colours that Qt has no role for.
    "line": ("mid", _Role.Mid),
    "notice": ("midlight", _Role.Midlight),
    "on_accent": ("bright-text", _Role.BrightText),
    "error": ("link-visited", _Role.LinkVisited),
    "warning": ("shadow", _Role.Shadow),
}
"""For each colour that the style sheet uses, this has its name there and its role in the palette."""

_current = LIGHT
_chosen = "system"


def current() -> Theme:
    return _current


def chosen() -> str:
    """Gives the user's choice, which is one of `CHOICES`."""
    return _chosen


def system_is_dark() -> bool:
    return QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark


def _theme_for(choice: str) -> Theme:
    if choice == "light":
        return LIGHT
    if choice == "dark" or system_is_dark():
        return DARK
    return LIGHT


def apply(choice: str | None = None) -> None:
    """Gives the application the chosen theme, and remembers the choice. Without a choice, the last one holds."""
    global _current, _chosen
    if choice:
        settings.store().setValue("theme", choice)
    _chosen = str(settings.store().value("theme", "system"))
    _current = _theme_for(_chosen)
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    if not application.styleSheet():
        application.setStyle("Fusion")
        application.setPalette(_palette(_current))
        application.setStyleSheet(_style_sheet())
    elif application.palette().color(_Role.Window) != QColor(_current.window):
        application.setPalette(_palette(_current))
        restyle_all()


def _style_sheet() -> str:
    """Gives a sheet that takes its colours from the palette, since a new sheet would hold up the window."""
    resources = folders.resources()
    sheet = Template((resources / "style.qss").read_text(encoding="utf-8"))
    colours = {colour: f"palette({name})" for colour, (name, _) in _IN_THE_PALETTE.items()}
    return sheet.substitute(colours, icons=(resources / "icons").as_posix())


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def blended(under: str, over: str, opacity: float) -> QColor:
    """Gives the look of one colour faded over another. It is opaque, so it is no darker where it overlaps itself."""

    def mixed(start: int, end: int) -> int:
        return round(start + (end - start) * opacity)

    below = QColor(under)
    above = QColor(over)
    red = mixed(below.red(), above.red())
    green = mixed(below.green(), above.green())
    blue = mixed(below.blue(), above.blue())
    return QColor(red, green, blue)


def _palette(theme: Theme) -> QPalette:
    palette = QPalette(QColor(theme.surface), QColor(theme.window))
    for colour, (_, role) in _IN_THE_PALETTE.items():
        palette.setColor(role, QColor(getattr(theme, colour)))
    palette.setColor(_Role.ToolTipBase, QColor(theme.surface))
    palette.setColor(_Role.Accent, QColor(theme.accent))
    palette.setColor(_Role.HighlightedText, QColor(theme.ink))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        palette.setColor(role, QColor(theme.ink))
        palette.setColor(QPalette.ColorGroup.Disabled, role, faded(theme.ink, 0.38))
    return palette
