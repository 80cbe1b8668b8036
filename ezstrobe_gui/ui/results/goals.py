"""Shows and reads a goal in the two choosers that several panels have: one of its direction, one of its measure."""

from ...formula.names import fold
from ...kinds.limits import goals_of
from ...model.base import Model
from ...studies.sampling import Goal
from ..kit.widgets.controls import Chooser

DIRECTIONS = {"Lowest": "minimize", "Highest": "maximize"}
"""For each word in the chooser, this is the direction that a study stores."""


def chosen_direction(chooser: Chooser) -> str:
    return DIRECTIONS[chooser.currentText()]


def show_direction(chooser: Chooser, goal: Goal) -> None:
    directions = list(DIRECTIONS.values())
    chooser.setCurrentIndex(directions.index(goal.direction))


def show_measure(chooser: Chooser, goal: Goal, model: Model) -> None:
    """Offers the model's measures and chooses that of the goal, which may be one that a run keeps only when asked."""
    measures = goals_of(model)
    if fold(goal.measure) not in map(fold, measures):
        measures = [goal.measure, *measures]
    chooser.offer(measures, goal.measure)
