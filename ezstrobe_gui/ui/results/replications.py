"""Many runs of a diagram: their intervals, their spread, and how many are enough."""

from collections.abc import Sequence

import numpy as np

from ...errors import ModelError
from ...exhibits.sections import Exhibit
from ...exhibits.tables import percent, readable
from ...kinds.diagram.resources.views import caveats
from ...kinds.diagram.run import DiagramRun
from ...kinds.diagram.running import open_replication
from ...model.measure_words import caption
from ...model.overrides import with_overrides
from ...studies.precision import PILOT, Precision, Tolerance
from ...studies.reports import sample_plots, samples
from ...studies.summary import chance_of_at_most, observed
from ..document.changes import Change
from ..document.panel import RunPanel
from ..document.tasks import Task
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.controls import LEVELS, Chooser, Warnings, count_in, counter, entry
from ..kit.widgets.numbers import typed_number
from ..kit.widgets.plain import button, holding, label, row

ALL, WORDS, SPREAD, ENOUGH, EACH = _SECTIONS = ("Intervals", "In words", "Spread", "How many runs?", "Each run")
_TAILS = ("two tails", "one tail")
_INVITATION = "One run is one throw of the dice. Run many replications to see the mean, and how sure it is."
_MOST_MEASURES_LISTED = 5000
_MOST_FIGURES_AT_ONCE = 500_000
_MOST_MEASURES_AT_ONCE = 60
"""More take long enough to sort that the window would pause, so they are summarised in the background."""


