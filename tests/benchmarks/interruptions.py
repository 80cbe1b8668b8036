"""What a start costs with a calendar and breakdowns."""

import ezstrobe_gui as ez
from ezstrobe_gui.model.edits import add, with_field
from ezstrobe_gui.model.elements import Breakdowns, Calendar, Resource
from tests.benchmarks.comparison import Ratio, in_turn
from tests.benchmarks.release import PLAIN_EARTHMOVING
from tests.benchmarks.resources import cost_of_a_start


def measure():
    plain = ez.load(PLAIN_EARTHMOVING)
    plain = with_field(plain, plain.node("SoilInStkPl").key, "initial", "100000")
    lunch = Calendar(name="Shift", off=((240, 270), (510, 1440)), period=1440, rule="pause")
    model = with_field(add(plain, lunch), plain.run.key, "hours", "Shift")
    wear = Resource(breakdowns=Breakdowns(between="Exponential[180]", repair="15"))
    for home in ("TrkWtLd", "WhlLdrIdle"):
        model = with_field(model, model.node(home).key, "resource", wear)
    pairs = in_turn(cost_of_a_start(model, 200), cost_of_a_start(plain, 200), 21)
    yield Ratio("A start with a shift that pauses and with breakdowns of every unit, against none", "ns", 2, pairs)
