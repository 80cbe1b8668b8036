"""Cycles, waits and costs in words."""

from ....exhibits.tables import readable, with_margin
from ....model.elements import Queue
from ....model.resources.routes import Route
from ....model.time_units import rate_period
from ..bottleneck import bottleneck_sentences
from ..run import DiagramRun


def estimate(run: DiagramRun, measure: str, scale: float = 1, digits: int = 4) -> str:
    figure = run.figure(measure).scaled(scale)
    return with_margin(figure.mean, figure.half_width, digits)


def _time(run: DiagramRun, measure: str, *, with_interval: bool = False) -> str:
    value = estimate(run, measure) if with_interval else readable(run.figure(measure).mean, 3)
    return f"{value} {run.model.time_unit}".strip()


def cycle_sentence(run: DiagramRun, route: Route) -> str:
    home = route.name
    if not route.is_whole:
        return f"The units of {home} are split or merged on their way round, so no single one has a cycle."
    if run.figure(f"{home}.AveCycle").mean is None:
        return f"No unit of {home} could be followed round a whole cycle. Each must leave {home} twice."
    spread = readable(run.figure(f"{home}.SDCycle").mean, 3)
    shortest, longest = run.figure(f"{home}.MinCycle").min, run.figure(f"{home}.MaxCycle").max
    return (
        f"A unit of {home} comes round in {_time(run, f'{home}.AveCycle', with_interval=True)} on average, "
        f"with an SD of {spread}. The cycles took from {readable(shortest, 4)} to {readable(longest, 4)}."
    )


def wait_sentence(run: DiagramRun, queue: Queue) -> str:
    name = queue.name
    if run.figure(f"{name}.ServedWait").mean is None:
        return f"Nothing was drawn from {name}, so no wait in it ended."
    words = (
        f"The wait in {name} is {_time(run, f'{name}.ServedWait', with_interval=True)} on average, "
        f"and 90% wait at most {_time(run, f'{name}.Wait90')}."
    )
    if run.figure(f"{name}.OverLimit").mean is not None and queue.waits:
        words += f" {estimate(run, f'{name}.OverLimit', 100, 3)}% wait more than {queue.waits.limit.strip()}."
    served, of_all = run.figure(f"{name}.ServedWait").mean or 0, run.figure(f"{name}.AveWait").mean or 0
    if of_all > 1.05 * served:
        words += f" With what was left waiting at the end, the average is {readable(of_all, 3)}."
    return words


def production_sentence(run: DiagramRun, queue: Queue) -> str:
    unit, (period, length) = queue.output.unit.strip() if queue.output else "", rate_period(run.model.time_unit)
    rate = f"{estimate(run, f'{queue.name}.Rate', length)} {unit}".strip()
    words = f"The production of {queue.name} is {rate} per {period}"
    if run.figure(f"{queue.name}.UnitCost").mean:
        words += f", at a cost of {estimate(run, f'{queue.name}.UnitCost')} {f'per {unit}' if unit else 'each'}"
    return words + "."


def resource_sentences(run: DiagramRun) -> list[str]:
    """Of the production, the bottleneck and the waits that were asked for."""
    queues = run.model.nodes_of(Queue)
    return [
        *(production_sentence(run, queue) for queue in queues if queue.output),
        *([" ".join(bottleneck_sentences(run.bottleneck, run.model.time_unit))] if run.bottleneck else []),
        *(wait_sentence(run, queue) for queue in queues if queue.waits),
    ]
