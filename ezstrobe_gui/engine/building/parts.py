"""What the rows of a machine are made from."""

from typing import NamedTuple

from .blueprint import Blueprint
from .formulas import Formulas, assemble
from .numbering import Numbering
from .places import Places
from .watching import Watchers


class Parts(NamedTuple):
    """None of these changes once it is made, so the rows that refer to them can be made in any order."""

    blueprint: Blueprint
    numbering: Numbering
    formulas: Formulas
    watchers: Watchers
    places: Places


def parts_of(blueprint: Blueprint) -> Parts:
    numbering = Numbering(blueprint)
    formulas = assemble(blueprint, numbering)
    return Parts(blueprint, numbering, formulas, Watchers(blueprint.scope, numbering), Places(blueprint, numbering))
