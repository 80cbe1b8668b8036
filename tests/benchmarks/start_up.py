"""How long a command and the window take to start, each in a new process."""

import compileall
import os
import subprocess
import sys
import tempfile

import ezstrobe_gui
from ezstrobe_gui.files import examples
from tests.benchmarks.comparison import Ratio, in_turn, seconds

_UNTIL_PAINTED = """
import os
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
def leave():
    for window in QApplication.topLevelWidgets():
        window.isVisible() and window.grab()
    os._exit(0)
"""
_EMPTY = """
import pyqtgraph
application = QApplication([])
window = pyqtgraph.PlotWidget()
window.show()
QTimer.singleShot(0, leave)
application.exec()
"""
_OURS = """
import sys
from ezstrobe_gui.cli.main import main
run = QApplication.exec
QApplication.exec = lambda *_: (QTimer.singleShot(0, leave), run())
main(sys.argv[1:])
"""


def timed(*arguments):
    def work():
        with tempfile.TemporaryDirectory() as home:
            environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "EZSTROBE_HOME": home}
            subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, check=True)

    return lambda: seconds(work)


def measure():
    compileall.compile_dir(ezstrobe_gui.__path__[0], quiet=1)  # As installing does, and as the others are.
    example = str(examples.paths()[0])
    pairs = in_turn(timed("-m", "ezstrobe_gui", "run", example), timed("-c", "import numba, scipy.stats"))
    yield Ratio("ezstrobe run on the earthmoving example, against importing numba and scipy.stats", "s", 1, pairs)
    pairs = in_turn(timed("-c", _UNTIL_PAINTED + _OURS, example), timed("-c", _UNTIL_PAINTED + _EMPTY))
    yield Ratio("Start to a painted window with that example, against an empty pyqtgraph window", "s", 2, pairs)
