"""Sums up a run of a diagram in a few sentences and a few figures. `docs/answers.md` lists the sentences."""

from weakref import WeakKeyDictionary

from ....exhibits.headlines import Headline
from ..run import DiagramRun
from . import sentences, tiles

__all__ = ["answer", "headlines", "with_its_answer"]

_answers: WeakKeyDictionary[DiagramRun, list[str]] = WeakKeyDictionary()
_headlines: WeakKeyDictionary[DiagramRun, list[Headline]] = WeakKeyDictionary()


def answer(run: DiagramRun) -> list[str]:
    """Gives the paragraphs with which the report begins. They are worked out once for each run."""
    if run not in _answers:
        _answers[run] = sentences.answer(run)
    return list(_answers[run])


def headlines(run: DiagramRun) -> list[Headline]:
    """Gives the figures that are always in sight. They are worked out once for each run."""
    if run not in _headlines:
        _headlines[run] = tiles.headlines(run)
    return list(_headlines[run])


def with_its_answer(run: DiagramRun) -> DiagramRun:
    """Works out the answer and the headlines now, so that the window's thread has only to read them."""
    answer(run)
    headlines(run)
    return run
