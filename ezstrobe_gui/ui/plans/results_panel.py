"""The panel of a plan's results, one section at a time."""

from typing import Any

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QWidget

from ...reports.of_any import sections_of
from ...reports.of_design import RANKING
from ...reports.sections import Option, Section
from ...words import first_lines
from ..panels.controls import Chooser, counter
from ..panels.panel import STALE, Panel
from ..topics import Topic
from ..widgets.exhibits import Exhibits
from ..widgets.name_list import NameList
from ..widgets.plain import button, column, discard, holding, label, named, row
from ..workspace import Workspace
from .tab import PlanTab


class PlanResultsPanel(Panel):
    title = "Results"
    topics = Topic.RESULTS | Topic.STALENESS
    serves = PlanTab
    answers = ("run",)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.names, self.exhibits = NameList("Parts of the results"), Exhibits(charts=2)
        self.inputs: dict[str, Any] = {}
        self.rank_button = button("Rank them", self._rank, "primary")
        self._sections: dict[str, Section] = {}
        self._controls = QWidget()
        self._column = column(self._controls, self.exhibits, row(None, self.rank_button, None), spacing=3)
        self.body.addLayout(row(self.names, self._column), 1)
        self.names.chosen.connect(self._open_section)
        self.exhibits.dragged.connect(lambda value: self.inputs["Finish by"].setValue(value))

    def refresh(self, topics: Topic) -> None:
        tab = self.current
        run = tab.answer("run")
        self.warn(f"{STALE} Press F5 to run again." if run and tab.is_stale("run") else "")
        if topics & Topic.RESULTS:
            sections = sections_of(run) if run else []
            if run and run.warnings:
                words = "\n\n".join(first_lines(run.warnings, 5, "warning"))
                sections.insert(1, Section(f"Warnings ({len(run.warnings)})", lambda: [words]))
            self._sections = {section.title: section for section in sections}
            self.names.present(list(self._sections))
            self._open_section()

    @property
    def room(self) -> float:  # type: ignore[override]
        """Until there are results, the table needs the height more."""
        return 0.5 if "run" in self.current.answers else 0.18

    def _section(self) -> Section | None:
        return self._sections.get(next(iter(self.names.choice), ""))

    def _open_section(self) -> None:
        section = self._section()
        self.inputs = {option.label: self._input(option) for option in section.options} if section else {}
        parts = [
            part
            for name, each in self.inputs.items()
            for part in ([each] if isinstance(each, QCheckBox) else [label(name, "muted"), each])
        ]
        controls = holding(row(*parts, None))
        self._column.replaceWidget(self._controls, controls)
        discard(self._controls, self)
        self._controls = controls
        controls.setVisible(bool(parts))
        self._draw()

    def _input(self, option: Option) -> QWidget:
        made: Any
        if option.choices:
            made = Chooser(option.label, self._draw, option.choices)
            made.setCurrentIndex(option.default)
        elif isinstance(option.default, bool):
            made = QCheckBox(option.label)
            made.toggled.connect(self._draw)
        else:
            if isinstance(option.default, int):
                made = counter(option.label, option.default, int(option.least), int(option.most))
            else:
                made = named(QDoubleSpinBox(maximum=option.most, decimals=1, value=option.default), option.label)
                made.setButtonSymbols(QDoubleSpinBox.ButtonSymbols.NoButtons)
                made.setKeyboardTracking(False)
                made.setFixedWidth(80)
            made.valueChanged.connect(self._draw)
        return made

    def _draw(self) -> None:
        section, answer = self._section(), self.current.answers.get("run")
        values = map(_value_in, self.inputs.values())
        exhibits = section.exhibits(*values) if section else [answer.failure if answer else "Press F5 to run the plan."]
        unranked = section is not None and section.title == RANKING and not exhibits
        self.rank_button.setVisible(unranked)
        self.exhibits.present(
            exhibits or ["Which activity saves most if it is made estimable? This takes one run for each."]
        )

    def _rank(self) -> None:
        if isinstance(tab := self.current, PlanTab):
            tab.rank()


def _value_in(field: Any) -> Any:
    if isinstance(field, Chooser):
        return field.currentIndex()
    return field.isChecked() if isinstance(field, QCheckBox) else field.value()
