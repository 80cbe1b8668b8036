"""Gathers what the panels have found, for the lab report."""

import contextlib
from dataclasses import replace
from functools import partial

from ....engine.control import Control
from ....kinds.deciding import judged
from ....kinds.lab_report import Evidence, completed, section_titles
from ....kinds.registry import run_model
from ....kinds.run import RunOptions
from ....model.overrides import with_overrides
from ....studies.precision import Tolerance
from ...document.tab import AnyTab
from ...printing.report_window import ReportWindow
from ...results.advice import ADVICE
from ...results.comparing import COMPARISON
from ...results.scenarios import STUDY, ScenariosPanel
from ...results.search import SEARCH, SearchPanel
from ...results.steady_state import BATCHES, WARM_UP, SteadyStatePanel
from ..docks import Docks


def open_lab_report(tab: AnyTab, docks: Docks) -> None:
    """With the results that the window shows, if they are up to date. The run and the study are made if need be."""
    tab.flushing.emit()
    model = with_overrides(tab.document.model, seed=tab.study_seed)
    options = RunOptions(level=tab.level)
    known = None if tab.is_stale("run") else tab.last_run
    swept = None if docks.panel(ScenariosPanel).is_of_an_earlier_model() else tab.answer(STUDY)
    found = partial(
        Evidence,
        optimum=None if docks.panel(SearchPanel).is_of_an_earlier_model() else tab.answer(SEARCH),
        advice=None if tab.is_stale(ADVICE) else tab.answer(ADVICE),
        comparison=None if tab.is_stale(COMPARISON) else tab.answer(COMPARISON),
        transient=None if docks.panel(SteadyStatePanel).is_plot_stale(tab) else tab.answer(WARM_UP),
        batches=None if tab.is_stale(BATCHES) else tab.answer(BATCHES),
        fitted=list(tab.fitted.values()),
    )
    with contextlib.suppress(ValueError):
        found = partial(found, tolerance=Tolerance.parse(tab.error_target))

    def work(control: Control) -> tuple[Evidence, dict[str, str]] | None:
        run = known and replace(known, level=options.level)
        run = run or run_model(model, control, options._replace(with_history=True))
        sweep = None
        if swept and model.study:
            sweep = judged(swept.unjudged, model, swept.study.with_the_goal_of(model.study))
        evidence = completed(found(run, sweep=sweep), model, control, options)
        return None if control.stopping else (evidence, section_titles(evidence))

    def show(gathered: tuple[Evidence, dict[str, str]] | None) -> None:
        if gathered:
            ReportWindow(tab, *gathered).open()

    tab.task.start(work, show, tab.banner.announce)
