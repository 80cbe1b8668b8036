"""Shows many runs of a diagram: their intervals, their spread, and how many are enough."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from ...datatypes import Array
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

ALL = "Intervals"
WORDS = "In words"
SPREAD = "Spread"
ENOUGH = "How many runs?"
EACH = "Each run"
_SECTIONS = (ALL, WORDS, SPREAD, ENOUGH, EACH)
_TAILS = {"two tails": 2, "one tail": 1}
_LEVEL_NAMES = [percent(level) for level in LEVELS]
_USUAL_LIMIT_PERCENTILE = 80
_INVITATION = "One run is one throw of the dice. Run many replications to see the mean, and how sure it is."
_MOST_MEASURES_LISTED = 5000
_MOST_FIGURES_AT_ONCE = 500_000
_MOST_MEASURES_AT_ONCE = 60
"""More take long enough to sort that the window would pause, so they are summarised in the background."""


class ReplicationsPanel(RunPanel):
    """Runs a diagram many times, and has a page for each way of looking at the runs."""

    title = "Replications"
    has_pages = True
    changes = Change.RESULTS | Change.STALENESS
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.count = counter("Replications", PILOT, 2, 10**8, unit="runs")
        self.run_button = button("Replicate", self._replicate, "primary", "Run the model this many times")
        self.measure = Chooser("Measure", self._measure_chosen, width=230, captions=caption)
        self.level = Chooser("Level of the intervals", self._level_chosen, _LEVEL_NAMES)
        self.tails = Chooser("Tails of the empirical interval", self._draw, list(_TAILS))
        self.limit = entry("At most", "", 80, self._draw)
        self.error = entry("Error", "0.1 or 2%", 84, self._error_entered, "The largest acceptable half-width")
        self.until_button = button("Run until", self._run_until, tip="Add replications until the error is this small")
        self.open_button = button("Open in the report", self._open_current)
        self.export_button = button("Export…", lambda: self.exhibits.views[0].export())
        self._controls_of_section = {
            ALL: self.tails,
            WORDS: self.tails,
            SPREAD: holding(row(label("Chance of at most"), self.limit)),
            ENOUGH: holding(row(label("Error ±"), self.error, self.until_button)),
            EACH: holding(row(self.open_button, self.export_button)),
        }
        self.exhibits = Exhibits()
        self.sections.present(_SECTIONS)
        self.warnings = Warnings()

        common_controls = [self.count, self.run_button, label("Level"), self.level, self.measure]
        other_controls = dict.fromkeys(self._controls_of_section.values())  # Each once, though two sections share one.
        self.body.addLayout(row(*common_controls, *other_controls, None))
        self.body.addWidget(self.warnings)
        self.body.addWidget(self.exhibits, 1)

        self.sections.chosen.connect(self._draw)
        self.exhibits.picked.connect(self._picked)
        self.exhibits.opened.connect(self._opened)
        self.exhibits.dragged.connect(self._dragged)

        self._current_row = 0
        self._shown_tab: object = None
        self._count_source: tuple[int, int] | None = None
        """The id of the tab, and its number of replications, from which the count was last set."""
        self._summarising = Task(self, needs_kernel=False)

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        if run and run.replications == 1:
            self.warn("")  # Nothing of a single run is shown here, so nothing is out of date.
        if not changes & Change.RESULTS:
            return
        self._offer_measures(run)
        if run and run.replications > 1:
            warnings = [warning.words for warning in run.warnings_in(self.tab.document.model)]
            self.warnings.tell([*caveats(run), *warnings])
        else:
            self.warnings.tell([])
        self.level.offer(_LEVEL_NAMES, percent(self.tab.level))
        self._show_count()
        self._draw()

    def _offer_measures(self, run: DiagramRun | None) -> None:
        """Keeps the chosen measure if this tab's run still has it. Otherwise the panel starts afresh."""
        measures = list(run.samples) if run else []
        if self._shown_tab is self.tab and self.measure.currentText() in measures:
            self.measure.offer(measures)
            return
        self.limit.clear()
        self.error.setText(self.tab.error_target)
        self._shown_tab = self.tab
        usual_measures = self.tab.kind.measures(self.tab.document.model)
        self.measure.offer(measures, usual_measures[0])

    def _show_count(self) -> None:
        """Sets the count only if the model's has changed, since live figures must not wipe one that is being typed."""
        replications = self.tab.document.model.run.replications
        source = (id(self.tab), replications)
        if source != self._count_source:
            self._count_source = source
            self.count.setValue(replications if replications > 1 else PILOT)

    def _replicate(self) -> None:
        document = self.tab.document
        document.edit("Edit replications", with_overrides(document.model, replications=count_in(self.count)))
        self.tab.run()

    def _run_until(self) -> None:
        measure = self.measure.currentText() or "SimTime"
        try:
            self.tab.run(Precision.parse(measure, self.error.text()))
        except ModelError as error:
            self.warn(str(error))

    def _error_entered(self) -> None:
        if self._shown_tab is self.workspace.tab:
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
            measures = list(run.samples) if run else []
            picked = self.exhibits.views[0].table.rows[number]
            self.measure.offer(measures, str(picked[-1]))  # The last column has the measure's own name.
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
        has_many = run is not None and run.replications > 1
        self._summarising.abandon()
        for controls in self._controls_of_section.values():
            controls.setVisible(has_many and controls is self._controls_of_section[section])
        self.measure.setVisible(has_many and section not in (ALL, EACH))
        if run and has_many:
            self.exhibits.present(self._exhibits(run, section))
        else:
            self.exhibits.present([_INVITATION])
        self._current_row = 0

    def _exhibits(self, run: DiagramRun, section: str) -> Sequence[Exhibit]:
        level = self.tab.level
        tails = _TAILS[self.tails.currentText()]
        if section == ALL:
            return self._all_intervals(run, level, tails)
        if section == EACH:
            return [samples.replications_table(run.samples)]
        measure = self.measure.currentText()
        name = caption(measure)
        values = run.samples[measure]
        if section == WORDS or len(observed(values)) < 2:
            sentences = samples.interval_sentences(name, values, level, tails)
            return ["\n\n".join(sentences)]
        if section == SPREAD:
            return self._spread(name, values)
        return self._runs_needed(name, values, level)

    def _all_intervals(self, run: DiagramRun, level: float, tails: int) -> Sequence[Exhibit]:
        """Gives the table of every measure or, if that takes long, a notice that the table will replace."""
        listed = dict(islice(run.samples.items(), _MOST_MEASURES_LISTED))

        def table() -> Sequence[Exhibit]:
            return [samples.with_captions(samples.intervals_table(listed, level, tails))]

        figure_count = len(listed) * run.replications
        if figure_count <= _MOST_FIGURES_AT_ONCE and len(listed) <= _MOST_MEASURES_AT_ONCE:
            return table()
        self._summarising.start(lambda _: table(), self.exhibits.present, lambda error: self.warn(str(error)))
        return [f"Summarising {run.replications:,} runs…"]

    def _spread(self, name: str, values: Array) -> Sequence[Exhibit]:
        """Gives the chance of staying within the typed limit, with its charts. Fills in a limit if none is typed."""
        limit = typed_number(self.limit.text())
        if limit is None:
            usual_limit = np.percentile(observed(values), _USUAL_LIMIT_PERCENTILE)
            limit = float(readable(usual_limit, digits=4))
            self.limit.setText(readable(limit))
        chance = chance_of_at_most(values, limit)
        return [
            f"{name} is at most {readable(limit)} in {chance:.1%} of the runs.",
            sample_plots.histogram_plot(name, values),
            sample_plots.cumulative_plot(name, values, limit),
        ]

    def _runs_needed(self, name: str, values: Array, level: float) -> Sequence[Exhibit]:
        """Says how many runs the typed error needs, and plots how the mean settles."""
        try:
            tolerance = Tolerance.parse(self.error.text())
            words = samples.sample_size_sentence(name, values, tolerance, level)
        except ValueError:
            words = "Type the error that you can accept, such as 0.1 or 2%."
        return [words, sample_plots.running_mean_plot(name, values, level)]
