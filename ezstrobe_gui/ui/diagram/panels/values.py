"""The Parameters, the Results with their live values, and the correlations among Parameters."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QComboBox, QHeaderView, QWidget

from ....engine import compiling
from ....errors import ModelError
from ....exhibits.tables import readable
from ....kinds.diagram.answer.figures import estimate
from ....kinds.diagram.answer.repeats import misleads
from ....model import edits
from ....model.diagram import Diagram
from ....model.edits.naming import Names
from ....model.elements import Element, Parameter, Result
from ....words import shorten_prose
from ...document.changes import Change
from ...document.document import Document
from ...document.formula_edit import FormulaEdit
from ...document.offers import take_offer
from ...document.panel import DiagramPanel
from ...document.workspace import Workspace
from ...kit import theme
from ...kit.widgets.grid import Entry, Grid
from ...kit.widgets.hint import Hint
from ...kit.widgets.numbers import typed_number
from ...kit.widgets.pager import ROWS_IN_A_PAGE, Pager
from ...kit.widgets.plain import IconButton, Scroller, column, holding, label, row
from ...kit.widgets.value_slider import ValueSlider
from ...kit.widgets.wrapping_line import WrappingLine
from ..tab import DiagramTab


class ValuesPanel(DiagramPanel[DiagramTab]):
    title = "Parameters"
    changes = Change.MODEL | Change.SELECTION | Change.LIVE | Change.RESULTS | Change.PROBLEMS

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.parameters = Grid("Parameters", ("Name", "Value", ""), self._editor)
        self.results = Grid("Results", ("Name", "Formula", "Value"), self._editor)
        self.correlations = Grid("Correlations", ("Parameter", "With", "rho"), self._editor)
        for grid, fitted in ((self.parameters, (0,)), (self.results, (0, 2)), (self.correlations, (2,))):
            for section in fitted:
                grid.horizontalHeader().setSectionResizeMode(section, QHeaderView.ResizeMode.ResizeToContents)
            grid.horizontalHeader().setMaximumSectionSize(150)
            grid.entered.connect(self._enter)
            grid.typed.connect(self._note_draft)
            grid.chosen.connect(lambda key: workspace.tab.document.select([key]) if workspace.tab else None)
            grid.deleted.connect(self._delete)
            workspace.flushing.connect(grid.flush)
        self.source = label(role="muted", wraps=True)
        self._unnamed: int | None = None
        """The key of the element just added, which has no random numbers to keep when it gets its name."""
        self._removers: dict[Grid, IconButton] = {}
        self.pagers: dict[Grid, Pager] = {}
        self._correlation_part = self._part("Correlation", self.correlations, self.add_correlation)
        self._invitation = label("Add a Parameter to try other numbers, say of trucks.", "muted", wraps=True)
        parts = (
            self._part("Parameter", self.parameters, self.add_parameter),
            self._invitation,
            self._part("Result", self.results, self.add_result),
        )
        self.about = label(role="muted", wraps=True)
        content = column(self.about, *parts, self.source, self._correlation_part, None, margin=3, spacing=3)
        self._scroller = Scroller(holding(content))
        self.body.addWidget(self._scroller)

    def _part(self, noun: str, grid: Grid, add: Callable[[], None]) -> QWidget:
        self._removers[grid] = IconButton("trash-can-outline", f"Delete the {noun}", grid.remove_current)
        adder = IconButton("plus", f"Add a {noun}", add)
        self.pagers[grid] = Pager(f"The {noun}s that are shown", self.invalidate)
        heading = row(label(f"{noun}s", "heading"), None, self.pagers[grid], self._removers[grid], adder, spacing=0)
        return holding(column(heading, grid, spacing=0))

    def add_parameter(self) -> None:
        self._add(Parameter(name=Names(self.tab.document.model).claim("Parameter1"), value="1"), self.parameters)

    def add_result(self) -> None:
        self._add(Result(name=Names(self.tab.document.model).claim("Result1"), formula="SimTime"), self.results)

    def add_correlation(self) -> None:
        if pair := edits.new_correlation(self.tab.document.model, self._random_names()):
            self._add(pair, self.correlations, 2)

    def _add(self, element: Element, grid: Grid, column: int = 0) -> None:
        document = self.tab.document
        document.edit(f"Add {element.noun}", edits.add(document.model, element), select=[element.key])
        self._unnamed = element.key
        self.refresh(Change.MODEL)
        grid.begin(element.key, column)
        QTimer.singleShot(50, self, partial(self._show_last_row, grid))  # Once the layouts have made room for it.

    def _show_last_row(self, grid: Grid) -> None:
        if content := self._scroller.widget():
            self._scroller.ensureVisible(0, grid.mapTo(content, grid.rect().bottomLeft()).y(), 0, 24)

    def _delete(self, key: int) -> None:
        self.tab.document.edit("Delete", edits.remove(self.tab.document.model, [key]))

    def _enter(self, key: int, path: str, text: str, drag: object = None) -> None:
        try:
            self._write(self.tab.document, key, path, text, drag)
            self._unnamed = None
            self.warn("")
        except ModelError as error:
            self.warn(str(error))

    def _write(self, document: Document[Diagram], key: int, path: str, text: str, drag: object = None) -> None:
        value = typed_number(text) if path == "rho" else text
        if value is None:
            raise ModelError("rho is a number from -1 to 1, with a decimal point.")
        model = edits.set_field(document.model, key, path, value, is_new=key == self._unnamed)
        document.edit(f"Edit {path}", model, merge=drag)

    def _note_draft(self, editor: WrappingLine, key: int, path: str) -> None:
        def rehearse() -> None:
            if editor.isVisible() and document.model.element(key):
                self._write(document, key, path, editor.text().strip())

        document = self.tab.document
        document.note_draft(editor, rehearse)

    def _random_names(self) -> list[str]:
        return [parameter.name for parameter in self.tab.scope().sampled_parameters()]

    def _editor(self, key: int, path: str) -> QWidget | None:
        if path in ("a", "b"):
            choices = QComboBox()
            choices.addItems(self._random_names())
            return choices
        field = FormulaEdit(Hint())
        if path != "rho":
            field.enter_offer = partial(take_offer, self.tab.document, key, path)
            field.edit_field(self.tab.scope, key, path)
        return field

    def refresh(self, changes: Change) -> None:
        tab = self.tab
        model = self.tab.document.model
        errors = {problem.element.key: problem.message for problem in reversed(tab.problems) if problem.is_error}

        def entry(element: Element, path: str) -> Entry:
            tip = errors.get(element.key, getattr(element, "description", "") if path == "name" else "")
            return Entry(str(getattr(element, path)), path, tip, theme.current().error if element.key in errors else "")

        run = tab.current_run
        for grid, elements, cells in (
            (self.parameters, model.parameters, lambda e: [entry(e, "name"), entry(e, "value"), Entry("")]),
            (self.results, model.results, lambda e: [entry(e, "name"), entry(e, "formula"), self._value(e)]),
            (self.correlations, model.correlations, lambda e: [entry(e, path) for path in ("a", "b", "rho")]),
        ):
            shown = elements[self.pagers[grid].page_of([e.key for e in elements], tab.document.selection)]
            grid.present([e.key for e in shown], [cells(e) for e in shown], tab.document.selection)
            self._removers[grid].setVisible(bool(set(grid.keys) & set(tab.document.selection)))
        self._place_sliders()
        self._invitation.setVisible(not model.parameters)
        self.about.setText(shorten_prose(model.description.partition("\n")[0], 300))
        self.about.setVisible(bool(model.description))
        are_many = len(model.parameters) > ROWS_IN_A_PAGE  # Finding the random ones among so many takes long.
        self._correlation_part.setVisible(bool(model.correlations) or are_many or len(self._random_names()) > 1)
        if not model.results:
            self.source.setText("Add a Result to see a figure such as production or cost follow each edit.")
        elif run:
            self.source.setText(f"{run.basis.capitalize()}, seed {run.seed}.")
        elif errors:
            self.source.setText("No values until the errors in Problems are mended.")
        elif tab.live.busy:
            self.source.setText(compiling.NOTICE if compiling.is_running() else "")
        else:
            self.source.setText("Press F5 for the values.")

    def _value(self, result: Result) -> Entry:
        tab = self.tab
        run = tab.current_run
        if run is None or result.name not in run.detail.results:
            return Entry("")
        value = run.figure(result.name).mean
        before = tab.live.before.get(result.name)
        figure = estimate(run, result.name)
        if any(each.name == result.name and misleads(run, each) for each in run.model.results):
            tip = "It misleads, since work was left undone or a line keeps growing. See the Answer."
            return Entry(f"({figure})", "", tip, theme.current().muted)
        if run is not tab.live.run or value is None or before is None or readable(value, 4) == readable(before, 4):
            return Entry(figure, "", readable(value, 10), theme.current().accent)
        arrow = "▲" if value > before else "▼"
        return Entry(f"{figure} {arrow}", "", f"Before the last edit: {readable(before)}", theme.current().accent)

    def _place_sliders(self) -> None:
        shown = set(self.parameters.keys)
        for number, parameter in enumerate(each for each in self.tab.document.model.parameters if each.key in shown):
            value = typed_number(parameter.value)
            slider = self.parameters.cellWidget(number, 2)
            if value is None or (value and not 1e-9 < abs(value) < 1e12):
                self.parameters.removeCellWidget(number, 2)
                continue
            if not isinstance(slider, ValueSlider) or slider.property("key") != parameter.key:
                slider = ValueSlider()
                slider.setProperty("key", parameter.key)
                slider.moved.connect(partial(self._enter, parameter.key, "value"))
                self.parameters.setCellWidget(number, 2, slider)
            slider.setAccessibleName(f"Value of {parameter.name}")
            slider.follow(value)
        has_sliders = any(self.parameters.cellWidget(number, 2) for number in range(self.parameters.rowCount()))
        self.parameters.setColumnHidden(2, not has_sliders)
        self.parameters.fit_rows()
