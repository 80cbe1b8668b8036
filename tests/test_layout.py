"""What import-linter cannot say about the layout."""

import json
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

import ezstrobe_gui as ez
from ezstrobe_gui.files.codecs import TEXT
from ezstrobe_gui.kinds.plan.keys import PREDECESSORS, plan_keys
from ezstrobe_gui.kinds.registry import KINDS, PLAN_KINDS
from ezstrobe_gui.kinds.schedule.kind import ScheduleKind
from ezstrobe_gui.kinds.schedule.model import Schedule, ScheduledJob
from tests.cli.calling import answer, call

PACKAGE = Path(ez.__file__).parent


def test_no_module_is_in_a_circle_even_with_its_own_package():
    graph = grimp.build_graph("ezstrobe_gui", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(imports)


def test_no_folder_is_crowded():
    sizes = {str(folder.parent): len(list(folder.parent.glob("*.py"))) for folder in PACKAGE.rglob("__init__.py")}
    assert {folder: size for folder, size in sizes.items() if size > 22} == {}


@dataclass(frozen=True, kw_only=True)
class Relay(Schedule):
    kind = "relay"


class RelayKind(ScheduleKind):
    model, noun = Relay, "relay race"
    keys = plan_keys(Relay, ScheduledJob, {"duration": TEXT} | PREDECESSORS, {}, {})


def test_a_fifth_kind_needs_only_to_be_registered(monkeypatch, tmp_path):
    monkeypatch.setitem(KINDS, "relay", RelayKind())
    monkeypatch.setitem(PLAN_KINDS, "relay", RelayKind())
    table, path = tmp_path / "legs.csv", tmp_path / "legs.ezs"
    table.write_text("ID,Duration,Predecessors\nA,2,\nB,3,A\n")
    assert "a relay race with 2 activities" in call("import", table, path, "--as", "relay")[1]
    assert json.loads(path.read_bytes())["kind"] == "relay"
    assert (
        answer("run", path)["summary"]["Duration"]["mean"] == ez.simulate(ez.load(path)).summary["Duration"].mean == 5
    )
