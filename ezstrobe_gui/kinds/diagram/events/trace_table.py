"""The kernel's trace, in words."""

from collections.abc import Sequence

import numpy as np

from ....datatypes import Records
from ....engine.kernel.codes import NO_LINK, Happening
from ....exhibits.tables import Cell, Column, Table, readable
from ....model.diagram import Diagram, instance_label
from ....model.elements import Calendar, Fork

_OF_UNITS = {
    Happening.FAIL: "{unit} breaks down",
    Happening.REPAIR: "The repair of {unit} starts, and will take {time}",
    Happening.REPAIRED: "{unit} is repaired",
}


def trace_table(diagram: Diagram, calendars: Sequence[Calendar], trace: Records, containing: str = "") -> Table:
    """The latest first."""
    rows: list[list[Cell]] = []
    for row in trace[::-1]:
        sentence = _sentence(diagram, calendars, row)
        if sentence and containing.strip().casefold() in sentence.casefold():
            rows.append([float(row["time"]), sentence])
    columns = [Column("Time", "The clock", 3), Column("What happened", "The latest is at the top")]
    return Table("Trace", columns, rows)


def _sentence(diagram: Diagram, calendars: Sequence[Calendar], row: np.void) -> str:
    happening = Happening(row["happening"])
    if happening is Happening.WARM_UP:
        return "The warm-up ends, and the statistics restart"
    if happening is Happening.HOURS:
        return f"The hours of {calendars[row['link']].name} {'end' if row['value'] else 'begin'}"
    node = diagram.nodes[row["node"]].name
    value = readable(row["value"])
    amount = readable(row["amount"])
    if happening is Happening.FILL:
        return f"{node} begins with {value}" if row["value"] else ""
    if happening is Happening.START:
        return f"{node}({int(row['amount']) - 1}) starts, and will take {value}"
    if happening is Happening.END:
        return f"{node}({int(row['amount']) - 1}) ends"
    if happening in (Happening.PAUSE, Happening.RESUME):
        is_repair = bool(row["link"] == NO_LINK)
        instance = instance_label(node, int(row["amount"]) - (not is_repair), is_repair)
        return f"{instance} {'stands still' if happening is Happening.PAUSE else 'goes on'}, with {value} left"
    if happening in _OF_UNITS:
        return _OF_UNITS[happening].format(unit=f"{node} {amount}", time=value)
    if row["link"] == NO_LINK:
        verb = "takes 1 from" if happening is Happening.DRAW else "returns 1 to"
        return f"A repair {verb} {node}, which now holds {value}"
    link = diagram.links[row["link"]]
    if happening is Happening.DRAW:
        return f"{link.target} takes {amount} from {node}, which leaves {value}"
    if happening is Happening.RELEASE:
        return f"{link.source} releases {amount} to {node}, which now holds {value}"
    return f"{link.source} chooses {node}" if isinstance(diagram.node(link.source), Fork) else ""
