import numpy as np
import pytest

from ezstrobe_gui.model.overrides import with_overrides
from ezstrobe_gui.ui.diagram.panels.values import ValuesPanel
from ezstrobe_gui.ui.document.document import Document
from tests.builders import cycle


def test_a_typed_correlation_reaches_the_replications(student):
    model = with_overrides(
        cycle(parameters={"Rain": "Normal[0,1]", "Mud": "Normal[0,1]"}), replications=2000, seed=1, time_limit=5
    )
    student.window.files.show(Document(model))
    student.panel(ValuesPanel).add_correlation()
    student.settle()
    student.type("-0.8\n")
    samples = student.run().samples
    assert np.corrcoef(samples["Rain"], samples["Mud"])[0, 1] == pytest.approx(-0.8, abs=0.03)
