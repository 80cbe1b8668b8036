"""Puts a diagram behind the interface that every kind has."""

from functools import lru_cache

from ...engine.control import Control
from ...engine.ledger import Ending
from ...model import edits
from ...model.checks import check
from ...model.diagram import Diagram
from ...model.resources.asked import Asked
from ...model.scope import Scope
from ...model.study_grid import Axes, Setting
from ...studies.sampling import Family, Runs
from ...studies.subject import Subject
from ...words import counted
from ..kind import Kind
from ..run import RunOptions
from .answer import answer, headlines
from .keys import KEYS, format_version
from .lab_report import diagram_chapters, diagram_inputs, diagram_settings
from .outcome import outcome_of, run_json
from .report import run_report, stop_sentences
from .run import DiagramRun
from .running import run_diagram
from .subject import diagram_subject
from .trials import trials


@lru_cache(maxsize=1)
def _measures(diagram: Diagram) -> tuple[str, ...]:
    """Names the measures of a diagram, with those of most interest first.

    It remembers its last answer, since finding the resources is slow and a panel asks several times.
    """
    statistics = Asked(Scope(diagram)).measures()
    names = [result.name for result in diagram.results]
    if diagram.has_prices:
        names += [name for name in statistics if name.endswith(".UnitCost")]
    names += ["SimTime", *statistics]
    return tuple(dict.fromkeys(names))


class DiagramKind(Kind[Diagram, DiagramRun]):
    """The kind of an activity cycle diagram. Most of its methods are functions of the modules beside this one."""

    model = Diagram
    noun = "diagram"
    keys = KEYS
    editor = "canvas"
    edited = staticmethod(edits.set_field)
    check = staticmethod(check)
    run = staticmethod(run_diagram)
    trials = staticmethod(trials)
    headlines = staticmethod(headlines)
    answer = staticmethod(answer)
    report = staticmethod(run_report)
    outcome = staticmethod(outcome_of)
    json = staticmethod(run_json)
    inputs = staticmethod(diagram_inputs)
    settings = staticmethod(diagram_settings)
    chapters = staticmethod(diagram_chapters)

    def blank(self) -> Diagram:
        return Diagram(time_unit="minutes")

    def format_version(self, model: Diagram) -> int:
        return max(super().format_version(model), format_version(model))

    def family(self, model: Diagram, axes: Axes, options: RunOptions) -> Family:
        from ...engine.family import DiagramFamily

        family = DiagramFamily(model, axes, options.wanted, options.jobs)

        def runs(setting: Setting, seed: int, count: int, control: Control) -> Runs:
            done = family.run(setting, seed, count, control)
            return Runs(done.samples, done.ledger.endings)

        return runs

    def subject(self, model: Diagram) -> Subject:
        return diagram_subject(model, super().subject(model))

    def size(self, model: Diagram) -> str:
        return f"{counted(len(model.nodes), 'node')} and {counted(len(model.links), 'link')}"

    def behaviour(self, model: Diagram) -> object:
        return model.behaviour

    def measures(self, model: Diagram) -> list[str]:
        return list(_measures(model))

    def diagram(self, model: Diagram, control: Control, run: DiagramRun | None = None) -> Diagram:
        return model

    def ending(self, run: DiagramRun) -> list[str]:
        sentences = []
        if run.replications > 1:
            sentences.append(f"This is how run {run.shown + 1:,} of {run.replications:,} ended.")
        if run.work.is_fixed and run.endings[run.shown] == Ending.FINISHED:
            sentences.append("In that run all the work was done." if sentences else "All the work was done.")
        return sentences + stop_sentences(run.detail)
