"""The panel of a plan's results, one section at a time."""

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


class PlanResultsPanel(Panel[Tab[Plan, PlanRun]]):
    title = "Results"
    has_pages = True
    changes = Change.RESULTS | Change.STALENESS
    serves = Plan
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.exhibits = Exhibits(charts=2)
        self.inputs: dict[str, _Input] = {}
        self.rank_button = button("Rank them", lambda: self.tab.revise_run(self.tab.kind.ranked), "primary")
        self._sections: dict[str, Section] = {}
        self._controls = QWidget()
        self._column = column(self._controls, self.exhibits, row(None, self.rank_button, None), spacing=3)
        self.body.addLayout(self._column, 1)
        self.sections.chosen.connect(self._open_section)
        self.exhibits.dragged.connect(self._dragged)

    def refresh(self, changes: Change) -> None:
        run = self.run_to_show()
        if changes & Change.RESULTS:
            sections = PLAN_KINDS[run.model.kind].sections(run) if run else []
            if run and run.warnings:
                words = "\n\n".join(first_lines(run.warnings, 5, "warning"))
                sections.insert(1, Section("warnings", f"Warnings ({len(run.warnings)})", lambda: [words]))
            self._sections = {section.title: section for section in sections}
            self.sections.present(list(self._sections) or [self.title])
            self._open_section()

    def _section(self) -> Section | None:
        return self._sections.get(self.sections.current)

    def _open_section(self) -> None:
        section = self._section()
        self.inputs = {option.label: self._input(option) for option in section.options} if section else {}
        parts: list[QWidget] = []
        for name, each in self.inputs.items():
            parts += [each] if isinstance(each, QCheckBox) else [label(name, "muted"), each]
        controls = holding(row(*parts, None))
        self._column.replaceWidget(self._controls, controls)
        discard(self._controls, self)
        self._controls = controls
        controls.setVisible(bool(parts))
        self._draw()

    def _input(self, option: Option) -> _Input:
        if option.choices:
            chooser = Chooser(option.label, self._draw, option.choices)
            chooser.setCurrentIndex(int(option.default))
            return chooser
        if isinstance(option.default, bool):
            box = QCheckBox(option.label)
            box.toggled.connect(self._draw)
            return box
        made: QSpinBox | QDoubleSpinBox
        if isinstance(option.default, int):
            made = counter(option.label, option.default, int(option.least), int(option.most))
        else:
            made = named(QDoubleSpinBox(maximum=option.most, decimals=1, value=option.default), option.label)
            made.setButtonSymbols(QDoubleSpinBox.ButtonSymbols.NoButtons)
            made.setKeyboardTracking(False)
            made.setFixedWidth(80)
        made.valueChanged.connect(self._draw)
        return made

    def _dragged(self, value: float) -> None:
        if isinstance(field := self.inputs["Finish by"], QDoubleSpinBox):
            field.setValue(value)

    def _draw(self) -> None:
        section = self._section()
        answer = self.tab.answers.get("run")
        values = map(_value_in, self.inputs.values())
        exhibits = section.exhibits(*values) if section else [answer.failure if answer else "Press F5 to run the plan."]
        self.rank_button.setVisible(bool(section and section.until_ranked and not exhibits))
        self.exhibits.present(exhibits or [section.until_ranked if section else ""])


def _value_in(field: _Input) -> float:
    if isinstance(field, Chooser):
        return field.currentIndex()
    return field.isChecked() if isinstance(field, QCheckBox) else field.value()
