import json
import os
import subprocess
import sys

from ezstrobe_gui.files import examples
from ezstrobe_gui.ui.document.safekeeping import abandoned_work
from ezstrobe_gui.ui.document.spares import Spare

HOLDER = """
import sys
from ezstrobe_gui.files import examples
from ezstrobe_gui.kinds import ezs
from ezstrobe_gui.ui.document.spares import Spare
from ezstrobe_gui.ui.document.safekeeping import Claim
claim = Claim(Spare())
assert claim.take()
claim.spare.write(ezs.load(examples.paths()[0]), "Theirs", None)
print("holding", flush=True)
sys.stdin.read()
"""


def test_two_first_runs_fill_one_kernel_cache_at_once(tmp_path):
    command = [sys.executable, "-m", "ezstrobe_gui", "run", examples.paths()[0], "--seed", "5", "--format", "json"]
    environment = os.environ | {"EZSTROBE_CACHE": str(tmp_path / "cache")}
    racing = [subprocess.Popen(command, env=environment, stdout=subprocess.PIPE) for _ in range(2)]
    reports = [json.loads(process.communicate()[0]) for process in racing]
    written = {path: path.stat().st_mtime_ns for path in (tmp_path / "cache").rglob("*.nbc")}
    reports.append(json.loads(subprocess.run(command, env=environment, capture_output=True, check=True).stdout))

    assert reports[0] == reports[1] == reports[2]
    assert reports[0]["queues"]["DumpdSoil"]["CurCount"] == 990
    assert written
    assert written == {path: path.stat().st_mtime_ns for path in (tmp_path / "cache").rglob("*.nbc")}, (
        "it compiled again"
    )


def test_the_work_of_a_copy_is_recovered_only_once_that_copy_is_gone(qapp):
    with subprocess.Popen([sys.executable, "-c", HOLDER], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        assert other.stdout.readline().strip() == b"holding"
        assert len(Spare.all()) == 1
        assert list(abandoned_work()) == []
        other.kill()
    ((document, claim),) = abandoned_work()
    assert document.name == "Theirs"
    assert list(abandoned_work()) == [], "a third copy took it too"
    claim.release()
