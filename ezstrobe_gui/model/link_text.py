"""Says what a link does, both as its label on the drawing and in plain words."""

from ..formula.parser import FormulaError, split_condition
from .draws import only_tests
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
    """Gives the text that is drawn beside a link."""
    if kind is LinkKind.DRAW:
        return f"{link.condition.strip()} , {link.amount.strip()}"
    if kind is LinkKind.BRANCH:
        return f"P:{link.weight.strip()}"
    if kind is LinkKind.RELEASE:
        return link.amount.strip()
    return ""


def link_in_words(scope: Scope, link: Link) -> str:
    """Gives a sentence on what a link does. It is blank for an illegal link, or a condition with no comparison."""
    kind = scope.diagram.kind_of(link)
    if kind is LinkKind.DRAW:
        return _draw_in_words(scope, link)
    if kind is LinkKind.RELEASE:
        return _release_in_words(link)
    if kind is LinkKind.PRECEDENCE:
        return f"Each time {link.source} ends, {link.target} starts at once."
    fork = scope.diagram.node(link.source)
    if kind is LinkKind.BRANCH and isinstance(fork, Fork):
        return _branch_in_words(scope, fork, link)
    return ""


def _draw_in_words(scope: Scope, link: Link) -> str:
    try:
        comparison, formula = split_condition(link.condition)
    except FormulaError:
        return ""
    threshold = formula.strip()
    needed = f"{_COMPARISONS[comparison]} {threshold}"
    taken = "nothing" if only_tests(scope, link) else link.amount.strip()
    if threshold == "1":
        return f"{link.target} starts when {needed} is in {link.source}; takes {taken}."
    return f"{link.target} starts when {needed} are in {link.source}; takes {taken}."


def _release_in_words(link: Link) -> str:
    amount = link.amount.strip()
    if amount == "1":
        return f"Each time {link.source} ends, 1 goes to {link.target}."
    return f"Each time {link.source} ends, {amount} go to {link.target}."


def _branch_in_words(scope: Scope, fork: Fork, link: Link) -> str:
    chance = _chance(scope, fork, link)
    if chance is None:
        return f"{fork.name} chooses {link.target} in proportion to its weight."
    return f"{fork.name} chooses {link.target} {100 * chance:.3g}% of the time."


def _chance(scope: Scope, fork: Fork, link: Link) -> float | None:
    """Gives the chance that a Fork chooses this branch, or None if a weight is not fixed or none is above 0."""
    others = [other for other in scope.diagram.links_from(fork) if other.key != link.key]
    weights = []
    for branch in (link, *others):
        weight = scope.constant(Site(branch, "weight"))
        if weight is None:
            return None
        weights.append(weight)
    total = sum(weights)
    return weights[0] / total if total > 0 else None
