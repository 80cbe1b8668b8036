"""Who works, who waits, for how long, and at what cost."""

from collections.abc import Callable, Sequence
from functools import partial

from ...engine.control import Control
from ...exhibits.sections import Exhibit
from ...exhibits.tables import readable
from ...kinds.diagram.resources import closer_look, plots, views
from ...kinds.diagram.run import DiagramRun
from ...model import edits
from ...model.elements import Queue, Waits
from ...model.fields import text_at
from ..document.changes import Change
from ..document.panel import RunPanel
from ..document.tasks import Task
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.controls import Chooser, count_in, counter, entry
from ..kit.widgets.numbers import typed_number
from ..kit.widgets.plain import button, holding, label, row

_SECTIONS = ("Bottleneck", "Cycle times", "Each cycle", "Crew balance", "Waits", "Costs and rate")
SHARES, CYCLES, EACH, BALANCE, WAITS, COSTS = _SECTIONS
_ALL_UNITS = "All units"
_ALL_RESOURCES = "All resources"
_NO_RESOURCES = "The model has no resource: no Queue whose units go round and come back to it."
_NO_COSTS = (
    "Select the Queue that collects the product, and tick Output.\n"
    "Select the Queue of each resource, tick Resource and type its cost. Then press F5."
)


class ResourcesPanel(RunPanel):
    title = "Resources"
    has_pages = True
    changes = Change.RESULTS | Change.SELECTION | Change.STALENESS
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.exhibits = Exhibits(charts=2)
        self.resource = Chooser("Resource", self._resource_chosen, width=150)
        self.queue = Chooser("Queue", self._queue_chosen, width=150)
        self.crew = Chooser("Resources to chart", self._draw, width=150)
        self.unit = Chooser("Unit", self._draw, width=100)
        self.runs = counter("Runs side by side", 5, 1, 100, unit="runs")
        self.start = entry("From time", "", 70, self._draw)
        self.length = entry("Length of time", "", 70, self._draw)
        self.limit = entry("Longest acceptable wait", "none", 70, self._draw)
        tip = "Time these waits in every run, so that they are in the reports and can be compared"
        self.keep_button = button("Keep in the model", self._keep_waits, tip=tip)
        self._controls = {
            self.resource: (CYCLES, EACH),
            holding(row(self.unit, self.runs)): (EACH,),
            holding(row(self.crew, label("From"), self.start, label("for"), self.length)): (BALANCE,),
            holding(row(self.queue, label("Longest acceptable wait"), self.limit, self.keep_button)): (WAITS,),
        }
        self.body.addLayout(row(*self._controls, None))
        self.body.addWidget(self.exhibits, 1)
        self.sections.present(_SECTIONS)
        self.looking = Task(self)
        self._looks: dict[object, DiagramRun] = {}
        """The last run again, with more of it timed."""
        self.sections.chosen.connect(self._draw)
        self.runs.valueChanged.connect(self._draw)
        self.exhibits.picked.connect(self._picked)

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        before = (self.resource.currentText(), self.queue.currentText())
        homes = [route.name for route in run.routes] if run else []
        selected = next(reversed(self.selected_names()), None) if changes & Change.SELECTION else None
        lines = closer_look.queues_by_wait(run) if run else []
        most_units = max(homes, key=lambda home: run.figure(f"{home}.Units").mean or 0) if run and homes else None
        self.resource.offer(homes, selected if selected in homes else None if before[0] in homes else most_units)
        self.queue.offer(lines, selected)
        self.crew.offer([_ALL_RESOURCES, *homes])
        if changes & Change.RESULTS:
            self._looks = {}
            self.start.clear()
            self.length.clear()
        if changes & Change.RESULTS or before[1] != self.queue.currentText():
            self._show_limit()
        if changes & Change.RESULTS or before != (self.resource.currentText(), self.queue.currentText()):
            self._draw()
        self._highlight()

    def _highlight(self) -> None:
        if self.sections.current == SHARES and self.exhibits.views:
            self.exhibits.views[0].highlight(next(reversed(self.selected_names()), ""))

    def _reveal(self, name: str) -> None:
        if node := self.tab.document.model.node(name):
            self.tab.reveal(node.key)

    def _picked(self, number: int) -> None:
        if self.sections.current == SHARES:
            self._reveal(str(self.exhibits.views[0].table.rows[number][0]))

    def _resource_chosen(self) -> None:
        self._reveal(self.resource.currentText())
        self._draw()

    def _queue_chosen(self) -> None:
        self._show_limit()
        self._draw()

    def _show_limit(self) -> None:
        queue = self.tab.document.model.node(self.queue.currentText())
        self.limit.setText(text_at(queue, "waits.limit") if queue else "")

    def _keep_waits(self) -> None:
        document = self.tab.document
        if queue := document.model.node(self.queue.currentText()):
            waits = Waits(limit=self.limit.text().strip())
            document.edit("Time the waits", edits.set_field(document.model, queue.key, "waits", waits))
            self.tab.run()

    def _draw(self) -> None:
        run = self.tab.shown_run
        section = self.sections.current
        self.looking.abandon()
        for control, sections in self._controls.items():
            control.setVisible(run is not None and section in sections and bool(run.routes or section == WAITS))
        if run is None:
            self.exhibits.present(["Press F5 to see who works, who waits, and what it costs."])
        elif section == COSTS:
            self.exhibits.present(views.costs(run) or [_NO_COSTS])
        elif section == WAITS:
            self._draw_waits(run)
        elif not run.routes:
            self.exhibits.present([_NO_RESOURCES])
        elif section == SHARES:
            self.exhibits.present(views.shares(run))
            self._highlight()
        else:
            count = count_in(self.runs)
            self._look(count, partial(closer_look.with_units_followed, run, count), partial(self._of_units, section))

    def _draw_waits(self, run: DiagramRun) -> None:
        queue = run.model.node(self.queue.currentText())
        limit = self.limit.text().strip()
        if not isinstance(queue, Queue):
            self.exhibits.present(["Nothing is drawn from any Queue, so nothing waits."])
            return
        self.keep_button.setVisible(queue.waits is None or queue.waits.limit.strip() != limit)
        work = partial(closer_look.with_waits_timed, run, queue, limit)
        self._look((queue.name, limit), work, lambda timed: views.waits(timed, queue.name))

    def _of_units(self, section: str, run: DiagramRun) -> Sequence[Exhibit]:
        home = self.resource.currentText()
        if section == CYCLES:
            return views.cycles(run, home)
        if section == EACH:
            units = next(iter(run.cycles.get(home, [])), {})
            self.unit.offer([*(f"Unit {unit}" for unit in list(units)[:100]), _ALL_UNITS])
            unit = None if self.unit.currentText() == _ALL_UNITS else self.unit.currentIndex() + 1
            return views.each_cycle(run, home, unit)
        for field, usual in zip((self.start, self.length), plots.balance_span(run), strict=True):
            if typed_number(field.text()) is None:
                field.setText(readable(usual))
        homes = [self.crew.currentText()] if self.crew.currentIndex() else list(run.detail.moves)
        return views.balance(run, homes, float(self.start.text()), float(self.length.text()))

    def _look(
        self, what: object, work: Callable[[Control], DiagramRun], show: Callable[[DiagramRun], Sequence[Exhibit]]
    ) -> None:
        def keep(run: DiagramRun) -> None:
            self._looks[what] = run
            self.exhibits.present(show(run))

        if what in self._looks:
            keep(self._looks[what])
        else:
            self.exhibits.present(["Running it again, to time this too…"])
            self.looking.start(work, keep, lambda why: self.exhibits.present([why]))
