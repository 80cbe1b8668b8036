"""What must hold for every kind of plan, however odd."""

import json
from itertools import combinations

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.exhibits.plots import Plot
from ezstrobe_gui.kinds.ezs import dumps, loads
from ezstrobe_gui.kinds.registry import kind_of, run_model
from ezstrobe_gui.model.checks import check
from ezstrobe_gui.model.layout import estimated_size
from ezstrobe_gui.model.overrides import with_overrides
from tests.kinds.plans import design, example, generated, repetitive, schedule

IDS = ["A", "A-1", "GLA", "GLASS", "Walls, east", 'The "core"', "基礎", "Ωμέγα", "a", "1", "A1", "Ready_A", "A_Time"]
IDS += [
    "A_Lead",
    "A_Analysis",
    "Duration",
    "Rework",
    "SimTime",
    "Normal",
    "Size",
    "<b>x</b>",
    "?",
    "x" * 90,
    "x" * 91,
    "😀",
]
QUOTED = ['"' + x.replace('"', '""') + '"' if "," in x or '"' in x else x for x in IDS]
SHARED = {"parameters": {"Size": "2"}}
POOLED = {
    "each": {"estimable": True, "needs": {"Duration": 1, "Civil, senior": 1}},
    "pools": {"Duration": 1, "Civil, senior": 2},
}
FIVE = dict.fromkeys(["Civil", "Piping", "Process", "Electrical", "Equipment"], 1)
AWKWARD = {
    "schedule": schedule(*zip(IDS, ["Size"] * 99, ["", *QUOTED], strict=False), **SHARED),
    "repetitive": repetitive(*zip(IDS, [1] * 99, [["Size"]] * 99, ["", *QUOTED], strict=False), **SHARED),
    "design": design(*zip(IDS, ["Size"] * 99, [[], *([x] for x in IDS)], strict=False), **SHARED),
}
ODD = {
    "one activity": schedule(("A", 5), replications=3),
    "no time": schedule(("A", 0), ("B", 0, "ASS"), replications=5),
    "one replication": schedule(("A", "Uniform[1,2]"), ("B", "Uniform[1,2]", "A+1"), correlations=[("A", "B", 1)]),
    "two values": schedule(("A", "Uniform[0,1]<0.5 ? 1 : 2"), ("B", 0.1, "ASS+0.1, A"), replications=50),
    "thirds": schedule(("A", "1/3"), ("B", 0.1, "A"), replications=1000),
    "one crew": repetitive(("A", 1, [5]), replications=3),
    "no work": repetitive(("A", 1, [0, 0]), ("B", 1, [0, 0], "A"), replications=3, day_cost=1),
    "constant rates": repetitive(("A", 3, [1, 2]), ("B", 7, [1, 1], "A"), replications=30, interval=0.1),
    "one sample": repetitive(("A", "Uniform[1,2]", [5, 5]), ("B", 9, [5, 5], "A"), day_cost=1),
    "one design": design(("A", 5), replications=3, pools={"Unused": 0}),
    "no design time": design(("A", 0, ["B"]), ("B", 0, ["A"]), replications=3, **POOLED),
    "five pools": design(("A", 1, ["B"]), ("B", 2, ["A"]), each={"estimable": True, "needs": FIVE}, pools=FIVE),
    "one design sample": design(("A", "Uniform[1,2]"), ("B", 2, ["A"]), **POOLED),
}
EXAMPLES = ["highway", "seven-crews", "twenty-storeys", "small-design", "plant-design"]
ALL = AWKWARD | ODD | {name: with_overrides(example(name), seed=1, replications=20) for name in EXAMPLES}


@pytest.mark.parametrize("kind", AWKWARD)
def test_a_chain_of_awkward_ids_takes_the_sum_of_its_durations(kind):
    assert ez.simulate(AWKWARD[kind]).summary["Duration"].mean == 2 * len(IDS)
    assert ez.simulate(generated(AWKWARD[kind])).results["Duration"] == 2 * len(IDS)


@pytest.mark.parametrize("name", ALL)
def test_it_is_the_same_after_saving(name):
    assert loads(dumps(ALL[name])) == ALL[name]


@pytest.mark.parametrize("name", ALL)
def test_its_diagram_has_no_problems_and_no_overlaps(name):
    diagram = generated(ALL[name])
    problems = [problem.message for problem in check(loads(dumps(diagram))) if not problem.dismissed]
    assert not [message for message in problems if "cannot all hold" not in message]
    for page in diagram.page_names:
        boxes = [(node.name, node.x, node.y, *estimated_size(node)) for node in diagram.nodes if node.page == page]
        for (a, x, y, width, height), (b, x2, y2, width2, height2) in combinations(boxes, 2):
            assert 2 * abs(x - x2) >= width + width2 or 2 * abs(y - y2) >= height + height2, (a, b)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ALL)
def test_every_section_builds_with_each_choice(name):
    run = run_model(ALL[name])
    json.dumps(run.details(), allow_nan=False)
    for section in kind_of(run.model).sections(run):
        usual = [option.default for option in section.options]
        settings = [usual]
        for place, option in enumerate(section.options):
            others = range(len(option.choices))[:3] or ([True] if option.default is False else [option.least])
            settings += [[*usual[:place], other, *usual[place + 1 :]] for other in others]
        for exhibit in (exhibit for values in settings for exhibit in section.exhibits(*values)):
            if isinstance(exhibit, Plot):
                assert exhibit.marks and exhibit.extent()
            elif isinstance(exhibit, str):
                assert "nan" not in exhibit.split()
            else:
                assert exhibit.rows and "nan" not in [
                    c.show(v) for row in exhibit.rows for c, v in zip(exhibit.columns, row, strict=True)
                ]
