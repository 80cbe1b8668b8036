"""Puts a trace into words."""

from ....engine.trace import Flow, Happened, Happening, Passage, Step, Trace, Turn
from ....exhibits.tables import Cell, Column, Table, readable
from ....model.diagram import Diagram
from ....model.elements import Fork

_OF_STEPS = {
    Happening.START: "{instance} starts, and will take {time}",
    Happening.END: "{instance} ends",
    Happening.PAUSE: "{instance} stands still, with {time} left",
    Happening.RESUME: "{instance} goes on, with {time} left",
    Happening.FAIL: "{unit} breaks down",
    Happening.REPAIR: "The repair of {unit} starts, and will take {time}",
    Happening.REPAIRED: "{unit} is repaired",
}


def trace_table(diagram: Diagram, trace: Trace, containing: str = "") -> Table:
    """Lists the sentences that contain this text, with the latest first."""
    wanted = containing.strip().casefold()
    rows: list[list[Cell]] = []
    for happened in trace:
        sentence = _sentence(diagram, happened)
        if sentence and wanted in sentence.casefold():
            rows.append([happened.time, sentence])
    rows.reverse()
    columns = [Column("Time", "The clock", 3), Column("What happened", "The latest is at the top")]
    return Table("Trace", columns, rows)


def _sentence(diagram: Diagram, happened: Happened) -> str:
    """Says what happened. It gives an empty text for what is not worth a row."""
    match happened:
        case Flow():
            return _of_flow(happened)
        case Step(instance=instance):
            unit = f"{instance.name} {readable(instance.number)}"
            time = readable(happened.time_left)
            return _OF_STEPS[happened.happening].format(instance=instance.label, unit=unit, time=time)
        case Passage(link=link):
            is_a_choice = isinstance(diagram.node(link.source), Fork)
            return f"{link.source} chooses {happened.node.name}" if is_a_choice else ""
        case Turn(is_off=True):
            return f"The hours of {happened.calendar.name} end"
        case Turn():
            return f"The hours of {happened.calendar.name} begin"
    return "The warm-up ends, and the statistics restart"


def _of_flow(flow: Flow) -> str:
    queue = flow.queue.name
    content = readable(flow.content)
    amount = readable(flow.amount)
    is_a_draw = flow.happening is Happening.DRAW
    if flow.happening is Happening.FILL:
        return f"{queue} begins with {content}" if flow.content else ""
    if flow.link is None and is_a_draw:
        return f"A repair takes 1 from {queue}, which now holds {content}"
    if flow.link is None:
        return f"A repair returns 1 to {queue}, which now holds {content}"
    if is_a_draw:
        return f"{flow.link.target} takes {amount} from {queue}, which leaves {content}"
    return f"{flow.link.source} releases {amount} to {queue}, which now holds {content}"
