"""What a picture of an animation shows besides the state of the nodes: the clock, and the colours of the units."""

from ....engine.program import Program
from ....model.diagram import Diagram
from ....model.hours.clock import Clock

_MOST_COLOURED = 40


def clock_face(diagram: Diagram, time: float) -> str:
    """Gives the day and the time of day if the model has working hours, and else the time with its unit."""
    clock = Clock.of(diagram)
    if clock:
        return clock.reading(time).capitalize()
    return f"{time:.1f} {diagram.time_unit}".strip()


def unit_colours(program: Program) -> dict[int, int]:
    """Gives the number of the resource that passes through each node and link, by their keys.

    Where several do, it is the one with the longest route.
    """
    routes = sorted(program.routes[:_MOST_COLOURED], key=lambda route: len(route.places), reverse=True)
    colours: dict[int, int] = {}
    for number, route in enumerate(routes):
        for key in route.drawn_by(program.diagram):
            colours.setdefault(key, number)
    return colours
