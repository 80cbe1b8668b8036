"""Works out what the names in a diagram's formulas stand for."""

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
"""The most terms that a formula may have once its Results are written out."""
_MOST_SUGGESTIONS = 50
_MOST_NAMES_IN_A_LOOP = 12
_LONGEST_PLACEHOLDER_QUOTED = 20
_TERMS_COMPARED = 3
"""A comparison such as WorkDays <= 4 days comes after three terms: the name, the number and its unit."""
_OF_THE_RUN = {fold(name): name for name in statistics.OF_THE_RUN}


class Reading(NamedTuple):
    """A statistic that a formula reads. `node` is the key of its node, or of the diagram if it belongs to no node."""

    node: int
    statistic: str


class Sampled(NamedTuple):
    """The key of a Parameter whose value differs from one replication to the next."""

    parameter: int


class BrokenDefinition(FormulaError):
    """The formula is sound, but a Parameter or Result that it uses is not."""


class UnknownName(FormulaError):
    """A formula uses a name that means nothing.

    `meant` could take the place of the faulty part, and a Parameter called `name` would give it a meaning.
    Either may be blank.
    """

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
        if term.kind != "operator" or term.text not in COMPARISONS:
            continue
        operands = terms[max(index - _TERMS_COMPARED, 0) : index]
        units = [each for each in operands if each.kind == "unit" and each.text != "%"]
        if units and any(fold(each.text) == fold(statistics.WORK_DAYS) for each in operands):
            raise units[0].error(f'WorkDays is a plain number of working days. Remove "{units[0].text}".')


def definition_site(definition: Parameter | Result) -> Site:
    """Gives the site of the formula that defines a Parameter or a Result."""
    return Site(definition, "value" if isinstance(definition, Parameter) else "formula")


