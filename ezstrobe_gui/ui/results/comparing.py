"""Compares this model with another, such as one road against two."""

from typing import NamedTuple

from ...engine.control import Control
from ...errors import FileError
from ...kinds import ezs
from ...kinds.deciding import compare_models
from ...kinds.lab_report import NamedComparison
from ...kinds.run import RunOptions
from ...model.base import Model
from ...model.overrides import with_overrides
from ...studies.reports.comparison import comparison_table
from ...studies.reports.samples import with_captions
from ..document.changes import Change
from ..document.panel import STALE, Panel
from ..document.tab import AnyTab, Question
from ..document.workspace import Workspace
from ..kit import dialogs
from ..kit.exhibits import Exhibits
from ..kit.widgets.controls import Chooser, Warnings
from ..kit.widgets.plain import button, label, row

COMPARISON = Question[NamedComparison]("comparison")
_FROM_A_FILE = "A file…"
_INVITATION = (
    "Save a copy of the model under another name, change it, and compare the two here.\n"
    "Both run on the same random numbers, so even a small difference shows."
)


class _Rival(NamedTuple):
    """This is the model that the current one is compared with."""

    model: Model
    name: str


class ComparePanel(Panel[AnyTab]):
    """Runs the current model and another on the same random numbers, and shows how they differ."""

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

    def _other_tabs(self) -> list[AnyTab]:
        """Lists the other open models of the same kind."""
        return [tab for tab in self.workspace.tabs if tab is not self.tab and tab.kind is self.tab.kind]

    def refresh(self, changes: Change) -> None:
        answer = self.tab.answers.get(COMPARISON)
        found = self.tab.answer(COMPARISON)
        open_names = [tab.document.name for tab in self._other_tabs()]
        self.other.offer([*open_names, _FROM_A_FILE])
        is_stale = found is not None and self.tab.is_stale(COMPARISON)
        self.warn(f"{STALE} Press Compare to run again." if is_stale else "")
        if found:
            comparison = found.comparison
            self.warnings.tell(comparison.warnings)
            self.exhibits.present([*found.sentences, with_captions(comparison_table(comparison))])
        else:
            self.warnings.tell([])
            self.exhibits.present([answer.failure if answer else _INVITATION])

    def _choose_rival(self) -> _Rival | None:
        """Gives the chosen open model, or else asks for a file. Gives None if the user cancels."""
        tabs = self._other_tabs()
        chosen = self.other.currentIndex()
        if chosen < len(tabs):
            document = tabs[chosen].document
            return _Rival(document.model, document.stem)
        paths = dialogs.files_to_open(self, "Compare with", "EZStrobe models (*.ezs)")
        if not paths:
            return None
        return _Rival(ezs.load(paths[0]), paths[0].stem)

    def _compare(self) -> None:
        tab = self.tab
        tab.flushing.emit()
        try:
            rival = self._choose_rival()
        except FileError as error:
            self.warn(str(error))
            return
        if rival is None:
            return
        model = with_overrides(tab.document.model, seed=tab.study_seed)
        options = RunOptions(level=tab.level)
        first_name = tab.document.stem
        second_name = rival.name
        if first_name == second_name:
            first_name = "A"
            second_name = "B"

        def work(control: Control) -> NamedComparison:
            comparison = compare_models(model, rival.model, control, options)
            return NamedComparison(comparison, first_name, second_name)

        tab.ask(COMPARISON, work)
