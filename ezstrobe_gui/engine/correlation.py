"""Samples correlated values by NORTA. That sends each of some correlated normals through a quantile function."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..datatypes import Array
from ..formula.binding import Shape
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
        """Finds the correlated Parameters of a diagram. `labels` gives other names for them in the warnings."""
        diagram = scope.diagram
        if not diagram.correlations:
            return cls()
        from . import norta

        shapes = _shapes(scope)
        pairs = []
        warnings = []
        for pair in diagram.correlations:
            if fold(pair.a) in shapes and fold(pair.b) in shapes:
                pairs.append(pair)
            else:
                warnings.append(
                    f"The correlation of {pair.a} and {pair.b} has no effect, because one of them is not random."
                )
        paired = {fold(pair.a) for pair in pairs} | {fold(pair.b) for pair in pairs}
        members = [parameter for parameter in diagram.parameters if fold(parameter.name) in paired]
        names = [parameter.name for parameter in members]
        columns = {fold(name): column for column, name in enumerate(names)}
        laws = [shapes[name].law() for name in columns]
        wanted = {}
        for pair in pairs:
            wanted[columns[fold(pair.a)], columns[fold(pair.b)]] = pair.rho
        called = [labels.get(name, name) for name in names] if labels else names
        root = norta.mixing_matrix(called, laws, wanted, diagram.correlation_method, warnings)
        return cls(names, laws, list(map(stream_key, members)), root, warnings)

    def sample(self, seed: int, replications: range) -> Array:
        """Gives a row of values for each replication. That row is the same in whatever batch it is asked for."""
        if not self.names:
            return np.zeros((len(replications), 0))
        from . import norta

        normals = norta.independent_normals(seed, replications, self.stream_keys)
        return norta.transform(normals, self.root, self.laws)


def _shapes(scope: Scope) -> dict[str, Shape]:
    """Gives the distribution of each Parameter that is just one, by its folded name."""
    shapes = {}
    for parameter in scope.diagram.parameters:
        shape = scope.at(Site(parameter, "value")).shape
        if shape:
            shapes[fold(parameter.name)] = shape
    return shapes
