"""Correlated values by NORTA: correlated normals, each sent through the quantile function of its law."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..datatypes import Array
from ..formula.laws import Law
from ..formula.names import fold
from ..model.fields import Site
from ..model.scope import Scope
from .building.assembler import stream_key


@dataclass
class Correlated:
    """A group of values that are sampled together, once for each replication."""

    names: Sequence[str] = ()
    laws: Sequence[Law] = ()
    stream_keys: Sequence[int] = ()
    root: Array = field(default_factory=lambda: np.empty((0, 0)))
    """The symmetric square root of the normals' correlation matrix."""
    warnings: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, scope: Scope, labels: Mapping[str, str] | None = None) -> "Correlated":
        """`labels` gives what the warnings should call each Parameter, if not by its name."""
        diagram = scope.diagram
        if not diagram.correlations:
            return cls()
        from . import norta

        sampled = {
            fold(parameter.name): (parameter, shape)
            for parameter in diagram.parameters
            if (shape := scope.at(Site(parameter, "value")).shape)
        }
        pairs = [pair for pair in diagram.correlations if fold(pair.a) in sampled and fold(pair.b) in sampled]
        warnings = [
            f"The correlation of {pair.a} and {pair.b} has no effect, because one of them is not random."
            for pair in diagram.correlations
            if fold(pair.a) not in sampled or fold(pair.b) not in sampled
        ]
        paired = {fold(name) for pair in pairs for name in (pair.a, pair.b)}
        column = {name: index for index, name in enumerate(name for name in sampled if name in paired)}
        members = [sampled[name] for name in column]
        names = [parameter.name for parameter, _ in members]
        laws = [shape.law() for _, shape in members]
        wanted = {(column[fold(pair.a)], column[fold(pair.b)]): pair.rho for pair in pairs}
        root = norta.mixing_matrix(
            [(labels or {}).get(name, name) for name in names], laws, wanted, diagram.correlation_method, warnings
        )
        return cls(names, laws, [stream_key(parameter) for parameter, _ in members], root, warnings)

    def sample(self, seed: int, replications: range) -> Array:
        """A row for each replication, which is the same in whatever batch it is asked for."""
        if not self.names:
            return np.zeros((len(replications), 0))
        from . import norta

        normals = norta.independent_normals(seed, replications, self.stream_keys)
        return norta.transform(normals, self.root, self.laws)
