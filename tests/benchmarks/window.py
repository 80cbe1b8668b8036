"""How the window keeps up: while a node is dragged, and while every core runs a model."""

import os
import statistics
import tempfile
import time

from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtTest import QTest

from ezstrobe_gui.files import examples
from ezstrobe_gui.kinds.ezs import load
from ezstrobe_gui.model.overrides import with_overrides
from ezstrobe_gui.ui.document.document import Document
from ezstrobe_gui.ui.document.tasks import Task, stop_all
from ezstrobe_gui.ui.shell.app import application
from ezstrobe_gui.ui.shell.window import Window
from tests.benchmarks.comparison import Ratio, in_turn, seconds
from tests.benchmarks.scaling import ring


def longest_pause(until):
    """In milliseconds, between ticks of a timer, until the condition holds."""
    loop, timer, ticks = QEventLoop(), QTimer(interval=2), [time.perf_counter()]
    timer.timeout.connect(lambda: (ticks.append(time.perf_counter()), until(ticks[-1] - ticks[0]) and loop.quit()))
    timer.start()
    loop.exec()
    timer.stop()
    return 1000 * max(b - a for a, b in zip(ticks, ticks[1:], strict=False))  # noqa: RUF007


def settle(window):
    longest_pause(lambda passed: passed > 0.5 and not any(task.busy for task in window.findChildren(Task)))


def frame_while_dragging(window, nodes):
    tab = window.files.show(Document(ring(nodes, run={"time_limit": 10})))
    canvas = tab.canvas

    def milliseconds():
        window.workspace.setCurrentWidget(tab)
        # The link that closes the ring is out of sight here, so both sizes paint the same picture.
        centre = tab.document.model.node("Work9").centre
        canvas.set_zoom(1)
        canvas.centerOn(*centre)
        settle(window)
        start, times = canvas.position_of(complex(*centre)), []
        QTest.mousePress(canvas.viewport(), Qt.MouseButton.LeftButton, pos=start)
        for step in range(40):
            place = start + QPoint(10 + 3 * step, -step)
            times.append(
                seconds(lambda at=place: (QTest.mouseMove(canvas.viewport(), at), canvas.viewport().repaint()))
            )
        assert canvas.mirror.previewing
        canvas.cancel()
        QTest.mouseRelease(canvas.viewport(), Qt.MouseButton.LeftButton, pos=start)
        return 1000 * statistics.median(times)

    return milliseconds


def while_running(window):
    """The longest pause during a run and when idle, and how long Stop took to bring the results."""
    tab = window.files.show(Document(with_overrides(load(examples.paths()[0]), replications=1_000_000)))
    for _ in range(5):
        settle(window)
        idle = longest_pause(lambda passed: passed > 1)
        tab.run()
        busy = longest_pause(lambda passed: passed > 2)
        assert tab.task.busy
        tab.task.stop()
        yield busy, idle, 1000 * seconds(lambda: longest_pause(lambda _: not tab.task.busy))


def measure():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as home:
        os.environ["EZSTROBE_HOME"] = home
        application()
        window = Window()
        window.showNormal()
        window.resize(1366, 768)
        pairs = in_turn(frame_while_dragging(window, 1000), frame_while_dragging(window, 100), 11)
        yield Ratio("A frame while dragging a node, at 1,000 nodes against 100", "ms", 2, pairs)
        rounds = list(while_running(window))
        pauses, stops = [(busy, idle) for busy, idle, _ in rounds], [(stop, idle) for _, idle, stop in rounds]
        yield Ratio(
            "The window's longest pause with all cores running, against idle", "ms", 100, pauses, as_difference=True
        )
        yield Ratio("From Stop to the results, against the longest idle pause", "ms", 100, stops, as_difference=True)
        for tab in window.workspace.tabs:
            window.workspace.remove(tab)
        stop_all()
