"""What the elements say: on the drawing, and in plain words."""

from ..formula.parser import FormulaError, split_condition
from .elements import Fork, Link
from .fields import Site
from .linking import LinkKind
from .scope import Scope

_COMPARISONS = {
    "<": "fewer than",
    "<=": "at most",
    ">": "more than",
    ">=": "at least",
    "==": "exactly",
    "!=": "other than",
}


def link_label(kind: LinkKind | None, link: Link) -> str:
    if kind is LinkKind.DRAW:
        return f"{link.condition.strip()} , {link.amount.strip()}"
    if kind is LinkKind.BRANCH:
        return f"P:{link.weight.strip()}"
    return link.amount.strip() if kind is LinkKind.RELEASE else ""


def link_in_words(scope: Scope, link: Link) -> str:
    kind = scope.diagram.kind_of(link)
    amount = link.amount.strip()
    if kind is LinkKind.DRAW:
        try:
            comparison, formula = split_condition(link.condition)
        except FormulaError:
            return ""
        needed = f"{_COMPARISONS[comparison]} {formula.strip()} {'is' if formula.strip() == '1' else 'are'}"
        taken = "takes nothing" if scope.constant(Site(link, "amount")) == 0 else f"takes {amount}"
        return f"{link.target} starts when {needed} in {link.source}; {taken}."
    if kind is LinkKind.RELEASE:
        return f"Each time {link.source} ends, {amount} {'goes' if amount == '1' else 'go'} to {link.target}."
    if kind is LinkKind.PRECEDENCE:
        return f"Each time {link.source} ends, {link.target} starts at once."
    fork = scope.diagram.node(link.source)
    if kind is LinkKind.BRANCH and isinstance(fork, Fork):
        chance = _chance(scope, fork, link)
        often = "in proportion to its weight" if chance is None else f"{100 * chance:.3g}% of the time"
        return f"{fork.name} chooses {link.target} {often}."
    return ""


def _chance(scope: Scope, fork: Fork, link: Link) -> float | None:
    others = [other for other in scope.diagram.links_from(fork) if other.key != link.key]
    weights = [w for branch in (link, *others) if (w := scope.constant(Site(branch, "weight"))) is not None]
    return weights[0] / sum(weights) if len(weights) > len(others) and sum(weights) > 0 else None
