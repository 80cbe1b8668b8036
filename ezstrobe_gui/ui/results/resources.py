"""Shows who works, who waits, for how long, and at what cost."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QLineEdit

from ...engine.control import Control
from ...exhibits.sections import Exhibit
from ...exhibits.tables import readable
from ...kinds.diagram.resources import closer_look, views
from ...kinds.diagram.resources.balance import balance_span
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

SHARES = "Bottleneck"
CYCLES = "Cycle times"
EACH = "Each cycle"
BALANCE = "Crew balance"
WAITS = "Waits"
COSTS = "Costs and rate"
_SECTIONS = (SHARES, CYCLES, EACH, BALANCE, WAITS, COSTS)
_MOST_UNITS_LISTED = 100
_ALL_UNITS = "All units"
_ALL_RESOURCES = "All resources"
_NO_RESOURCES = "The model has no resource: no Queue whose units go round and come back to it."
_NO_COSTS = (
    "Select the Queue that collects the product, and tick Output.\n"
    "Select the Queue of each resource, tick Resource and type its cost. Then press F5."
)


class ResourcesPanel(RunPanel):
    """Has a page for each view of the resources. Some pages run the model again, to time what a run leaves out."""

    title = "Resources"
    has_pages = True
    changes = Change.RESULTS | Change.SELECTION | Change.STALENESS
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.exhibits = Exhibits()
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
        cycle_controls = row(self.unit, self.runs)
        balance_controls = row(self.crew, label("From"), self.start, label("for"), self.length)
        wait_controls = row(self.queue, label("Longest acceptable wait"), self.limit, self.keep_button)
        self._sections_of_control = {
            self.resource: (CYCLES, EACH),
            holding(cycle_controls): (EACH,),
            holding(balance_controls): (BALANCE,),
            holding(wait_controls): (WAITS,),
        }
        self.body.addLayout(row(*self._sections_of_control, None))
        self.body.addWidget(self.exhibits, 1)
        self.sections.present(_SECTIONS)
        self.looking = Task(self)
        self._closer_looks: dict[object, DiagramRun] = {}
        """Repeats of the last run with more of it timed, by what each was asked to time."""
        self.sections.chosen.connect(self._draw)
        self.runs.valueChanged.connect(self._draw)
        self.exhibits.picked.connect(self._picked)

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        resource_before = self.resource.currentText()
        queue_before = self.queue.currentText()
        selected = self.last_selected_name() if changes & Change.SELECTION else ""
        self._offer_choices(run, selected)
        has_new_results = bool(changes & Change.RESULTS)
        has_new_resource = self.resource.currentText() != resource_before
        has_new_queue = self.queue.currentText() != queue_before
        if has_new_results:
            self._closer_looks = {}
            self.start.clear()
            self.length.clear()
        if has_new_results or has_new_queue:
            self._show_limit()
        if has_new_results or has_new_queue or has_new_resource:
            self._draw()
        self._highlight()

    def _offer_choices(self, run: DiagramRun | None, selected: str) -> None:
        """Fills the choosers. The resource is the selected one, or else the one before, or else the most numerous."""
        resources = [route.name for route in run.routes] if run else []
        queues = closer_look.queues_by_wait(run) if run else []
        wanted = None
        if selected in resources:
            wanted = selected
        elif run and resources and self.resource.currentText() not in resources:
            wanted = max(resources, key=partial(_mean_units, run))
        self.resource.offer(resources, wanted)
        self.queue.offer(queues, selected)
        self.crew.offer([_ALL_RESOURCES, *resources])

    def _highlight(self) -> None:
        if self.sections.current == SHARES and self.exhibits.views:
            self.exhibits.views[0].highlight(self.last_selected_name())

    def _reveal(self, name: str) -> None:
        if node := self.tab.document.model.node(name):
            self.tab.reveal(node.key)

    def _picked(self, number: int) -> None:
        if self.sections.current == SHARES:
            picked = self.exhibits.views[0].table.rows[number]
            self._reveal(str(picked[0]))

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
        has_content = run is not None and (bool(run.routes) or section == WAITS)
        for control, sections in self._sections_of_control.items():
            control.setVisible(has_content and section in sections)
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
            work = partial(closer_look.with_units_followed, run, count)
            self._look_closer(count, work, partial(self._exhibits_of_units, section))

    def _draw_waits(self, run: DiagramRun) -> None:
        queue = run.model.node(self.queue.currentText())
        limit = self.limit.text().strip()
        if not isinstance(queue, Queue):
            self.exhibits.present(["Nothing is drawn from any Queue, so nothing waits."])
            return
        self.keep_button.setVisible(queue.waits is None or queue.waits.limit.strip() != limit)
        work = partial(closer_look.with_waits_timed, run, queue, limit)
        self._look_closer((queue.name, limit), work, lambda timed: views.waits(timed, queue.name))

    def _exhibits_of_units(self, section: str, run: DiagramRun) -> Sequence[Exhibit]:
        """Gives the exhibits of a section that needs a run in which each unit was followed."""
        if section == CYCLES:
            return views.cycles(run, self.resource.currentText())
        if section == EACH:
            return self._each_cycle(run)
        return self._balance(run)

    def _each_cycle(self, run: DiagramRun) -> Sequence[Exhibit]:
        resource = self.resource.currentText()
        cycles_by_run = run.cycles.get(resource)
        units = list(cycles_by_run[0]) if cycles_by_run else []
        names = [f"Unit {unit}" for unit in units[:_MOST_UNITS_LISTED]]
        self.unit.offer([*names, _ALL_UNITS])
        chosen = None if self.unit.currentText() == _ALL_UNITS else self.unit.currentIndex() + 1
        return views.each_cycle(run, resource, chosen)

    def _balance(self, run: DiagramRun) -> Sequence[Exhibit]:
        usual_start, usual_length = balance_span(run)
        start = _number_in(self.start, usual_start)
        length = _number_in(self.length, usual_length)
        crew = self.crew.currentText()
        resources = list(run.detail.moves) if crew == _ALL_RESOURCES else [crew]
        return views.balance(run, resources, start, length)

    def _look_closer(
        self, key: object, work: Callable[[Control], DiagramRun], exhibits_of: Callable[[DiagramRun], Sequence[Exhibit]]
    ) -> None:
        """Shows the exhibits of the run that `work` gives. That run is made in the background, and kept under `key`."""

        def show(run: DiagramRun) -> None:
            self._closer_looks[key] = run
            self.exhibits.present(exhibits_of(run))

        if key in self._closer_looks:
            show(self._closer_looks[key])
        else:
            self.exhibits.present(["Running it again, to time this too…"])
            self.looking.start(work, show, lambda error: self.exhibits.present([str(error)]))


def _mean_units(run: DiagramRun, resource: str) -> float:
    return run.figure(f"{resource}.Units").mean or 0


def _number_in(field: QLineEdit, usual: float) -> float:
    """Reads the number in a field, after putting the usual one there if it holds none."""
    if typed_number(field.text()) is None:
        field.setText(readable(usual))
    return float(field.text())
