"""Lists and edits the Parameters, the Results with their live values, and the correlations among Parameters."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QComboBox, QHeaderView, QWidget

from ....engine import compiling
from ....errors import ModelError
from ....model import edits
from ....model.diagram import Diagram
from ....model.edits.naming import Names
from ....model.elements import Correlation, Element, Parameter, Result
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
from .result_entry import result_entry

ElementT = TypeVar("ElementT", bound=Element)

_NAME_COLUMN = 0
_SLIDER_COLUMN = 2
_RESULT_VALUE_COLUMN = 2
_RHO_COLUMN = 2
_WIDEST_COLUMN = 150
_MOST_CHARACTERS_ABOUT = 300
_LAYOUT_MS = 50
_MARGIN_BELOW_NEW_ROW = 24
_SMALLEST_ON_A_SLIDER = 1e-9
_LARGEST_ON_A_SLIDER = 1e12


class ValuesPanel(DiagramPanel[DiagramTab]):
    """Shows three grids, in which a Parameter that is a plain number also has a slider."""

    title = "Parameters"
    changes = Change.MODEL | Change.SELECTION | Change.LIVE | Change.RESULTS | Change.PROBLEMS

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.parameters = Grid("Parameters", ("Name", "Value", ""), self._editor)
        self.results = Grid("Results", ("Name", "Formula", "Value"), self._editor)
        self.correlations = Grid("Correlations", ("Parameter", "With", "rho"), self._editor)
        self._set_up(self.parameters, fitted_columns=[_NAME_COLUMN])
        self._set_up(self.results, fitted_columns=[_NAME_COLUMN, _RESULT_VALUE_COLUMN])
        self._set_up(self.correlations, fitted_columns=[_RHO_COLUMN])
        self.source = label(role="muted", wraps=True)
        """It says which run the values come from, or why there are none."""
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

    def _set_up(self, grid: Grid, fitted_columns: Sequence[int]) -> None:
        """Connects a grid to the panel. The fitted columns are as wide as their contents, and the others stretch."""
        header = grid.horizontalHeader()
        for fitted in fitted_columns:
            header.setSectionResizeMode(fitted, QHeaderView.ResizeMode.ResizeToContents)
        header.setMaximumSectionSize(_WIDEST_COLUMN)
        grid.entered.connect(self._enter)
        grid.typed.connect(self._note_draft)
        grid.chosen.connect(self._select)
        grid.deleted.connect(self._delete)
        self.workspace.flushing.connect(grid.flush)

    def _part(self, noun: str, grid: Grid, add: Callable[[], None]) -> QWidget:
        """Puts a heading over a grid, with a pager and with buttons that add and delete rows."""
        remover = IconButton("trash-can-outline", f"Delete the {noun}", grid.remove_current)
        adder = IconButton("plus", f"Add a {noun}", add)
        pager = Pager(f"The {noun}s that are shown", self.invalidate)
        self._removers[grid] = remover
        self.pagers[grid] = pager
        heading = row(label(f"{noun}s", "heading"), None, pager, remover, adder, spacing=0)
        return holding(column(heading, grid, spacing=0))

    # Editing

    def add_parameter(self) -> None:
        name = Names(self.tab.document.model).claim("Parameter1")
        self._add(Parameter(name=name, value="1"), self.parameters, _NAME_COLUMN)

    def add_result(self) -> None:
        name = Names(self.tab.document.model).claim("Result1")
        self._add(Result(name=name, formula="SimTime"), self.results, _NAME_COLUMN)

    def add_correlation(self) -> None:
        if correlation := edits.new_correlation(self.tab.document.model, self._random_names()):
            self._add(correlation, self.correlations, _RHO_COLUMN)

    def _add(self, element: Element, grid: Grid, edited_column: int) -> None:
        """Adds an element to the model, and begins to edit one cell of its row."""
        document = self.tab.document
        document.edit(f"Add {element.noun}", edits.add(document.model, element), select=[element.key])
        self._unnamed = element.key
        self.refresh(Change.MODEL)
        grid.begin(element.key, edited_column)
        # The layouts must first make room for the row.
        QTimer.singleShot(_LAYOUT_MS, self, partial(self._show_last_row, grid))

    def _show_last_row(self, grid: Grid) -> None:
        if content := self._scroller.widget():
            bottom = grid.mapTo(content, grid.rect().bottomLeft())
            self._scroller.ensureVisible(0, bottom.y(), 0, _MARGIN_BELOW_NEW_ROW)

    def _select(self, key: int) -> None:
        if tab := self.workspace.tab:
            tab.document.select([key])

    def _delete(self, key: int) -> None:
        self.tab.document.edit("Delete", edits.remove(self.tab.document.model, [key]))

    def _enter(self, key: int, path: str, text: str, drag: object = None) -> None:
        """Edits a field, or warns why it cannot. The edits of one `drag` of a slider are one undo step."""
        try:
            self._write(self.tab.document, key, path, text, drag)
            self._unnamed = None
            self.warn("")
        except ModelError as error:
            self.warn(str(error))

    def _write(self, document: Document[Diagram], key: int, path: str, text: str, drag: object = None) -> None:
        """Edits a field, and raises ModelError for text that will not do."""
        value = typed_number(text) if path == "rho" else text
        if value is None:
            raise ModelError("rho is a number from -1 to 1, with a decimal point.")
        model = edits.set_field(document.model, key, path, value, is_new=key == self._unnamed)
        document.edit(f"Edit {path}", model, merge=drag)

    def _note_draft(self, editor: WrappingLine, key: int, path: str) -> None:
        document = self.tab.document

        def rehearse() -> None:
            if editor.isVisible() and document.model.element(key):
                self._write(document, key, path, editor.text().strip())

        document.note_draft(editor, rehearse)

    def _random_names(self) -> list[str]:
        """Gives the names of the Parameters that are drawn at random, and so can be correlated."""
        return [parameter.name for parameter in self.tab.scope().sampled_parameters()]

    def _editor(self, key: int, path: str) -> QWidget | None:
        """Makes the widget that edits a cell. "a" and "b" are the two Parameters of a correlation."""
        if path in ("a", "b"):
            choices = QComboBox()
            choices.addItems(self._random_names())
            return choices
        field = FormulaEdit(Hint())
        if path != "rho":
            field.enter_offer = partial(take_offer, self.tab.document, key, path)
            field.edit_field(self.tab.scope, key, path)
        return field

    # Showing

    def refresh(self, changes: Change) -> None:
        model = self.tab.document.model
        errors = self._first_errors()
        self._fill_grids(model, errors)
        self._place_sliders()
        self._invitation.setVisible(not model.parameters)
        first_line, _, _ = model.description.partition("\n")
        self.about.setText(shorten_prose(first_line, _MOST_CHARACTERS_ABOUT))
        self.about.setVisible(bool(model.description))
        self._correlation_part.setVisible(self._offers_correlations(model))
        self.source.setText(self._source_in_words(has_errors=bool(errors)))

    def _first_errors(self) -> dict[int, str]:
        """Gives the message of each element's first error, by the key of the element."""
        errors: dict[int, str] = {}
        for problem in self.tab.problems:
            if problem.is_error:
                errors.setdefault(problem.element.key, problem.message)
        return errors

    def _fill_grids(self, model: Diagram, errors: Mapping[int, str]) -> None:
        def entries(element: Element, *paths: str) -> list[Entry]:
            return [_field_entry(element, path, errors.get(element.key)) for path in paths]

        def parameter_row(parameter: Parameter) -> list[Entry]:
            room_for_slider = Entry("")
            return [*entries(parameter, "name", "value"), room_for_slider]

        def result_row(result: Result) -> list[Entry]:
            return [*entries(result, "name", "formula"), result_entry(self.tab, result.name)]

        def correlation_row(correlation: Correlation) -> list[Entry]:
            return entries(correlation, "a", "b", "rho")

        self._fill(self.parameters, model.parameters, parameter_row)
        self._fill(self.results, model.results, result_row)
        self._fill(self.correlations, model.correlations, correlation_row)

    def _fill(self, grid: Grid, elements: Sequence[ElementT], row_of: Callable[[ElementT], list[Entry]]) -> None:
        """Shows in a grid those of the elements that are on its pager's page."""
        selection = self.tab.document.selection
        all_keys = [element.key for element in elements]
        page = self.pagers[grid].page_of(all_keys, selection)
        keys = all_keys[page]
        rows = [row_of(element) for element in elements[page]]
        grid.present(keys, rows, selection)
        has_selected_row = not set(keys).isdisjoint(selection)
        self._removers[grid].setVisible(has_selected_row)

    def _offers_correlations(self, model: Diagram) -> bool:
        if model.correlations:
            return True
        if len(model.parameters) > ROWS_IN_A_PAGE:
            return True  # To find the random ones among so many would take long.
        return len(self._random_names()) > 1

    def _source_in_words(self, has_errors: bool) -> str:
        """Says which run the values of the Results come from, or why there are none."""
        tab = self.tab
        if not tab.document.model.results:
            return "Add a Result to see a figure such as production or cost follow each edit."
        if run := tab.current_run:
            return f"{run.basis.capitalize()}, seed {run.seed}."
        if has_errors:
            return "No values until the errors in Problems are mended."
        if tab.live.busy:
            return compiling.NOTICE if compiling.is_running() else ""
        return "Press F5 for the values."

    def _place_sliders(self) -> None:
        """Gives a slider to each Parameter in the grid that can have one, and hides the column if none can."""
        grid = self.parameters
        shown_keys = set(grid.keys)
        shown = [parameter for parameter in self.tab.document.model.parameters if parameter.key in shown_keys]
        for row_number, parameter in enumerate(shown):
            value = typed_number(parameter.value)
            if value is not None and _suits_a_slider(value):
                slider = self._slider_for(parameter, row_number)
                slider.setAccessibleName(f"Value of {parameter.name}")
                slider.follow(value)
            else:
                grid.removeCellWidget(row_number, _SLIDER_COLUMN)
        has_sliders = any(grid.cellWidget(row_number, _SLIDER_COLUMN) for row_number in range(grid.rowCount()))
        grid.setColumnHidden(_SLIDER_COLUMN, not has_sliders)
        grid.fit_rows()

    def _slider_for(self, parameter: Parameter, row_number: int) -> ValueSlider:
        """Gives the slider in a row. It puts a new one there unless the row has this Parameter's already."""
        present = self.parameters.cellWidget(row_number, _SLIDER_COLUMN)
        if isinstance(present, ValueSlider) and present.property("key") == parameter.key:
            return present
        slider = ValueSlider()
        slider.setProperty("key", parameter.key)
        slider.moved.connect(partial(self._enter, parameter.key, "value"))
        self.parameters.setCellWidget(row_number, _SLIDER_COLUMN, slider)
        return slider


def _field_entry(element: Element, path: str, error: str | None) -> Entry:
    """Gives the cell for a field. Its tip is the element's error if it has one, or for a name, its description."""
    text = str(getattr(element, path))
    if error is not None:
        return Entry(text, path, tip=error, colour=theme.current().error)
    if path == "name":
        return Entry(text, path, tip=getattr(element, "description", ""))
    return Entry(text, path)


def _suits_a_slider(value: float) -> bool:
    return value == 0 or _SMALLEST_ON_A_SLIDER < abs(value) < _LARGEST_ON_A_SLIDER
