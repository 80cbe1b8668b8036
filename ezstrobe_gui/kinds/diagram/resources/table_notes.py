"""Writes the notes under the tables of resources, which say what their figures cover."""

from collections.abc import Collection

from ....words import joined, plain
from ..answer.figures import most_off, times_count_nights
from ..run import DiagramRun


def basis_note(run: DiagramRun, *remarks: str) -> str:
    """Says what a table's figures are means of and what time they cover, and then adds the `remarks`."""
    sentences = []
    if run.batches:
        sentences.append(f"These are means of {run.batches.count:,} batches.")
    elif run.replications > 1:
        sentences.append(f"These are means of {run.replications:,} runs.")
    if warm_up := run.done.program.warm_up:
        sentences.append(f"The figures count from the end of the warm-up at time {plain(warm_up)}.")
    if run.has_unfinished_work:
        sentences.append("The figures take in work that was not finished.")
    return " ".join([*sentences, *remarks])


def cycles_note(run: DiagramRun) -> str:
    remarks = _remarks_on_hours_off(run)
    if _works_after_hours(run) and not times_count_nights(run):
        remarks.append("That leaves out work in hand that is finished in those hours, so a few cycles look too short.")
    if run.replications > 1:
        remarks.append("Shortest and Longest are the means of each run's own extremes.")
    return basis_note(run, *remarks)


def waits_note(run: DiagramRun, queue_names: Collection[str]) -> str:
    remarks = _remarks_on_hours_off(run)
    growing = [name for name in run.growing if name in queue_names]
    if growing:
        remarks.append(f"The waits in {joined(growing)} hold only for a run of this length.")
    if run.replications > 1:
        remarks.append("Longest is the mean of each run's own longest wait.")
    return basis_note(run, *remarks)


def costs_note(run: DiagramRun) -> str:
    if _works_after_hours(run):
        return basis_note(run, "A unit is also paid while it finishes its work in hand, in a break or after hours.")
    return basis_note(run)


def places_note(run: DiagramRun) -> str:
    sentences = []
    if run.replications > 1:
        sentences.append(f"The shares are those of run {run.shown + 1}.")
    if most_off(run):
        sentences.append("The shares include the hours off, so that of a Queue is not all waiting.")
    return " ".join(sentences)


def _remarks_on_hours_off(run: DiagramRun) -> list[str]:
    if times_count_nights(run):
        return ["Times include the hours off, unless their heading says otherwise."]
    if run.has_hours_off:
        return ["Times leave out the site's hours off."]
    return []


def _works_after_hours(run: DiagramRun) -> bool:
    """Tells whether the site has hours off in which the work in hand is finished."""
    site = run.model.calendar(run.model.run.hours)
    return run.has_hours_off and site is not None and site.rule != "pause"
