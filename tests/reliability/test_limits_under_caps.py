"""Each limit refuses in a process whose memory and processor time are capped, so a runaway would be killed."""

import io
import json
import subprocess
import sys
import zipfile

import pytest

import ezstrobe_gui as ez
from tests.builders import chain, combi, content, cycle, normal, queue

CAPPED = """
import contextlib, io, json, resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (2 << 30, 2 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
from ezstrobe_gui.cli.main import main
answers = {}
for name, arguments in json.loads(sys.argv[1]).items():
    with contextlib.redirect_stderr(io.StringIO()) as errors:
        answers[name] = main(arguments), errors.getvalue()
print(json.dumps(answers))
"""


def working(duration, *, draw=None, **keys):
    links = [{"from": "Crew", "to": "Work", **(draw or {})}, {"from": "Work", "to": "Crew"}]
    return json.dumps(content([queue("Crew", 1, **keys), combi("Work", duration)], links)).encode()


def bomb(part):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(part, b" " * (51 << 20))
    return packed.getvalue()


def doubling_normals():
    nodes = [queue("Once", 1), combi("Begin"), normal("Split")]
    return json.dumps(content(nodes, [*chain("Once", "Begin", "Split", "Split"), *chain("Split", "Split")])).encode()


def doubling_results():
    results = {"R0": "SimTime"} | {f"R{n + 1}": f"R{n}+R{n}" for n in range(60)}
    return json.dumps(content([queue("Q")], results=results)).encode()


CASES = {
    "file.ezs": (lambda: b"{" + b" " * (51 << 20), ["50 MB"]),
    "workbook.xlsx": (lambda: bomb("xl/worksheets/sheet1.xml"), ["50 MB"]),
    "drawing.vsdm": (lambda: bomb("visio/pages/page1.xml"), ["50 MB"]),
    "nodes.ezs": (lambda: json.dumps(content([queue(f"Q{n}") for n in range(50_001)])).encode(), ["50,000 nodes"]),
    "long.ezs": (lambda: working("1+" * 50_000 + "1"), ["Work", "100,000 characters"]),
    "deep.ezs": (lambda: working("(" * 20_000 + "1" + ")" * 20_000), ["Work", "100 levels"]),
    "results.ezs": (doubling_results, ["Result", "1,000,000 terms"]),
    "instances.ezs": (lambda: working(1, draw={"amount": 0}), ["Work", "1,000,000 are running"]),
    "normals.ezs": (doubling_normals, ["Split", "1,000,000 are running"]),
    "frozen.ezs": (lambda: working(0), ["Work", "10,000,000 times"]),
    "bins.ezs": (lambda: working(1, histogram={"bins": 10**12, "from": 0, "to": 1}), ["Crew", "10,000"]),
}


@pytest.fixture(scope="module")
def answers(tmp_path_factory):
    ez.simulate(cycle(), time_limit=1)  # Compiling is not what the caps are for.
    folder, commands = tmp_path_factory.mktemp("limits"), {}
    for name, (make, _) in CASES.items():
        (folder / name).write_bytes(make())
        is_model = name.endswith(".ezs")
        commands[name] = (
            ["run", str(folder / name)] if is_model else ["import", str(folder / name), str(folder / "out.ezs")]
        )
    done = subprocess.run([sys.executable, "-c", CAPPED, json.dumps(commands)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
@pytest.mark.parametrize("name", CASES)
def test_it_refuses_and_names_the_cause(answers, name):
    status, message = answers[name]
    assert status == 1
    assert all(words in message for words in CASES[name][1]), message
    assert len(message) < 2000
