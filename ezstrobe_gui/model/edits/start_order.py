"""Changes the order in which Combis of equal priority are tried, which is their order in the file."""

from dataclasses import replace

from ..diagram import Diagram
from ..elements import Combi
from ..fields import Site
from ..scope import Scope


def rivals(scope: Scope, key: int) -> list[Combi]:
    """Lists the Combi with this key and all others of its priority, in order."""
    combis = scope.diagram.nodes_of(Combi)
    priorities = {combi.key: scope.constant(Site(combi, "priority")) for combi in combis}
    return [combi for combi in combis if priorities[combi.key] == priorities.get(key)]


def shifted(scope: Scope, key: int, step: int) -> Diagram:
    """Moves a Combi so many places later among its rivals. No other node moves."""
    combis = rivals(scope, key)
    old_keys = [combi.key for combi in combis]
    position = old_keys.index(key)
    moving = combis.pop(position)
    combis.insert(max(0, position + step), moving)
    in_place_of = dict(zip(old_keys, combis, strict=True))
    nodes = tuple(in_place_of.get(node.key, node) for node in scope.diagram.nodes)
    return replace(scope.diagram, nodes=nodes)
