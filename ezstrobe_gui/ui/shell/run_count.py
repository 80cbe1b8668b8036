"""Holds the chooser beside the Run button, which says how many times to run."""

from ...model.overrides import with_overrides
from ...words import counted
from ..document.changes import Change
from ..document.workspace import Workspace
from ..kit.widgets.controls import Chooser

_USUAL_COUNTS = (1, 10, 30, 100, 200, 1000, 10_000)


def _caption(count: str) -> str:
    return counted(int(count), "run")


class RunCount(Chooser):
    """Shows and edits the number of replications of the current model."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Number of runs", self._chosen, width=112, captions=_caption)
        self.setToolTip("One run is one throw of the dice. Many give a mean, and how sure it is.")
        self._workspace = workspace
        workspace.changed.connect(self._reflect)
        self._reflect(Change.MODEL)

    def _reflect(self, changes: Change) -> None:
        tab = self._workspace.tab
        if changes & Change.MODEL:
            count = tab.document.model.run.replications if tab else 1
            counts = sorted({*_USUAL_COUNTS, count})
            self.offer([str(each) for each in counts], str(count))
            self.setEnabled(tab is not None)

    def _chosen(self) -> None:
        if tab := self._workspace.tab:
            model = with_overrides(tab.document.model, replications=int(self.currentText()))
            tab.document.edit("Edit replications", model)
            tab.setFocus()
