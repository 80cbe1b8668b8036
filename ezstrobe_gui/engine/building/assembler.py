"""Turns bound formulas into the kernel's code."""

import hashlib
from typing import NamedTuple

from ...formula.binding import Bound, Step
from ...formula.functions import EVERY_FUNCTION, Function
from ...formula.names import fold
from ...model.elements import Named, Result
from ...model.fields import BETWEEN, REPAIR, TARGET, Site
from ...model.scope import definition_site
from ..kernel.codes import Form, Op
from ..kernel.records.formulas import FormulaRow, StepRow, StreamRow
from .blueprint import Blueprint
from .numbering import Numbering
from .readings import Readings

_WITH_STREAMS_OF_THEIR_OWN = ("priority", BETWEEN, REPAIR, TARGET)
_POSITIONS = {function.name.lower(): position for position, function in enumerate(EVERY_FUNCTION)}
_SHARED_STREAM = 0
_SHORT_FORMS = {"Exponential": Form.EXPONENTIAL, "Normal": Form.NORMAL}


def stream_key(element: Named, purpose: str = "") -> int:
    """Gives the hash that makes a random stream its owner's own. It depends on nothing but the name and the purpose."""
    name = f"{element.stream_name} {purpose}" if purpose else element.stream_name
    encoded = fold(name).encode(errors="surrogatepass")
    return int.from_bytes(hashlib.blake2b(encoded, digest_size=8).digest(), "little")


class _Call(NamedTuple):
    """A step that calls a Result, whose own code may not be laid out yet."""

    step: StepRow
    result: Result
    is_final: bool


class Assembler:
    """Collects formulas, with their code and their random streams.

    A formula is assembled for use during the run, or as *final* for the report. The two differ after a warm-up, which
    the report sees and the run does not.
    """

    def __init__(self, blueprint: Blueprint, numbering: Numbering, readings: Readings) -> None:
        self._blueprint = blueprint
        self._numbering = numbering
        self._readings = readings
        self._is_classic = blueprint.diagram.run.classic
        self._laid_out: dict[tuple[int, bool], tuple[int, Bound]] = {}
        self._open_calls: list[_Call] = []
        self._stream_rows: dict[tuple[int, str], int] = {}
        self.formulas = [FormulaRow()]
        self.sites: list[Site | None] = [None]
        """Where each formula stands in the model."""
        self.code: list[StepRow] = []
        self.numbers: list[float] = []
        self.streams = [StreamRow(classic=self._is_classic)]

    def stream(self, owner: Named | None, purpose: str = "") -> int:
        """Gives the row of the stream that this element uses for this purpose."""
        if self._is_classic or owner is None:
            return _SHARED_STREAM
        identity = (owner.key, purpose)
        if identity not in self._stream_rows:
            self._stream_rows[identity] = len(self.streams)
            self.streams.append(StreamRow(key=stream_key(owner, purpose)))
        return self._stream_rows[identity]

    def add_site(self, site: Site, owner: Named | None, *, is_final: bool = False) -> int:
        """Adds a formula of the model, and gives its row. `owner` is the element whose random numbers it uses."""
        bound = self._blueprint.scope.at(site)
        purpose = site.path if site.path in _WITH_STREAMS_OF_THEIR_OWN else ""
        stream = self.stream(owner, purpose) if bound.random else _SHARED_STREAM
        return self._add(self._row_of(bound, stream, is_final), site)

    def add_bound(self, bound: Bound) -> int:
        """Adds a formula that stands nowhere in the model, and gives its row."""
        return self._add(self._row_of(bound, _SHARED_STREAM, False), None)

    def _add(self, row: FormulaRow, site: Site | None) -> int:
        self.formulas.append(row)
        self.sites.append(site)
        return len(self.formulas) - 1

    def _row_of(self, bound: Bound, stream: int, is_final: bool) -> FormulaRow:
        if bound.constant is not None:
            return FormulaRow(form=Form.CONSTANT, value=bound.constant)
        if bound.distribution:
            return self._row_of_distribution(*bound.distribution, stream)
        first = self._lay_out(bound, is_final)
        self._close_calls()
        return FormulaRow(form=Form.CODE, stream=stream, first=first)

    def _row_of_distribution(self, function: Function, arguments: list[float], stream: int) -> FormulaRow:
        first = len(self.numbers)
        self.numbers += arguments
        return FormulaRow(
            form=_SHORT_FORMS.get(function.name, Form.DISTRIBUTION),
            value=arguments[0] if arguments else 0.0,
            stream=stream,
            function=_POSITIONS[function.name.lower()],
            first=first,
            count=len(arguments),
        )

    def _lay_out(self, bound: Bound, is_final: bool) -> int:
        """Adds the code of a formula unless it is there already, and gives its first step."""
        # The scope keeps one Bound for each text, so equal formulas share their code.
        identity = (id(bound), is_final)
        if identity not in self._laid_out:
            self._laid_out[identity] = len(self.code), bound  # Holding the Bound keeps its id unique.
            self.code += [self._instruction(step, is_final) for step in bound.steps]
            self.code.append(StepRow(op=Op.RETURN))
        first, _ = self._laid_out[identity]
        return first

    def _close_calls(self) -> None:
        """Lays out each Result that has been called, and points its callers at it."""
        while self._open_calls:
            call = self._open_calls.pop()
            bound = self._blueprint.scope.at(definition_site(call.result))
            call.step.index = self._lay_out(bound, call.is_final)

    def _instruction(self, step: Step, is_final: bool) -> StepRow:
        match step:
            case ("number", value):
                return StepRow(op=Op.NUMBER, number=value)
            case ("parameter", key):
                return StepRow(op=Op.PARAMETER, index=self._numbering.parameters[key])
            case ("result", key):
                return self._call_of(key, is_final)
            case ("statistic", reading):
                from_start = self._blueprint.restarts and not is_final
                return StepRow(op=Op.STATISTIC, index=self._readings.add(reading, from_start=from_start))
            case ("observedtime", _) if is_final:
                return StepRow(op=Op.OBSERVED)
            case ("simtime" | "observedtime", _):
                return StepRow(op=Op.CLOCK)
            case ("choose", count):
                return StepRow(op=Op.CHOOSE, index=_POSITIONS["choose"], count=count)
            case ("jump" | "branch" | "skip_if_true" | "skip_if_false" | "and" | "or", count):
                return StepRow(op=Op[step.operation.upper()], count=count)
        position = _POSITIONS[step.operation]
        op = Op.SAMPLE if EVERY_FUNCTION[position].law else Op.COMPUTE
        return StepRow(op=op, index=position, count=step.argument)

    def _call_of(self, key: int, is_final: bool) -> StepRow:
        result = self._blueprint.diagram.element(key)
        assert isinstance(result, Result)
        step = StepRow(op=Op.CALL)
        self._open_calls.append(_Call(step, result, is_final))
        return step
