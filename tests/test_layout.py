"""What import-linter cannot say about the layout."""

import ast
import json
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

import ezstrobe_gui as ez
from ezstrobe_gui.files.codecs import TEXT
from ezstrobe_gui.kinds.plan.keys import PREDECESSORS, plan_keys
from ezstrobe_gui.kinds.registry import KINDS, PLAN_KINDS
from ezstrobe_gui.kinds.schedule.kind import ScheduleKind
from ezstrobe_gui.kinds.schedule.model import Schedule, ScheduledJob
from tests import plain_lines
from tests.cli.calling import answer, call

PACKAGE = Path(ez.__file__).parent


def test_no_module_is_in_a_circle_even_with_its_own_package():
    graph = grimp.build_graph("ezstrobe_gui", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(imports)


def test_no_folder_is_crowded():
    sizes = {str(folder.parent): len(list(folder.parent.glob("*.py"))) for folder in PACKAGE.rglob("__init__.py")}
    assert {folder: size for folder, size in sizes.items() if size > 22} == {}


def readers_of_sealed(paths):
    def reads_it(path):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        return any(isinstance(node, ast.Attribute) and node.attr == "sealed" for node in ast.walk(tree))

    return [path for path in paths if "sealed" in path.read_text(encoding="utf-8") and reads_it(path)]


def test_only_the_engine_reads_the_arrays_that_its_results_hold():
    readers = readers_of_sealed(PACKAGE.rglob("*.py"))
    assert readers, "The engine itself reads them, so the search must find something."
    assert [path for path in readers if PACKAGE / "engine" not in path.parents] == []


def test_each_field_of_the_kernels_records_says_what_it_is():
    fields, undescribed = 0, []
    for path in (PACKAGE / "engine" / "kernel" / "records").glob("*.py"):
        classes = [node for node in ast.parse(path.read_text(encoding="utf-8")).body if isinstance(node, ast.ClassDef)]
        for row in classes:
            for field, after in zip(row.body, [*row.body[1:], None], strict=True):
                if isinstance(field, ast.AnnAssign):
                    fields += 1
                    if not isinstance(after, ast.Expr):
                        undescribed.append(f"{row.name}.{field.target.id}")
    assert fields > 300 and undescribed == []


def test_no_line_of_the_source_has_to_be_decoded():
    assert plain_lines.faults_under(PACKAGE) == []


@pytest.mark.parametrize(
    "line",
    [
        'notes += ["late"] * is_late',
        "x = a if b else c if d else e",
        "a, b = 1, 2",
        "same = a == b not in c",
        'def f():\n    """By a tenth."""',
        "x = " + " + ".join("a" * 16),
    ],
)
def test_the_finder_of_dense_lines_notices(line):
    assert len(plain_lines.faults_in(line + "\n")) == 1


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
