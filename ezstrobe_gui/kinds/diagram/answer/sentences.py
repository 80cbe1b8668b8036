"""Puts an answer together, with the sentences that matter most first."""

from collections.abc import Iterator

from ....model.elements import Queue
from ....words import listed
from ..run import DiagramRun
from .bottleneck import bottleneck_sentences
from .ending import ending_sentences
from .figures import any_stalls, estimate
from .production import cost_sentence, counted_products, outputs_of, production_sentences, total_sentence
from .repeats import Repeats
from .waits import wait_sentence

MOST_RESULTS = 8


def answer(run: DiagramRun) -> list[str]:
    """Gives a few short paragraphs, each on one subject."""
    repeats = Repeats(run)
    opening = list(ending_sentences(run, repeats))
    opening += [total_sentence(run, product, repeats) for product in counted_products(run)]
    paragraphs = [opening]
    # Rates, costs and waits that take in a stall describe no real job.
    if not any_stalls(run):
        paragraphs.append(list(_production_and_cost_sentences(run, repeats)))
        paragraphs.append(bottleneck_sentences(run, repeats))
        for queue in run.model.nodes_of(Queue):
            if queue.waits or queue.name in run.growing:
                paragraphs.append([wait_sentence(run, queue, repeats)])
        paragraphs.append(list(_sentences_on_other_results(run, repeats)))
    return [" ".join(sentences) for sentences in paragraphs if sentences]


def _production_and_cost_sentences(run: DiagramRun, repeats: Repeats) -> Iterator[str]:
    for product in outputs_of(run):
        yield from production_sentences(run, product, repeats)
    if run.has_unfinished_work:
        return
    if cost := cost_sentence(run, repeats):
        yield cost


def _sentences_on_other_results(run: DiagramRun, repeats: Repeats) -> Iterator[str]:
    """Gives the Results that no earlier sentence gave."""
    names = [result.name for result in repeats.others() if run.figure(result.name).n]
    if not names:
        return
    figures = listed([f"{name} = {estimate(run, name)}" for name in names], MOST_RESULTS)
    results_are = "Results are" if len(names) > 1 else "Result is"
    if run.has_unfinished_work:
        yield f"For the work that was done by the time limit, the {results_are} {figures}."
    elif run.done.program.warm_up:
        yield f"With the statistics restarted after the warm-up, the {results_are} {figures}."
    else:
        yield f"The {results_are} {figures}."
