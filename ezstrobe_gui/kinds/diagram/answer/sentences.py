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
    paragraphs = [[*ending_sentences(run, repeats), *(total_sentence(run, q, repeats) for q in counted_products(run))]]
    # Rates, costs and waits that take in a stall describe no real job.
    if not any_stalls(run):
        paragraphs.append(list(_of_production(run, repeats)))
        paragraphs.append(bottleneck_sentences(run, repeats))
        lines = (queue for queue in run.model.nodes_of(Queue) if queue.waits or queue.name in run.growing)
        paragraphs += [[wait_sentence(run, queue, repeats)] for queue in lines]
        paragraphs.append(list(_of_results(run, repeats)))
    return [" ".join(sentences) for sentences in paragraphs if sentences]


def _of_production(run: DiagramRun, repeats: Repeats) -> Iterator[str]:
    for product in outputs_of(run):
        yield from production_sentences(run, product, repeats)
    if not run.for_studies.unfinished.any() and (cost := cost_sentence(run, repeats)):
        yield cost


def _of_results(run: DiagramRun, repeats: Repeats) -> Iterator[str]:
    results = [each for each in repeats.others() if run.figure(each.name).n]
    if not results:
        return
    figures = listed((f"{each.name} = {estimate(run, each.name)}" for each in results), MOST_RESULTS)
    words = f"Results are {figures}." if results[1:] else f"Result is {figures}."
    if run.for_studies.unfinished.any():
        yield f"For the work that was done by the time limit, the {words}"
    elif run.done.program.warm_up:
        yield f"With the statistics restarted after the warm-up, the {words}"
    else:
        yield f"The {words}"
