"""Lays bound formulas out as the kernel's code."""

import hashlib
from collections.abc import Callable

from ...formula.binding import Bound, Step
from ...formula.names import fold
from ...model.elements import Named, Result
from ...model.fields import BETWEEN, REPAIR, TARGET, Site
from ...model.scope import Reading, Scope, definition_site
from ..kernel.codes import Op, Stat

_WITH_STREAMS_OF_THEIR_OWN = ("priority", BETWEEN, REPAIR, TARGET)


def stream_key(element: Named, purpose: str = "") -> int:
    name = fold(element.stream_name + (purpose and f" {purpose}")).encode(errors="surrogatepass")
    return int.from_bytes(hashlib.blake2b(name, digest_size=8).digest(), "little")


class Assembler:
    """A formula is assembled for use during the run or, as `final`, for the report.

    They differ after a warm-up, which the report sees and the run does not.
    """

    def __init__(self, scope: Scope, locate: Callable[[Reading, bool], int]) -> None:
        self._scope = scope
        self._locate = locate
        self._classic = scope.diagram.run.classic
        self._starts: dict[tuple[int, bool], tuple[int, Bound]] = {}
        self._unlinked: list[tuple[int, int, bool]] = []
        self._stream_of: dict[tuple[int, str], int] = {}
        self.slots: dict[int, int] = {}
        """Where each Parameter that is not a constant keeps its value."""
        self.code: list[dict[str, float]] = []
        self.formulas: list[dict[str, float]] = [{}]
        self.sites: list[Site | None] = [None]
        self.numbers: list[float] = []
        self.streams: list[dict[str, int]] = [{"classic": self._classic}]

    def stream(self, owner: Named | None, purpose: str = "") -> int:
        if self._classic or owner is None:
            return 0
        if (owner.key, purpose) not in self._stream_of:
            self._stream_of[owner.key, purpose] = len(self.streams)
            self.streams.append({"key": stream_key(owner, purpose)})
        return self._stream_of[owner.key, purpose]

    def formula(self, site: Site, owner: Named | None = None, *, final: bool = False) -> int:
        """Its index. `owner` is the element whose random numbers it uses."""
        return self.add(self._scope.at(site), site, owner, final=final)

    def add(self, bound: Bound, site: Site | None, owner: Named | None = None, *, final: bool = False) -> int:
        purpose = site.path if site and site.path in _WITH_STREAMS_OF_THEIR_OWN else ""
        row: dict[str, float] = {"stream": self.stream(owner, purpose) if bound.random else 0}
        if bound.constant is not None:
            row |= {"op": Op.NUMBER, "value": bound.constant}
        elif bound.distribution:
            function, arguments = bound.distribution
            row |= {"op": Op[function.name.upper()], "first": len(self.numbers), "count": len(arguments)}
            row |= {"value": arguments[0] if arguments else 0}
            self.numbers += arguments
        else:
            row |= {"op": Op.CALL, "first": self._lay_out(bound, final)}
            self._link_results()
        self.formulas.append(row)
        self.sites.append(site)
        return len(self.formulas) - 1

    def _lay_out(self, bound: Bound, final: bool) -> int:
        # The scope keeps one Bound for each text, so equal formulas share their code.
        identity = (id(bound), final)
        if identity not in self._starts:
            self._starts[identity] = len(self.code), bound  # Holding it keeps its id unique.
            for step in bound.steps:
                self.code.append(self._instruction(step, final))
            self.code.append({"op": Op.RETURN})
        return self._starts[identity][0]

    def _link_results(self) -> None:
        while self._unlinked:
            at, key, final = self._unlinked.pop()
            result = self._scope.diagram.element(key)
            assert isinstance(result, Result)
            self.code[at]["index"] = self._lay_out(self._scope.at(definition_site(result)), final)

    def _instruction(self, step: Step, final: bool) -> dict[str, float]:
        match step:
            case ("number", value):
                return {"op": Op.NUMBER, "number": value}
            case ("parameter", key):
                return {"op": Op.PARAMETER, "index": self.slots[key]}
            case ("result", key):
                self._unlinked.append((len(self.code), key, final))
                return {"op": Op.CALL}
            case ("statistic", reading):
                index = self._locate(reading, final)
                return {"op": Op.STATISTIC, "index": index, "count": Stat[reading.statistic]}
            case ("simtime" | "observedtime", _):
                return {"op": Op.OBSERVED if final and step.operation == "observedtime" else Op.CLOCK}
        return {"op": Op[step.operation.upper()], "count": step.argument}
