"""The lab report in one click."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from ...analysis.scenarios import judge
from ...engine.control import Control
from ...errors import FileError
from ...model.overrides import with_overrides
from ...projects.running import run_model, sweep_model
from ...reports.lab import Block, lab_report
from ...reports.spreadsheets import file_name
from .. import dialogs
from ..lab_report import KINDS, save_lab_report
from ..tab import Tab


def write_lab_report(tab: Tab, study_is_current: bool) -> None:
    """With the results that the window shows, if they are up to date, and otherwise with new ones."""
    tab.flushing.emit()
    path = dialogs.file_to_save(tab, "Lab report", file_name(tab.document.stem), KINDS)
    if path is None:
        return
    model, level = with_overrides(tab.document.model, seed=tab.study_seed), tab.level
    known = None if tab.is_stale("run") else tab.answer("run")
    studied = tab.answer("study") if study_is_current else None

    def work(control: Control) -> list[Block] | None:
        run: Any = replace(known, level=level) if known else run_model(model, control, level=level, with_history=True)
        sweep = None
        if model.study and model.study.vary:
            sweep = judge(studied, model.study) if studied else sweep_model(model, model.study, control, level=level)
        return None if control.stopping else lab_report(run, sweep, model)

    tab.task.start(work, lambda blocks: _save(tab, blocks, path) if blocks else None, tab.banner.announce)


def _save(tab: Tab, blocks: list[Block], path: Path) -> None:
    try:
        save_lab_report(blocks, path)
        tab.banner.announce(f"The lab report is saved as {path}.", {"Open it": lambda: dialogs.open_outside(path)})
    except FileError as error:
        dialogs.tell(tab, str(error))
