"""How runs end. Every duration is constant, so each ending was worked out by hand."""

import pickle

import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.kinds.registry import kind_of, run_model
from tests.builders import chain, combi, diagram, fork, link, normal, queue
from tests.cli.calling import example

OUTPUT = {"unit": "m3"}
CLOCK = [queue("Tick", 1), combi("Day", 7)], chain("Tick", "Day", "Tick")


def haul(soil=100, trucks=2, output=OUTPUT, more=((), ()), load=None, **run):
    """With one truck, load n is dumped at 10 n - 3, and the truck is home at 10 n."""
    nodes = [queue("Soil", soil), queue("Trucks", trucks), combi("Load", 2, **(load or {})), normal("Haul", 5)]
    nodes += [normal("Return", 3), queue("Dumped", output=output)]
    links = [link("Soil", "Load", condition=">=10", amount=10), link("Haul", "Dumped", amount=10)]
    links += chain("Trucks", "Load", "Haul", "Return", "Trucks")
    return diagram([*nodes, *more[0]], [*links, *more[1]], run=run, time_unit="minutes")


def wall(bricks, mortar, mixer=False, target="", **run):
    nodes = [queue("Bricks", bricks), queue("Mortar", 0 if mixer else mortar), queue("Mason", 1), combi("Lay", 4)]
    nodes.append(queue("Wall", output={"target": target}))
    links = [link("Bricks", "Lay", condition=">=50", amount=50), *chain("Mortar", "Lay", "Wall")]
    links += chain("Mason", "Lay", "Mason")
    if mixer:  # It keeps three batches ready, from the cement or from nothing.
        nodes += [queue("Mixer", 1), combi("Mix", 1)]
        links += [
            *chain("Mixer", "Mix", "Mixer"),
            link("Mix", "Mortar"),
            link("Mortar", "Mix", condition="<3", amount=0),
        ]
        if mortar:
            nodes.append(queue("Cement", mortar))
            links.append(link("Cement", "Mix"))
    return diagram(nodes, links, run=run)


def bank(tellers, closes="", **run):
    nodes = [queue("Next", 1), combi("Arrive", 2, semaphore=closes), queue("Line"), queue("Tellers", tellers)]
    nodes += [combi("Serve", 1), queue("Served")]
    links = (
        chain("Next", "Arrive", "Next")
        + chain("Arrive", "Line", "Serve", "Served")
        + chain("Tellers", "Serve", "Tellers")
    )
    return diagram(nodes, links, run=run)


def endless(more=((), ()), initial_pile=0, **run):
    nodes = [queue("Dozer", 1), combi("Push", 3), queue("Pile", initial_pile), queue("Loader", 1), combi("Load", 1)]
    links = (
        chain("Dozer", "Push", "Dozer") + chain("Push", "Pile", "Load", "Dumped") + chain("Loader", "Load", "Loader")
    )
    return diagram([*nodes, queue("Dumped"), *more[0]], [*links, *more[1]], run=run)


def rework(end):
    nodes = [queue("Joints", 20), queue("Welder", 1), combi("Weld", 1), fork("Check"), end]
    links = chain("Joints", "Weld", "Check") + chain("Welder", "Weld", "Welder")
    return nodes, [*links, link("Check", "Joints", weight=1), link("Check", end["name"], weight=2)]


LUNCH = (
    [queue("Once", 1), combi("Eat", 5), queue("Fed")],
    chain("Once", "Eat", "Fed") + chain("Loader", "Eat", "Loader"),
)
UNCOLLECTED = [queue("Soil", 3), queue("Truck", 1), combi("Load", 2), normal("Trip", 8)]
UNCOLLECTED = UNCOLLECTED, [link("Soil", "Load"), *chain("Truck", "Load", "Trip", "Truck")]
SECOND_JOB = [queue("Pipes", 9), queue("Fitters", 0), combi("Fit"), queue("Laid")]
SECOND_JOB = SECOND_JOB, chain("Pipes", "Fit", "Laid") + chain("Fitters", "Fit", "Fitters")

