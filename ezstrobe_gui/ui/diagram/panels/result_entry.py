"""Words the cell that shows a Result's value, with an arrow if the last edit changed it."""

from ....exhibits.tables import readable
from ....kinds.diagram.answer.figures import estimate
from ....kinds.diagram.answer.repeats import misleads
from ....kinds.diagram.run import DiagramRun
from ...kit import theme
from ...kit.widgets.grid import Entry
from ..tab import DiagramTab

_DIGITS_COMPARED = 4
_DIGITS_IN_A_TIP = 10


def result_entry(tab: DiagramTab, name: str) -> Entry:
    """Gives the cell for the value of the Result with this name. It is empty if no current run has that Result."""
    run = tab.current_run
    if run is None or name not in run.detail.results:
        return Entry("")
    colours = theme.current()
    figure = estimate(run, name)
    if _is_misleading(run, name):
        tip = "It misleads, since work was left undone or a line keeps growing. See the Answer."
        return Entry(f"({figure})", tip=tip, colour=colours.muted)
    value = run.figure(name).mean
    before = tab.live.before.get(name) if run is tab.live.run else None
    if value is None or before is None or _look_alike(value, before):
        return Entry(figure, tip=readable(value, _DIGITS_IN_A_TIP), colour=colours.accent)
    arrow = "▲" if value > before else "▼"
    return Entry(f"{figure} {arrow}", tip=f"Before the last edit: {readable(before)}", colour=colours.accent)


def _is_misleading(run: DiagramRun, name: str) -> bool:
    return any(result.name == name and misleads(run, result) for result in run.model.results)


def _look_alike(first: float, second: float) -> bool:
    return readable(first, _DIGITS_COMPARED) == readable(second, _DIGITS_COMPARED)
