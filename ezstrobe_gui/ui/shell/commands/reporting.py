"""The lab report in one click."""

from dataclasses import replace
from pathlib import Path

from ....engine.control import Control
from ....errors import FileError
from ....exhibits.blocks import Block
from ....exhibits.spreadsheets import file_name
from ....kinds.lab_report import lab_report
from ....kinds.registry import run_model
from ....kinds.run import RunOptions
from ....kinds.sweeping import sweep_model
from ....model.overrides import with_overrides
from ....studies.scenarios import judge
from ...document.tab import AnyTab
from ...kit import dialogs
from ...printing import KINDS, save_lab_report
from ...results.scenarios import STUDY
from ..editors import pictures_of


def write_lab_report(tab: AnyTab, study_is_current: bool) -> None:
    """With the results that the window shows, if they are up to date, and otherwise with new ones."""
    tab.flushing.emit()
    path = dialogs.file_to_save(tab, "Lab report", file_name(tab.document.stem), KINDS)
    if path is None:
        return
    model, level = with_overrides(tab.document.model, seed=tab.study_seed), tab.level
    known = None if tab.is_stale("run") else tab.last_run
    options = RunOptions(level=level)
    studied = tab.answer(STUDY) if study_is_current else None

    def work(control: Control) -> list[Block] | None:
        run = replace(known, level=level) if known else run_model(model, control, options._replace(with_history=True))
        sweep = None
        if model.study and model.study.vary:
            sweep = judge(studied, model.study) if studied else sweep_model(model, model.study, control, options)
        return None if control.stopping else lab_report(run, sweep, model)

    tab.task.start(work, lambda blocks: _save(tab, blocks, path) if blocks else None, tab.banner.announce)


def _save(tab: AnyTab, blocks: list[Block], path: Path) -> None:
    try:
        save_lab_report(blocks, path, pictures_of)
        tab.banner.announce(f"The lab report is saved as {path}.", {"Open it": lambda: dialogs.open_outside(path)})
    except FileError as error:
        dialogs.tell(tab, str(error))
