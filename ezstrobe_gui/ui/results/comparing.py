"""Compares this model with another, such as one road against two."""

from ...errors import FileError
from ...exhibits.sections import Exhibit
from ...kinds import ezs
from ...kinds.deciding import compare_models
from ...kinds.run import RunOptions
from ...model.base import Model
from ...model.overrides import with_overrides
from ...studies.comparison import Comparison
from ...studies.reports.comparison import comparison_sentences, comparison_table
from ...studies.reports.samples import with_captions
from ..document.changes import Change
from ..document.panel import STALE, Panel
from ..document.tab import AnyTab, Question
from ..document.workspace import Workspace
from ..kit import dialogs
from ..kit.exhibits import Exhibits
from ..kit.widgets.controls import Chooser, Warnings
from ..kit.widgets.plain import button, label, row

COMPARISON = Question[tuple[Comparison, str, str]]("comparison")
"""With the names of the two."""
_FROM_A_FILE = "A file…"
_INVITATION = (
    "Save a copy of the model under another name, change it, and compare the two here.\n"
    "Both run on the same random numbers, so even a small difference shows."
)


class ComparePanel(Panel[AnyTab]):
    title = "Compare two"
    changes = Change.STUDY | Change.STALENESS | Change.FILE
    serves = Model
    answers = (COMPARISON,)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.other = Chooser("The other model", lambda: None, width=220)
        self.run_button = button("Compare", self._compare, "primary")
        self.warnings = Warnings()
        self.exhibits = Exhibits()
        self.body.addLayout(row(label("This model (A) against (B)"), self.other, self.run_button, None))
        self.body.addWidget(self.warnings)
        self.body.addWidget(self.exhibits, 1)

    def _others(self) -> list[AnyTab]:
        return [tab for tab in self.workspace.tabs if tab is not self.tab and tab.kind is self.tab.kind]

    def refresh(self, changes: Change) -> None:
        answer = self.tab.answers.get(COMPARISON)
        found = self.tab.answer(COMPARISON)
        self.other.offer([*(tab.document.name for tab in self._others()), _FROM_A_FILE])
        self.warn(f"{STALE} Press Compare to run again." if found and self.tab.is_stale(COMPARISON) else "")
        self.warnings.tell(found[0].warnings if found else [])
        shown: list[Exhibit] = (
            [*comparison_sentences(*found), with_captions(comparison_table(found[0]))] if found else []
        )
        self.exhibits.present(shown or [answer.failure if answer else _INVITATION])

    def _second(self) -> tuple[Model, str] | None:
        if (number := self.other.currentIndex()) < len(others := self._others()):
            return others[number].document.model, others[number].document.stem
        paths = dialogs.files_to_open(self, "Compare with", "EZStrobe models (*.ezs)")
        return (ezs.load(paths[0]), paths[0].stem) if paths else None

    def _compare(self) -> None:
        tab = self.tab
        tab.flushing.emit()
        try:
            second = self._second()
        except FileError as error:
            self.warn(str(error))
            return
        if second:
            first = with_overrides(tab.document.model, seed=tab.study_seed)
            options = RunOptions(level=tab.level)
            names = (tab.document.stem, second[1]) if tab.document.stem != second[1] else ("A", "B")
            tab.ask(COMPARISON, lambda control: (compare_models(first, second[0], control, options), *names))
