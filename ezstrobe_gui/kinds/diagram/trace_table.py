"""The kernel's trace, in words."""

import numpy as np

from ...datatypes import Records
from ...engine.kernel.codes import Happening
from ...exhibits.tables import Cell, Column, Table, readable
from ...model.diagram import Diagram
from ...model.elements import Fork


def trace_table(diagram: Diagram, trace: Records, containing: str = "") -> Table:
    """The latest first."""
    rows: list[list[Cell]] = []
    for row in trace[::-1]:
        sentence = _sentence(diagram, row)
        if sentence and containing.strip().casefold() in sentence.casefold():
            rows.append([float(row["time"]), sentence])
    columns = [Column("Time", "The clock", 3), Column("What happened", "The latest is at the top")]
    return Table("Trace", columns, rows)


def _sentence(diagram: Diagram, row: np.void) -> str:
    happening = Happening(row["happening"])
    if happening is Happening.WARM_UP:
        return "The warm-up ends, and the statistics restart"
    node, value, amount = diagram.nodes[row["node"]].name, readable(row["value"]), readable(row["amount"])
    if happening is Happening.FILL:
        return f"{node} begins with {value}" if row["value"] else ""
    if happening is Happening.START:
        return f"{node}({int(row['amount']) - 1}) starts, and will take {value}"
    if happening is Happening.END:
        return f"{node}({int(row['amount']) - 1}) ends"
    link = diagram.links[row["link"]]
    if happening is Happening.DRAW:
        return f"{link.target} takes {amount} from {node}, which leaves {value}"
    if happening is Happening.RELEASE:
        return f"{link.source} releases {amount} to {node}, which now holds {value}"
    return f"{link.source} chooses {node}" if isinstance(diagram.node(link.source), Fork) else ""
