import subprocess
import sys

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
