"""The order in which Combis of equal priority are tried, which is their order in the file."""

from dataclasses import replace

from ..diagram import Diagram
from ..elements import Combi
from ..fields import Site
from ..scope import Scope


def rivals(scope: Scope, key: int) -> list[Combi]:
    """The Combi with this key and all others of its priority, in order."""
    combis = scope.diagram.nodes_of(Combi)
    priorities = {combi.key: scope.constant(Site(combi, "priority")) for combi in combis}
    return [combi for combi in combis if priorities[combi.key] == priorities.get(key)]


def shifted(scope: Scope, key: int, step: int) -> Diagram:
    """With the Combi that many places later among its rivals. No other node moves."""
    combis = rivals(scope, key)
    keys = [combi.key for combi in combis]
    combis.insert(max(0, keys.index(key) + step), combis.pop(keys.index(key)))
    replacing = dict(zip(keys, combis, strict=True))
    return replace(scope.diagram, nodes=tuple(replacing.get(node.key, node) for node in scope.diagram.nodes))
