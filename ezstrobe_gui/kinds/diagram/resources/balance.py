"""The crew balance chart, which shows what each unit did when."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....engine.detail import Mode, Stay
from ....exhibits.plots import INK, Boxes, Mark, Plot, rows_plot
from ....exhibits.tables import readable
from ....model.elements import Activity, Node
from ..run import DiagramRun
from ..time_axis import against_time
from .plots import GREY, MOST_ROWS, of_run


class _Look(NamedTuple):
    """How the boxes of one kind of stay are drawn."""

    half_height: float
    colour: int


class _Box(NamedTuple):
    """One stay of one unit."""

    start: float
    end: float
    row: int
    tip: str


class _Row(NamedTuple):
    """One unit, with its stays."""

    label: str
    stays: list[Stay]


_WAITING = "(waiting)"
_BROKEN = "(broken down)"
_MODES = {Mode.STANDING: _WAITING, Mode.BROKEN: _BROKEN, Mode.REPAIRING: "(repairing)"}
_IDLE_LOOKS = {_WAITING: _Look(0.08, GREY), _BROKEN: _Look(0.2, INK)}
_HALF_HEIGHT_OF_WORK = 0.36
_STAYS_IN_A_ROW = 40


def balance_span(run: DiagramRun) -> tuple[float, float]:
    """Gives a start and a length of time that show a few cycles."""
    start = run.detail.time - run.detail.observed_time
    lengths = []
    for moves in run.detail.moves.values():
        times = np.unique(moves.times[moves.units == 1])
        end = times[_STAYS_IN_A_ROW] if len(times) > _STAYS_IN_A_ROW else moves.end
        lengths.append(end - start)
    usual_length = float(np.median(lengths)) if lengths else 0.0
    return start, float(readable(usual_length, 2))


def balance_plot(run: DiagramRun, homes: Sequence[str], start: float, length: float) -> Plot | None:
    """Gives a row for each unit of these resources, in the colours of what it does."""
    followed = [home for home in homes if home in run.detail.moves]
    rows = list(_rows(run, followed, start, start + length))
    boxes: dict[str, list[_Box]] = defaultdict(list)
    for number, row in enumerate(rows):
        for stay in row.stays:
            place = run.model.nodes[stay.node]
            doing = _doing(place, stay.mode)
            what = place.name if doing == place.name else f"{place.name} {doing}"
            tip = f"{row.label}: {what}, {readable(stay.start, 4)} to {readable(stay.end, 4)}"
            boxes[doing].append(_Box(stay.start, stay.end, number, tip))
    if not boxes:
        return None
    work_first = sorted(boxes, key=lambda doing: doing in _IDLE_LOOKS)
    marks = [_mark(doing, boxes[doing], number) for number, doing in enumerate(work_first)]
    plot = rows_plot(of_run(run, "Crew balance"), "", marks, [row.label for row in rows])
    places: list[Node] = []
    for route in run.routes:
        if route.name in followed:
            places += route.places
    return against_time(run, plot, places)


def _rows(run: DiagramRun, homes: Sequence[str], start: float, end: float) -> Iterator[_Row]:
    for home in homes:
        moves = run.detail.moves[home]
        units = np.unique(moves.units).tolist()
        most_units = max(MOST_ROWS // len(homes), 2)
        for unit in units[:most_units]:
            label = f"{home} {unit}" if len(units) > 1 else home
            yield _Row(label, moves.stays(unit, start, end))


def _doing(place: Node, mode: Mode) -> str:
    """Names the activity that a unit works in, or else says why it does not work."""
    if mode in _MODES:
        return _MODES[mode]
    if isinstance(place, Activity) and place.work:
        return place.name
    return _WAITING


def _mark(doing: str, boxes: list[_Box], number: int) -> Mark:
    look = _IDLE_LOOKS.get(doing, _Look(_HALF_HEIGHT_OF_WORK, number % GREY))
    starts, ends, rows, tips = zip(*boxes, strict=True)
    bottoms = np.subtract(rows, look.half_height)
    tops = np.add(rows, look.half_height)
    return Boxes(starts, ends, bottoms, tops, doing, look.colour, tips)
