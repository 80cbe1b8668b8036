"""Beside the Run button: how many times to run."""

from ...model.overrides import with_overrides
from ...words import counted
from ..document.changes import Change
from ..document.workspace import Workspace
from ..kit.widgets.controls import Chooser

_USUAL = (1, 10, 30, 100, 200, 1000, 10_000)


class RunCount(Chooser):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Number of runs", self._chosen, width=112, captions=lambda count: counted(int(count), "run"))
        self.setToolTip("One run is one throw of the dice. Many give a mean, and how sure it is.")
        self._workspace = workspace
        workspace.changed.connect(self._reflect)
        self._reflect(Change.MODEL)

    def _reflect(self, changes: Change) -> None:
        tab = self._workspace.tab
        if changes & Change.MODEL:
            count = tab.document.model.run.replications if tab else 1
            self.offer(list(map(str, sorted({*_USUAL, count}))), str(count))
            self.setEnabled(tab is not None)

    def _chosen(self) -> None:
        if tab := self._workspace.tab:
            model = tab.document.model
            tab.document.edit("Edit replications", with_overrides(model, replications=int(self.currentText())))
            tab.setFocus()
