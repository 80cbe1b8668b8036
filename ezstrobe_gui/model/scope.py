"""What the names in a diagram's formulas stand for."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from ..formula.binding import Bound, Step, bind, number
from ..formula.functions import FUNCTIONS
from ..formula.names import CLOCKS, fold, nearest
from ..formula.parser import COMPARISONS, LONGEST, FormulaError, Term, parse, split_condition
from ..formula.placeholders import is_placeholder
from ..formula.tokens import references
from ..formula.units import TimeScale
from ..words import shorten
from . import statistics
from .diagram import Diagram
from .elements import Activity, Fork, Fusion, Named, Node, Parameter, Queue, Result
from .fields import Site
from .time_units import minutes_in

COSTLIEST = 1_000_000
_MOST_SUGGESTIONS = 50
_OF_THE_RUN = {fold(name): name for name in statistics.OF_THE_RUN}


class Reading(NamedTuple):
    """A statistic that a formula reads."""

    node: int
    statistic: str


class Sampled(NamedTuple):
    """A Parameter whose value differs from one replication to the next."""

    parameter: int


class BrokenDefinition(FormulaError):
    """The formula is sound, but a Parameter or Result that it uses is not."""


class UnknownName(FormulaError):
    """`meant` could take the place of the faulty part, and a Parameter called `name` would give it a meaning."""

    def __init__(self, message: str, term: Term, meant: str = "", name: str = "") -> None:
        super().__init__(message, term.start, term.end)
        self.meant = meant
        self.name = name


def work_days_fault(diagram: Diagram) -> str | None:
    """Says why the diagram has no WorkDays, if it has none."""
    if not diagram.calendar(diagram.run.hours):
        return (
            "WorkDays counts the site's working days, but the site has no hours. Give the model hours, such as a shift."
        )
    if minutes_in(diagram.time_unit) is None:
        return "WorkDays needs to know how long a day is. Give the model a time unit, such as minutes or hours."
    return None


def require_plain_days(text: str) -> None:
    """Raises FormulaError for a test such as WorkDays <= 4 days, in which the 4 days would become 5,760 minutes."""
    if fold(statistics.WORK_DAYS) not in text.casefold():
        return
    terms = parse(text)
    for index, term in enumerate(terms):
        if term.kind == "operator" and term.text in COMPARISONS:
            operands = terms[max(index - 3, 0) : index]
            units = [each for each in operands if each.kind == "unit" and each.text != "%"]
            if units and any(fold(each.text) == fold(statistics.WORK_DAYS) for each in operands):
                raise units[0].error(f'WorkDays is a plain number of working days. Remove "{units[0].text}".')


def definition_site(definition: Parameter | Result) -> Site:
    return Site(definition, "value" if isinstance(definition, Parameter) else "formula")


class Scope:
    def __init__(self, diagram: Diagram, scale: TimeScale | None = None) -> None:
        """A plan passes its own `scale`, since its days are working days."""
        self.diagram = diagram
        self._scale = scale or diagram.time_scale
        self._named = {fold(element.name): element for element in reversed(diagram.named())}
        self._integrals = {fold(q.integral.name): q for q in diagram.nodes_of(Queue) if q.integral}
        self._bound: dict[str, Bound | FormulaError] = {}
        self._suggestions = 0
        self._loops: dict[int, list[str]] = {}
        self.definitions = self._in_order_of_use()
        """The Parameters and Results, each after all that it uses."""
        # Binding them in this order keeps a long chain of definitions from recursing.
        for definition in self.definitions:
            self._attempt(definition_site(definition).text)

    def bind(self, text: str) -> Bound:
        """Raises FormulaError. The answer is shared, so leave it as it is."""
        bound = self._attempt(text)
        if isinstance(bound, FormulaError):
            raise bound.with_traceback(None)
        return bound

    def at(self, site: Site) -> Bound:
        """As `bind`, but for a condition it is the formula after the comparison."""
        if loop := self._loops.get(site.element.key):
            message = f"It depends on itself: {' → '.join(loop)}. Remove one of these uses."
            raise FormulaError(message, 0, len(site.text))
        if site.path != "condition":
            return self.bind(site.text)
        formula = split_condition(site.text)[1]
        return self.bind(formula.rjust(len(site.text)))

    def sound(self, formula: str | Site) -> Bound | None:
        """As `bind` or `at`, but None if the formula is faulty."""
        try:
            return self.bind(formula) if isinstance(formula, str) else self.at(formula)
        except FormulaError:
            return None

    def constant(self, formula: str | Site) -> float | None:
        """None if the formula varies or is faulty."""
        return bound.constant if (bound := self.sound(formula)) else None

    def weights(self, fork: Fork) -> list[float] | None:
        """Of its branches in order, if all are fixed."""
        weights = [self.constant(Site(link, "weight")) for link in self.diagram.links_from(fork)]
        return None if None in weights else [weight or 0.0 for weight in weights]

    def readings(self, site: Site) -> list[Reading]:
        """Those of its Results too. A faulty formula has none."""
        bound = self.sound(site)
        return sorted(use for use in bound.uses if isinstance(use, Reading)) if bound else []

    def is_live(self, site: Site) -> bool:
        """Whether it may differ from one use to the next within a run."""
        bound = self.at(site)
        return bound.random or any(not isinstance(use, Sampled) for use in bound.uses)

    def starts_empty(self, queue: Queue) -> bool:
        return self.constant(Site(queue, "initial")) == 0

    def sampled_parameters(self) -> list[Parameter]:
        """Those that are one distribution with fixed arguments, and so can be correlated."""
        return [each for each in self.diagram.parameters if (bound := self.sound(each.value)) and bound.shape]

    def value_names(self) -> list[str]:
        defined = (each.name for each in (*self.diagram.parameters, *self.diagram.results))
        return [*defined, *CLOCKS.values(), *statistics.OF_THE_RUN]

    def owner_names(self) -> list[str]:
        return [name for name, _, _ in statistics.kept_by(self.diagram)]

    def statistics_of(self, name: str) -> tuple[statistics.Statistic, ...]:
        element = self._named.get(fold(name))
        if isinstance(element, Queue | Fusion):
            return statistics.OF_ANY_QUEUE
        if isinstance(element, Activity):
            return statistics.ACTIVITY
        return statistics.INTEGRAL if element is None and fold(name) in self._integrals else ()

    def _attempt(self, text: str) -> Bound | FormulaError:
        if text not in self._bound:
            try:
                bound = bind(text, self._resolve, self._scale)
                if statistics.WORK_DAYS.casefold() not in self._named:
                    require_plain_days(text)
                if bound.cost > COSTLIEST:
                    message = f"With its Results written out it has over {COSTLIEST:,} terms. Simplify them."
                    raise FormulaError(message, 0, len(text))
                self._bound[text] = bound
            except FormulaError as error:
                self._bound[text] = self._as_placeholder(text) or error
        return self._bound[text]

    def _as_placeholder(self, text: str) -> FormulaError | None:
        """With a Parameter called n, the text n/a is a formula after all."""
        if not is_placeholder(text) or any(fold(token.text) in self._named for token in references(text)):
            return None
        written = text.strip()
        end = len(text.rstrip())
        message = f'"{shorten(written, 20)}" gives no value. Type a number or a formula, even if it is only a guess.'
        return FormulaError(message, end - len(written), end)

    def _in_order_of_use(self) -> list[Parameter | Result]:
        definitions: dict[int, Parameter | Result] = {p.key: p for p in self.diagram.parameters}
        definitions |= {result.key: result for result in self.diagram.results}
        needs = {}
        for key, definition in definitions.items():
            text = definition_site(definition).text[:LONGEST]
            used = (self._named.get(fold(token.text)) for token in references(text))
            needs[key] = [element.key for element in used if element and element.key in definitions]
        while True:
            try:
                return [definitions[key] for key in TopologicalSorter(needs).static_order()]
            except CycleError as error:
                loop = error.args[1][::-1]
                for key in loop:
                    self._loops[key] = [definitions[member].name for member in loop[:12]]
                    needs[key] = []

    def _resolve(self, term: Term) -> Bound:
        element = self._named.get(fold(term.text))
        if self.statistics_of(term.text):
            return self._statistic(term, element)
        of_the_run = _OF_THE_RUN.get(fold(term.text))
        if element is None and fold(term.text) not in CLOCKS and not of_the_run:
            raise self._unknown(term)
        if isinstance(element, Node):
            raise term.error(f"{element.name} is a Fork, which has no statistics. Use an activity after it.")
        if term.statistic:
            raise term.error(f"{term.text} is a plain number. Remove .{term.statistic} after it.")
        if isinstance(element, Parameter | Result):
            return self._definition(term, element)
        if of_the_run:
            return self._of_the_run(term, of_the_run)
        return Bound([Step(fold(term.text))], uses={"clock", fold(term.text)})

    def _of_the_run(self, term: Term, name: str) -> Bound:
        if name == statistics.WORK_DAYS and (fault := work_days_fault(self.diagram)):
            raise term.error(fault)
        reading = Reading(self.diagram.key, name)
        bound = Bound([Step("statistic", reading)], uses={reading})
        if name in (statistics.WORK_TIME, statistics.WORK_DAYS):
            bound.uses.add("clock")
        return bound

    def _statistic(self, term: Term, element: Named | None) -> Bound:
        names = [statistic.name for statistic in self.statistics_of(term.text)]
        if not term.statistic:
            raise term.error(f"Say which statistic of {term.text} you mean, such as {term.text}.{names[0]}.")
        headed = statistics.headed(term.statistic)
        name = next((name for name in names if fold(name) == fold(term.statistic) or name in headed), None)
        if name is None:
            near = self._nearest(term.statistic, names)
            remedy = f"Did you mean {near}?" if near else f"Use one of {', '.join(names)}."
            message = f"{term.text} has no statistic called {term.statistic}. {remedy}"
            raise UnknownName(message, term, near and f"{term.text}.{near}")
        owner = self.diagram.real(term.text) if element else self._integrals[fold(term.text)]
        if owner is None:
            raise BrokenDefinition(f"{term.text} stands for no Queue. Mend it first.", term.start, term.end)
        reading = Reading(owner.key, name)
        return Bound([Step("statistic", reading)], uses={reading})

    def _definition(self, term: Term, definition: Parameter | Result) -> Bound:
        bound = None if definition.key in self._loops else self._attempt(definition_site(definition).text)
        if not isinstance(bound, Bound):
            raise BrokenDefinition(f"{definition.name} has an error. Mend it first.", term.start, term.end)
        if bound.constant is not None:
            return number(bound.constant)
        if isinstance(definition, Parameter):
            return Bound([Step("parameter", definition.key)], uses={Sampled(definition.key)})
        return Bound([Step("result", definition.key)], bound.random, set(bound.uses), bound.cost + 1)

    def _unknown(self, term: Term) -> FormulaError:
        if function := FUNCTIONS.get(fold(term.text)):
            return term.error(f"{function.name} needs brackets. Write it as {function.signature}.")
        unknown = f"Nothing is called {term.text}."
        if term.statistic:
            near = self._nearest(term.text, self.owner_names())
            remedy = f"Did you mean {near}?" if near else "Use the name of a Queue or an activity."
            return UnknownName(f"{unknown} {remedy}", term, near and f"{near}.{term.statistic}")
        # A name such as nTrucks, beside the Queue Trucks, is new on purpose.
        owners = [name for name in self.owner_names() if fold(name) not in fold(term.text)]
        near = self._nearest(term.text, self.value_names() + owners)
        remedy = "Add a Parameter with that name, or correct the spelling."
        if near:
            remedy = f"Did you mean {near}? If not, add a Parameter with that name."
        return UnknownName(f"{unknown} {remedy}", term, near, term.text)

    def _nearest(self, name: str, known: Iterable[str]) -> str:
        # Searching every name for each of thousands of errors would take minutes.
        self._suggestions += 1
        return (nearest(name, known) or "") if self._suggestions <= _MOST_SUGGESTIONS else ""
