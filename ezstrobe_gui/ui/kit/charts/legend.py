"""Writes the line under a plot that says which colour is which."""

from ....exhibits.plots import Band, Boxes, Curve, Plot
from ..theme import Theme
from .marks import as_markup, colour_of

_MOST_NAMES = 12

Series = Curve | Boxes | Band


def legend_markup(plot: Plot, colours: Theme) -> str:
    """Gives the legend as HTML, or an empty text if none is needed. A lone series needs no entry."""
    series_by_name = {mark.name: mark for mark in plot.marks if isinstance(mark, Series) and mark.name}
    entries = []
    if len(series_by_name) > 1:
        for series in list(series_by_name.values())[:_MOST_NAMES]:
            entries.append(_entry(_swatch(series), colour_of(series.colour, colours), series.name))
    if plot.shaded:
        entries.append(_entry("■", colours.line, "Hours off"))
    return " &nbsp; ".join(entries)


def _entry(swatch: str, colour: str, name: str) -> str:
    return f'<span style="color:{colour}">{swatch}</span>&nbsp;{as_markup(name)}'


def _swatch(series: Series) -> str:
    """Gives a few characters that look like the series."""
    if isinstance(series, Band):
        return "▒"
    if isinstance(series, Boxes):
        return "■"
    if series.style.startswith("dash"):
        return "- - -"
    if series.style == "dots":
        return "●"
    return "━━"