ENDINGS = {
    "the soil runs out": ("finished", haul()),
    "a remainder is too small for a load": ("finished", haul(soil=107)),
    "the last truck is driving home": ("finished", haul(trucks=1, time_limit=98)),
    "the last load is on its way": ("cut_off", haul(trucks=1, time_limit=96)),
    "soil is left at the limit": ("cut_off", haul(time_limit=20)),
    "there are no trucks": ("stalled", haul(trucks=0)),
    "there is less than one load": ("stalled", haul(soil=9)),
    "a semaphore shuts with soil left": ("stalled", haul(load={"semaphore": "Dumped.CurCount<30"})),
    "a clock outlives the work": ("finished", haul(more=CLOCK, time_limit=500)),
    "a clock outlives a stall": ("stalled", haul(trucks=0, more=CLOCK, time_limit=500)),
    "a stop on the output is met": ("finished", haul(stop_queue={"name": "Dumped", "content": 30})),
    "a target is met, and the run goes on": ("finished", haul(output={"target": 30}, time_limit=30)),
    "a target is met before the warm-up ends": ("finished", haul(output={"target": 30}, warm_up=25, time_limit=30)),
    "a target is met across the warm-up": ("finished", haul(output={"target": 100}, warm_up=25)),
    "a target is one load too far": ("stalled", haul(output={"target": 101}, warm_up=25)),
    "a target is not met by the limit": ("cut_off", haul(output={"target": 90}, time_limit=30)),
    "a second job has no crew": ("stalled", haul(output=None, more=SECOND_JOB)),
    "mortar is spare": ("finished", wall(1000, 200)),
    "mortar and cement are spare": ("finished", wall(1000, 200, mixer=True)),
    "an endless mixer has mortar to spare": ("finished", wall(1000, 0, mixer=True)),
    "a target says that the mortar was too little": ("stalled", wall(1000, 15, target=20)),
    "a target says that it was enough": ("finished", wall(10000, 3, target=3)),
    "a dozer never stops": ("open", endless(time_limit=50)),
    "a pile that is refilled is no stock": ("open", endless(initial_pile=500, time_limit=50)),
    "one lunch is no job": ("open", endless(LUNCH, time_limit=50)),
    "a count to stop at is not reached": (
        "cut_off",
        endless(time_limit=50, stop_activity={"name": "Load", "starts": 99}),
    ),
    "a guard on a line is not reached": ("open", endless(time_limit=50, stop_when="Pile.CurCount>99")),
    "a bank stays open": ("open", bank(1, time_limit=50)),
    "a bank has no teller": ("stalled", bank(0, time_limit=50)),
    "a bank closes its door": ("finished", bank(1, "Arrive.TotInst<5")),
    "a bank with no teller closes its door": ("stalled", bank(0, "Arrive.TotInst<5")),
    "rework ends in a Queue": ("finished", diagram(*rework(queue("Good")))),
    "rework is cut off": ("cut_off", diagram(*rework(queue("Good")), run={"time_limit": 10})),
    "rework that no Queue collects is cut off": ("cut_off", diagram(*rework(normal("Ship")), run={"time_limit": 10})),
    "nothing collects the work": ("finished", diagram(*UNCOLLECTED, run={"time_limit": 25})),
    "nothing collects the work, and some is left": ("cut_off", diagram(*UNCOLLECTED, run={"time_limit": 15})),
    "there are only Parameters": ("finished", diagram(parameters={"x": "Rnd[]"})),
}


@pytest.mark.parametrize("case", ENDINGS)
def test_the_ending(case):
    ending, model = ENDINGS[case]
    outcome = ez.simulate(model, seed=1, replications=3)
    assert {name for name, count in outcome.endings.items() if count} == {ending}
    assert outcome.summary["Finished"].mean == (ending in ("finished", "open"))
    takes = any("The work takes" in words for words in outcome.answer)
    assert takes == (ending == "finished" and bool(model.nodes))
    assert any("stall" in warning for warning in outcome.warnings) == (ending == "stalled")


def test_a_target_gives_the_time_at_which_it_was_met_and_does_not_stop_the_run():
    outcome = ez.simulate(haul(trucks=1, output={"target": 30}))
    assert (outcome.time, outcome.summary["FinishTime"].mean) == (100, 27)
    assert outcome.answer[0].startswith("The work takes 27 minutes. That is when the target is met.")


def test_a_clock_that_outlives_the_work_changes_neither_its_time_nor_its_rate():
    outcome = ez.simulate(haul(trucks=1, more=CLOCK, time_limit=500))
    assert outcome.answer[0] == "The work takes 97 minutes."
    assert outcome.answer[1] == f"The production of Dumped is {60 * 100 / 97:.4g} m3 per hour."
    assert "The real work ended at time 97. Only Day kept the run going" in outcome.warnings[0]


def test_a_result_can_read_finished_but_a_duration_cannot():
    nodes, links = UNCOLLECTED
    model = diagram(nodes, links, results={"OnTime": "Finished & SimTime <= 99"})
    assert [ez.simulate(model, time_limit=limit).results["OnTime"] for limit in (15, 50)] == [0, 1]
    with pytest.raises(ez.ModelError, match=r"Normal Late, duration .* only once the run is over"):
        ez.simulate(diagram([*nodes, normal("Late", "OnTime")], links, results={"OnTime": "Finished"}))


def test_the_users_own_names_win():
    outcome = ez.simulate(diagram(*UNCOLLECTED, parameters={"Finished": 7}, results={"WorkTime": "2*Finished"}))
    assert (outcome.summary["Finished"].mean, outcome.summary["WorkTime"].mean) == (7, 14)
    assert outcome.endings["finished"] == 1


def test_spare_stock_is_told_of_and_a_target_is_offered():
    run = run_model(wall(1000, 200))
    assert "leaves 180 in Mortar" in kind_of(run.model).answer(run)[0]
    (offer,) = run.findings
    assert not offer.is_warning and offer.remedy.edit(run.model).node("Wall").target == "20"


def test_a_negative_target_is_an_error_at_its_place():
    with pytest.raises(ez.ModelError, match='Queue Dumped, target "-5": It is negative'):
        ez.simulate(haul(output={"target": -5}))


@pytest.mark.parametrize("name", ["highway", "seven-crews", "small-design"])
def test_a_generated_diagram_states_its_target(name):
    plan = ez.load(example(name))
    generated = kind_of(plan).diagram(plan, Control())
    assert any(getattr(node, "target", "") for node in generated.nodes)
    outcome = ez.simulate(generated, seed=1, replications=20)
    assert outcome.endings["finished"] == 20
    assert outcome.samples["FinishTime"] == pytest.approx(outcome.samples["SimTime"])
    assert ez.simulate(generated, seed=1, replications=20, time_limit=1).endings["cut_off"] == 20


def test_an_outcome_can_be_sent_to_another_process_with_its_trials():
    copy = pickle.loads(pickle.dumps(ez.simulate(haul(trucks=1))))
    assert (copy.bottleneck, copy.gains["Trucks"].mean) == ("Trucks", pytest.approx(100))
