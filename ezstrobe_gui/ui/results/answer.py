"""Shows the answer of a diagram's run in sentences, with its warnings. Its figures stand in the strip below."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QLabel, QPushButton, QWidget

from ...kinds.diagram.answer import answer
from ...kinds.diagram.finding import Finding, Remedy, as_it_stands
from ...kinds.diagram.report import stop_sentences
from ...kinds.diagram.run import DiagramRun
from ...kinds.run import RunWarning
from ...model import edits
from ...model.checks import Problem
from ...words import first_lines
from ..document.changes import EVERYTHING, Change
from ..document.offers import offers_of
from ..document.panel import RunPanel
from ..document.workspace import Workspace
from ..kit.widgets.plain import IconButton, Scroller, button, column, holding, label, menu_text, row

_MOST_WARNINGS = 50
_MOST_ERRORS = 20


class AnswerPanel(RunPanel):
    """Says what the last run found, or why it failed, with buttons that act on each warning."""

    title = "Answer"
    changes = Change.RESULTS | Change.STALENESS | Change.PROBLEMS
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.overview = Scroller()
        self.body.addWidget(self.overview, 1)
        self._shown: object = None
        """All that the overview was built from."""

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        outcome = self.tab.answers.get("run")
        warnings = run.warnings_in(self.tab.document.model) if run else []
        # To build it again for nothing would take a button from under the mouse.
        shown = (id(self.tab), run, self.tab.current_run, outcome, warnings)
        if shown == self._shown and changes != EVERYTHING:
            return
        self._shown = shown
        if run:
            self.overview.present(self._overview(run, warnings))
        elif outcome and outcome.failure:
            self.overview.present(_failure(outcome.errors))
        else:
            self.overview.present(_invitation())

    def _overview(self, run: DiagramRun, warnings: list[RunWarning]) -> QWidget:
        paragraphs = answer(run)
        lead = [label(words, "lead", wraps=True) for words in paragraphs[:1]]
        rest = [label(words, wraps=True) for words in paragraphs[1:]]
        notices = [self._warning(run, warning) for warning in warnings[:_MOST_WARNINGS]]
        offers = []
        if self.tab.current_run:
            offers = [self._offer(finding) for finding in run.findings if not finding.is_warning]
        parts = [*lead, *notices, *rest, *offers, *_small_print(run)]
        return holding(column(*parts, None, margin=6, spacing=6))

    def _warning(self, run: DiagramRun, warning: RunWarning) -> QWidget:
        """Makes the notice of a warning. It has buttons only while the run is that of the model as it stands."""
        if warning.problem is None or not self.tab.current_run:
            return label(warning.words, "notice", wraps=True)
        finding = _finding_of(warning.problem, run)
        text = label(warning.words, wraps=True)
        text.setIndent(4)
        dismiss = IconButton("close", "Dismiss this warning", partial(self._dismiss, finding.problem))
        line = row(text, *self._buttons(finding), dismiss, margin=4, growing=text)
        return holding(line, "notice")

    def _offer(self, finding: Finding) -> QWidget:
        """Makes the line of a finding that is only a suggestion."""
        text = label(finding.problem.message, "muted")
        return holding(row(text, *self._buttons(finding), None))

    def _buttons(self, finding: Finding) -> list[QPushButton]:
        problem = as_it_stands(finding.problem, self.tab.document.model)
        acts: dict[str, Callable[[], None]] = offers_of(self.tab.document, problem)
        if finding.replication is not None:
            acts["Show me"] = partial(self._show_where, problem, finding.replication)
        if finding.remedy:
            acts[finding.remedy.words] = partial(self._apply, problem, finding.remedy)
        return [button(menu_text(words), act) for words, act in acts.items()]

    def _show_where(self, problem: Problem, replication: int) -> None:
        self.tab.show_end_of(replication)
        self.tab.reveal(problem.element.key)

    def _apply(self, problem: Problem, remedy: Remedy) -> None:
        self.tab.document.edit(remedy.words, remedy.edit(self.tab.document.model))
        self.tab.reveal(problem.element.key)
        self.tab.said.emit(f"Done: {remedy.words}. Ctrl+Z takes it back.")

    def _dismiss(self, problem: Problem) -> None:
        document = self.tab.document
        document.edit("Dismiss warning", edits.dismiss(document.model, problem.element.key, problem.code))


def _finding_of(problem: Problem, run: DiagramRun) -> Finding:
    """Gives the run's finding of a problem. A problem of the model itself makes a finding with no remedy."""
    for finding in run.findings:
        if finding.problem is problem:
            return finding
    return Finding(problem)


def _invitation() -> QWidget:
    words = label("Press F5 to run the model. Its answer appears here.")
    centred = row(None, words, None)
    return holding(column(None, centred, None))


def _failure(errors: Sequence[str]) -> QWidget:
    heading = label("The model could not be run", "heading")
    lines = [label(line, "error", wraps=True) for line in first_lines(errors, _MOST_ERRORS, "error")]
    return holding(column(heading, *lines, None, margin=6))


def _small_print(run: DiagramRun) -> list[QLabel]:
    """Says what the figures are based on, and how the shown run ended."""
    ending = " ".join(stop_sentences(run.detail))
    if run.replications > 1:
        ending = f"Run {run.shown + 1}, with seed {run.seed}: {ending}"
    return [label(words, "muted", wraps=True) for words in (run.basis_sentence, ending)]
