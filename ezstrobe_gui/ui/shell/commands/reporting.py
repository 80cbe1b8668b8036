"""Gathers what the panels have found, for the lab report."""

import contextlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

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


class _Gathered(NamedTuple):
    """This is all that the window of the lab report needs."""

    evidence: Evidence
    titles: dict[str, str]


def open_lab_report(tab: AnyTab, docks: Docks) -> None:
    """Opens the lab report with those results that are up to date. The run and the study are made if need be."""
    tab.flushing.emit()
    model = with_overrides(tab.document.model, seed=tab.study_seed)
    options = RunOptions(level=tab.level)
    last_run = None if tab.is_stale("run") else tab.last_run
    scenarios = None if docks.panel(ScenariosPanel).is_of_an_earlier_model() else tab.answer(STUDY)
    evidence_with = _evidence_maker(tab, docks)

    def work(control: Control) -> _Gathered | None:
        if last_run:
            run = replace(last_run, level=options.level)
        else:
            run = run_model(model, control, options._replace(with_history=True))
        sweep = None
        if scenarios and model.study:
            study = scenarios.study.with_the_goal_of(model.study)
            sweep = judged(scenarios.unjudged, model, study)
        evidence = completed(evidence_with(run, sweep=sweep), model, control, options)
        if control.stopping:
            return None
        return _Gathered(evidence, section_titles(evidence))

    def show(gathered: _Gathered | None) -> None:
        if gathered:
            ReportWindow(tab, gathered.evidence, gathered.titles).open()

    tab.task.start(work, show, tab.banner.announce_error)


def _evidence_maker(tab: AnyTab, docks: Docks) -> Callable[..., Evidence]:
    """Gives a function that makes `Evidence` of a run and a sweep, together with the tab's other current answers.

    The answers are read now, since the job that calls the function may not touch the tab.
    """
    maker = partial(
        Evidence,
        optimum=None if docks.panel(SearchPanel).is_of_an_earlier_model() else tab.answer(SEARCH),
        advice=None if tab.is_stale(ADVICE) else tab.answer(ADVICE),
        comparison=None if tab.is_stale(COMPARISON) else tab.answer(COMPARISON),
        transient=None if docks.panel(SteadyStatePanel).is_plot_stale(tab) else tab.answer(WARM_UP),
        batches=None if tab.is_stale(BATCHES) else tab.answer(BATCHES),
        fitted=list(tab.fitted.values()),
    )
    with contextlib.suppress(ValueError):  # Unless a sound error was typed, the usual one stands.
        maker = partial(maker, tolerance=Tolerance.parse(tab.error_target))
    return maker
