"""The remarks beside the Queues are made in the background, so the window only has to find them."""

import gc
import weakref

from ezstrobe_gui.engine.control import Control
from ezstrobe_gui.kinds.diagram import queue_remarks
from ezstrobe_gui.kinds.diagram.live import first_glimpse
from tests.builders import waiting_line


def test_a_glimpse_brings_its_remarks_and_they_do_not_keep_it_alive(monkeypatch):
    run = first_glimpse(waiting_line(1, 0.5, run={"time_limit": 50, "seed": 1}), Control())
    monkeypatch.setattr(queue_remarks, "_remark", None)
    assert queue_remarks.queue_remarks(run)[run.model.node("Servers").key].lines[0].endswith("% busy")
    alive = weakref.ref(run)
    del run
    gc.collect()
    assert alive() is None