class ReplicationsPanel(RunPanel):
    title = "Replications"
    has_pages = True
    changes = Change.RESULTS | Change.STALENESS
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._counted: tuple[int, int] | None = None
        self.count = counter("Replications", PILOT, 2, 10**8, unit="runs")
        self.run_button = button("Replicate", self._replicate, "primary", "Run the model this many times")
        self.measure = Chooser("Measure", self._measure_chosen, width=230, captions=caption)
        self.level = Chooser("Level of the intervals", self._level_chosen, [percent(level) for level in LEVELS])
        self.tails = Chooser("Tails of the empirical interval", self._draw, _TAILS)
        self.limit = entry("At most", "", 80, self._draw)
        self.error = entry("Error", "0.1 or 2%", 84, self._error_entered, "The largest acceptable half-width")
        self.until_button = button("Run until", self._run_until, tip="Add replications until the error is this small")
        self.open_button = button("Open in the report", self._open_current)
        self.export_button = button("Export…", lambda: self.exhibits.views[0].export())
        self._extras = {
            ALL: self.tails,
            WORDS: self.tails,
            SPREAD: holding(row(label("Chance of at most"), self.limit)),
            ENOUGH: holding(row(label("Error ±"), self.error, self.until_button)),
            EACH: holding(row(self.open_button, self.export_button)),
        }
        self.exhibits = Exhibits(charts=2)
        self.sections.present(_SECTIONS)
        self.warnings = Warnings()
        extras = dict.fromkeys(self._extras.values())
        top = row(self.count, self.run_button, label("Level"), self.level, self.measure, *extras, None)
        self.body.addLayout(top)
        self.body.addWidget(self.warnings)
        self.body.addWidget(self.exhibits, 1)
        self.sections.chosen.connect(self._draw)
        self.exhibits.picked.connect(self._picked)
        self.exhibits.opened.connect(self._opened)
        self.exhibits.dragged.connect(self._dragged)
        self._current_row = 0
        self._shown: object = None
        self._summarising = Task(self, needs_kernel=False)

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        model = self.tab.document.model
        if run and run.replications == 1:
            self.warn("")  # Nothing of a single run is shown here, so nothing is out of date.
        if changes & Change.RESULTS:
            is_known = self._shown is self.tab and run is not None and self.measure.currentText() in run.samples
            first = None if is_known else self.tab.kind.measures(model)[0]
            if not is_known:
                self.limit.clear()
                self.error.setText(self.tab.error_target)
            self._shown = self.tab
            self.measure.offer(list(run.samples) if run else [], first)
            self.warnings.tell([*caveats(run), *run.warnings_in(model)] if run and run.replications > 1 else [])
            self.level.offer([percent(level) for level in LEVELS], percent(self.tab.level))
            # Live figures arrive at any moment, and must not wipe a count that is being typed.
            if (counted := (id(self.tab), model.run.replications)) != self._counted:
                self._counted = counted
                self.count.setValue(model.run.replications if model.run.replications > 1 else PILOT)
            self._draw()

    def _replicate(self) -> None:
        document = self.tab.document
        document.edit("Edit replications", with_overrides(document.model, replications=count_in(self.count)))
        self.tab.run()

    def _run_until(self) -> None:
        try:
            self.tab.run(Precision.parse(self.measure.currentText() or "SimTime", self.error.text()))
        except ModelError as error:
            self.warn(str(error))

    def _error_entered(self) -> None:
        if self._shown is self.workspace.tab:
            self.tab.error_target = self.error.text()
            self._draw()

    def _level_chosen(self) -> None:
        self.tab.level = LEVELS[self.level.currentIndex()]
        self.tab.changed.emit(Change.STUDY)
        self._draw()

    def _measure_chosen(self) -> None:
        self.limit.clear()
        self._draw()

    def _dragged(self, value: float) -> None:
        self.limit.setText(readable(value))
        self._draw()

    def _picked(self, number: int) -> None:
        self._current_row = number
        if self.sections.current == ALL:
            run = self.tab.shown_run
            name = str(self.exhibits.views[0].table.rows[number][-1])
            self.measure.offer(list(run.samples) if run else [], name)
            self.limit.clear()

    def _opened(self, number: int) -> None:
        self._picked(number)
        if self.sections.current == EACH:
            self._open_current()
        else:
            self.sections.choose(SPREAD)

    def _open_current(self) -> None:
        number = self._current_row
        self.tab.revise_run(lambda run, control: open_replication(run, number, control), "replication")

    def _draw(self) -> None:
        run = self.tab.shown_run
        section = self.sections.current
        ready = run is not None and run.replications > 1
        self._summarising.abandon()
        for extra in self._extras.values():
            extra.setVisible(ready and extra is self._extras[section])
        self.measure.setVisible(ready and section not in (ALL, EACH))
        self.exhibits.present(self._exhibits(run, section) if run and ready else [_INVITATION])
        self._current_row = 0

    def _all_measures(self, run: DiagramRun, level: float, tails: int) -> Sequence[Exhibit]:
        listed = dict(list(run.samples.items())[:_MOST_MEASURES_LISTED])

        def table(_: object = None) -> Sequence[Exhibit]:
            return [samples.with_captions(samples.intervals_table(listed, level, tails))]

        if len(listed) * run.replications <= _MOST_FIGURES_AT_ONCE and len(listed) <= _MOST_MEASURES_AT_ONCE:
            return table()
        self._summarising.start(table, self.exhibits.present, self.warn)
        return [f"Summarising {run.replications:,} runs…"]

    def _exhibits(self, run: DiagramRun, section: str) -> Sequence[Exhibit]:
        name = self.measure.currentText()
        level = self.tab.level
        tails = 2 - self.tails.currentIndex()
        values = run.samples[name]
        name = caption(name)
        if section == ALL:
            return self._all_measures(run, level, tails)
        if section == EACH:
            return [samples.replications_table(run.samples)]
        if section == WORDS or len(observed(values)) < 2:
            return ["\n\n".join(samples.interval_sentences(name, values, level, tails))]
        if section == SPREAD:
            if (limit := typed_number(self.limit.text())) is None:
                limit = float(readable(np.percentile(observed(values), 80), 4))
                self.limit.setText(readable(limit))
            chance = f"{name} is at most {readable(limit)} in {chance_of_at_most(values, limit):.1%} of the runs."
            plots = sample_plots.histogram_plot(name, values), sample_plots.cumulative_plot(name, values, limit)
            return [chance, *plots]
        try:
            words = samples.sample_size_sentence(name, values, Tolerance.parse(self.error.text()), level)
        except ValueError:
            words = "Type the error that you can accept, such as 0.1 or 2%."
        return [words, sample_plots.running_mean_plot(name, values, level)]