class Scope:
    """Binds the formulas of one diagram to its names, and remembers each answer."""

    def __init__(self, diagram: Diagram, scale: TimeScale | None = None) -> None:
        """Binds the Parameters and Results at once. A plan passes its own `scale`, since its days are working days."""
        self.diagram = diagram
        self._scale = diagram.time_scale if scale is None else scale
        # Going backwards lets the first of two elements with one name win.
        self._named = {fold(element.name): element for element in reversed(diagram.named())}
        self._integrals = {fold(queue.integral.name): queue for queue in diagram.nodes_of(Queue) if queue.integral}
        self._bound: dict[str, Bound | FormulaError] = {}
        self._suggestions_sought = 0
        self._loops: dict[int, list[str]] = {}
        """For the key of each definition that depends on itself, the names along that loop."""
        self.definitions = self._in_order_of_use()
        """The Parameters and Results, each after all that it uses."""
        # Binding them in this order keeps a long chain of definitions from recursing.
        for definition in self.definitions:
            self._attempt(definition_site(definition).text)

    def bind(self, text: str) -> Bound:
        """Gives a formula its meaning, or raises FormulaError. The answer is shared, so leave it as it is."""
        bound = self._attempt(text)
        if isinstance(bound, FormulaError):
            raise bound.with_traceback(None)
        return bound

    def at(self, site: Site) -> Bound:
        """Binds the formula at a site, or raises FormulaError. Of a condition it binds what follows the comparison."""
        if loop := self._loops.get(site.element.key):
            message = f"It depends on itself: {' → '.join(loop)}."
            raise FormulaError(message, 0, len(site.text), "Remove one of these uses.")
        if site.path != "condition":
            return self.bind(site.text)
        condition = site.text
        _, formula = split_condition(condition)
        # Spaces take the place of the comparison, so that a fault points to the right character.
        return self.bind(formula.rjust(len(condition)))

    def sound(self, formula: str | Site) -> Bound | None:
        """Binds a text or the formula at a site, and gives None if it is faulty."""
        try:
            return self.bind(formula) if isinstance(formula, str) else self.at(formula)
        except FormulaError:
            return None

    def constant(self, formula: str | Site) -> float | None:
        """Gives the fixed value of a formula, or None if it varies or is faulty."""
        bound = self.sound(formula)
        return bound.constant if bound else None

    def constant_or_zero(self, formula: str | Site) -> float:
        """Gives the fixed value of a formula, or 0 if it varies or is faulty."""
        value = self.constant(formula)
        return 0.0 if value is None else value

    def weights(self, fork: Fork) -> list[float] | None:
        """Lists the weights of a Fork's branches in order, or gives None unless all of them are fixed."""
        weights = [self.constant(Site(link, "weight")) for link in self.diagram.links_from(fork)]
        fixed = [weight for weight in weights if weight is not None]
        return fixed if len(fixed) == len(weights) else None

    def readings(self, site: Site) -> list[Reading]:
        """Lists the statistics that a formula reads, also through its Results. A faulty formula reads none."""
        bound = self.sound(site)
        if bound is None:
            return []
        return sorted(use for use in bound.uses if isinstance(use, Reading))

    def is_live(self, site: Site) -> bool:
        """Tells whether a formula may differ from one use to the next within a run."""
        bound = self.at(site)
        return bound.random or any(not isinstance(use, Sampled) for use in bound.uses)

    def starts_empty(self, queue: Queue) -> bool:
        return self.constant(Site(queue, "initial")) == 0

    def sampled_parameters(self) -> list[Parameter]:
        """Lists the Parameters that are one distribution with fixed arguments, and so can be correlated."""
        sampled = []
        for parameter in self.diagram.parameters:
            bound = self.sound(parameter.value)
            if bound and bound.shape:
                sampled.append(parameter)
        return sampled

    def value_names(self) -> list[str]:
        """Lists the names that stand for a number by themselves."""
        defined = (each.name for each in (*self.diagram.parameters, *self.diagram.results))
        return [*defined, *CLOCKS.values(), *statistics.OF_THE_RUN]

    def owner_names(self) -> list[str]:
        """Lists the names that take a dot and a statistic."""
        return [owner.name for owner in statistics.kept_by(self.diagram)]

    def statistics_of(self, name: str) -> tuple[statistics.Statistic, ...]:
        """Gives the statistics that may follow this name and a dot."""
        element = self._named.get(fold(name))
        if isinstance(element, Queue | Fusion):
            return statistics.OF_ANY_QUEUE
        if isinstance(element, Activity):
            return statistics.ACTIVITY
        if element is None and fold(name) in self._integrals:
            return statistics.INTEGRAL
        return ()

    def _attempt(self, text: str) -> Bound | FormulaError:
        """Gives a formula's meaning or its fault, each of which is worked out only once."""
        if text not in self._bound:
            try:
                self._bound[text] = self._bind_anew(text)
            except FormulaError as error:
                self._bound[text] = self._placeholder_fault(text) or error
        return self._bound[text]

    def _bind_anew(self, text: str) -> Bound:
        bound = bind(text, self._resolve, self._scale)
        if statistics.WORK_DAYS.casefold() not in self._named:
            require_plain_days(text)
        if bound.cost > COSTLIEST:
            message = f"With its Results written out it has over {COSTLIEST:,} terms. Simplify them."
            raise FormulaError(message, 0, len(text))
        return bound

    def _placeholder_fault(self, text: str) -> FormulaError | None:
        """Gives a plainer fault for a text such as n/a, which only stands in for a value."""
        if not is_placeholder(text):
            return None
        if any(fold(token.text) in self._named for token in references(text)):
            return None  # With a Parameter called n, the text n/a is a formula after all.
        written = text.strip()
        end = len(text.rstrip())
        quoted = shorten(written, _LONGEST_PLACEHOLDER_QUOTED)
        remedy = "Type a number or a formula, even if it is only a guess."
        return FormulaError(f'"{quoted}" gives no value.', end - len(written), end, remedy)

    def _in_order_of_use(self) -> list[Parameter | Result]:
        """Sorts the definitions so that each follows those that it uses. It notes each loop, and then breaks it."""
        definitions: dict[int, Parameter | Result] = {each.key: each for each in self.diagram.parameters}
        definitions |= {each.key: each for each in self.diagram.results}
        needs = {}
        for key, definition in definitions.items():
            text = definition_site(definition).text[:LONGEST]
            used = (self._named.get(fold(token.text)) for token in references(text))
            needs[key] = [element.key for element in used if element and element.key in definitions]
        while True:
            try:
                return [definitions[key] for key in TopologicalSorter(needs).static_order()]
            except CycleError as error:
                _, loop_backwards = error.args
                loop = loop_backwards[::-1]
                names = [definitions[key].name for key in loop[:_MOST_NAMES_IN_A_LOOP]]
                for key in loop:
                    self._loops[key] = names
                    needs[key] = []

    def _resolve(self, term: Term) -> Bound:
        """Gives the meaning of one name in a formula, or raises FormulaError."""
        name = fold(term.text)
        element = self._named.get(name)
        if self.statistics_of(term.text):
            return self._resolve_statistic(term, element)
        if element is None and name not in CLOCKS and name not in _OF_THE_RUN:
            raise self._unknown_name_fault(term)
        if isinstance(element, Node):
            raise term.error(f"{element.name} is a Fork, which has no statistics. Use an activity after it.")
        if term.statistic:
            raise term.error(f"{term.text} is a plain number. Remove .{term.statistic} after it.")
        if isinstance(element, Parameter | Result):
            return self._resolve_definition(term, element)
        if name in _OF_THE_RUN:
            return self._resolve_measure_of_the_run(term, _OF_THE_RUN[name])
        return Bound([Step(name)], uses={"clock", name})

    def _resolve_measure_of_the_run(self, term: Term, name: str) -> Bound:
        if name == statistics.WORK_DAYS:
            fault = work_days_fault(self.diagram)
            if fault:
                raise term.error(fault)
        reading = Reading(self.diagram.key, name)
        bound = Bound([Step("statistic", reading)], uses={reading})
        if name in (statistics.WORK_TIME, statistics.WORK_DAYS):
            bound.uses.add("clock")
        return bound

    def _resolve_statistic(self, term: Term, element: Named | None) -> Bound:
        """Gives the meaning of a term such as Trucks.CurCount. `element` is None for a Queue's integral statistics."""
        name = self._statistic_name(term)
        owner = self.diagram.real(term.text) if element else self._integrals[fold(term.text)]
        if owner is None:
            raise BrokenDefinition(f"{term.text} stands for no Queue. Mend it first.", term.start, term.end)
        reading = Reading(owner.key, name)
        return Bound([Step("statistic", reading)], uses={reading})

    def _statistic_name(self, term: Term) -> str:
        """Gives the proper name of a term's statistic, which may have been typed as its heading in the report."""
        names = [statistic.name for statistic in self.statistics_of(term.text)]
        if not term.statistic:
            raise term.error(f"Say which statistic of {term.text} you mean, such as {term.text}.{names[0]}.")
        headed = statistics.headed(term.statistic)
        for name in names:
            if fold(name) == fold(term.statistic) or name in headed:
                return name
        unknown = f"{term.text} has no statistic called {term.statistic}."
        if near := self._nearest(term.statistic, names):
            raise UnknownName(f"{unknown} Did you mean {near}?", term, meant=f"{term.text}.{near}")
        raise UnknownName(f"{unknown} Use one of {', '.join(names)}.", term)

    def _resolve_definition(self, term: Term, definition: Parameter | Result) -> Bound:
        bound = None if definition.key in self._loops else self._attempt(definition_site(definition).text)
        if not isinstance(bound, Bound):
            raise BrokenDefinition(f"{definition.name} has an error. Mend it first.", term.start, term.end)
        if bound.constant is not None:
            return number(bound.constant)
        if isinstance(definition, Parameter):
            return Bound([Step("parameter", definition.key)], uses={Sampled(definition.key)})
        step = Step("result", definition.key)
        return Bound([step], random=bound.random, uses=set(bound.uses), cost=bound.cost + 1)

    def _unknown_name_fault(self, term: Term) -> FormulaError:
        if function := FUNCTIONS.get(fold(term.text)):
            return term.error(f"{function.name} needs brackets. Write it as {function.signature}.")
        unknown = f"Nothing is called {term.text}."
        if term.statistic:
            if near := self._nearest(term.text, self.owner_names()):
                return UnknownName(f"{unknown} Did you mean {near}?", term, meant=f"{near}.{term.statistic}")
            return UnknownName(f"{unknown} Use the name of a Queue or an activity.", term)
        # A name such as nTrucks, beside the Queue Trucks, is new on purpose.
        owners = [name for name in self.owner_names() if fold(name) not in fold(term.text)]
        if near := self._nearest(term.text, self.value_names() + owners):
            remedy = f"Did you mean {near}? If not, add a Parameter with that name."
        else:
            remedy = "Add a Parameter with that name, or correct the spelling."
        return UnknownName(f"{unknown} {remedy}", term, meant=near, name=term.text)

    def _nearest(self, name: str, known: Iterable[str]) -> str:
        """Gives the known name that is most like this one, or a blank if none is near."""
        # Searching every name for each of thousands of errors would take minutes.
        self._suggestions_sought += 1
        if self._suggestions_sought > _MOST_SUGGESTIONS:
            return ""
        return nearest(name, known) or ""
