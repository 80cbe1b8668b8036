"""Shows the results of a plan, one section at a time."""

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QSpinBox, QWidget

from ...exhibits.sections import Option, Section
from ...kinds.plan.model import Plan
from ...kinds.plan.run import PlanRun
from ...kinds.registry import PLAN_KINDS
from ...words import first_lines
from ..document.changes import Change
from ..document.panel import Panel
from ..document.tab import Tab
from ..document.workspace import Workspace
from ..kit.exhibits import Exhibits
from ..kit.widgets.controls import Chooser, counter
from ..kit.widgets.plain import button, column, discard, holding, label, named, row

_Input = Chooser | QCheckBox | QSpinBox | QDoubleSpinBox

_MOST_WARNINGS = 5


class PlanResultsPanel(Panel[Tab[Plan, PlanRun]]):
    """Has a page for each section that the kind of plan reports, with an input for each option of the section."""

    title = "Results"
    has_pages = True
    changes = Change.RESULTS | Change.STALENESS
    serves = Plan
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.exhibits = Exhibits()
        self.inputs: dict[str, _Input] = {}
        self.rank_button = button("Rank them", self._rank, "primary")
        self._sections: dict[str, Section] = {}
        self._controls = QWidget()
        self._column = column(self._controls, self.exhibits, row(None, self.rank_button, None), spacing=3)
        self.body.addLayout(self._column, 1)
        self.sections.chosen.connect(self._open_section)
        self.exhibits.dragged.connect(self._dragged)

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        if changes & Change.RESULTS:
            sections = _sections_of(run) if run else []
            self._sections = {section.title: section for section in sections}
            self.sections.present(list(self._sections) or [self.title])
            self._open_section()

    def _rank(self) -> None:
        self.tab.revise_run(self.tab.kind.ranked)

    def _section(self) -> Section | None:
        return self._sections.get(self.sections.current)

    def _open_section(self) -> None:
        section = self._section()
        options = section.options if section else ()
        self.inputs = {option.label: self._input(option) for option in options}
        self._lay_out_inputs()
        self._draw()

    def _lay_out_inputs(self) -> None:
        """Replaces the row of controls with one that holds the present inputs."""
        parts: list[QWidget] = []
        for name, field in self.inputs.items():
            if not isinstance(field, QCheckBox):  # A check box has its own label.
                parts.append(label(name, "muted"))
            parts.append(field)
        controls = holding(row(*parts, None))
        self._column.replaceWidget(self._controls, controls)
        discard(self._controls, self)
        self._controls = controls
        controls.setVisible(bool(parts))

    def _input(self, option: Option) -> _Input:
        """Makes the input that suits an option."""
        if option.choices:
            chooser = Chooser(option.label, self._draw, option.choices)
            chooser.setCurrentIndex(int(option.default))
            return chooser
        if isinstance(option.default, bool):
            box = QCheckBox(option.label)
            box.toggled.connect(self._draw)
            return box
        spin_box = _spin_box(option)
        spin_box.valueChanged.connect(self._draw)
        return spin_box

    def _dragged(self, value: float) -> None:
        field = self.inputs["Finish by"]
        if isinstance(field, QDoubleSpinBox):
            field.setValue(value)

    def _draw(self) -> None:
        section = self._section()
        if section is None:
            answer = self.tab.answers.get("run")
            self.rank_button.hide()
            self.exhibits.present([answer.failure if answer else "Press F5 to run the plan."])
            return
        values = [_value_in(field) for field in self.inputs.values()]
        exhibits = section.exhibits(*values)
        awaits_ranking = not exhibits and bool(section.until_ranked)
        self.rank_button.setVisible(awaits_ranking)
        self.exhibits.present(exhibits or [section.until_ranked])


def _sections_of(run: PlanRun) -> list[Section]:
    """Gives the sections that the kind reports, with the run's warnings in second place if it has any."""
    sections = PLAN_KINDS[run.model.kind].sections(run)
    if run.warnings:
        words = "\n\n".join(first_lines(run.warnings, _MOST_WARNINGS, "warning"))
        warnings = Section("warnings", f"Warnings ({len(run.warnings)})", lambda: [words])
        sections.insert(1, warnings)
    return sections


def _spin_box(option: Option) -> QSpinBox | QDoubleSpinBox:
    if isinstance(option.default, int):
        return counter(option.label, option.default, int(option.least), int(option.most))
    box = QDoubleSpinBox(maximum=option.most, decimals=1, value=option.default)
    box.setButtonSymbols(QDoubleSpinBox.ButtonSymbols.NoButtons)
    box.setKeyboardTracking(False)
    box.setFixedWidth(80)
    return named(box, option.label)


def _value_in(field: _Input) -> float:
    if isinstance(field, Chooser):
        return field.currentIndex()
    if isinstance(field, QCheckBox):
        return field.isChecked()
    return field.value()
