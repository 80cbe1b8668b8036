"""What the elements say: on the drawing, and in plain words."""

from ..formula.parser import FormulaError, split_condition
from .diagram import Diagram
from .elements import Combi, Element, Fork, Link, Node, Note
from .fields import Site, sites_of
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
    kind, amount = scope.diagram.kind_of(link), link.amount.strip()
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


def start_order(scope: Scope) -> list[tuple[Combi, float | None]]:
    """The Combis in the order in which they are tried, each with its priority if that is fixed."""
    combis = [(combi, scope.constant(Site(combi, "priority"))) for combi in scope.diagram.nodes_of(Combi)]
    return sorted(combis, key=lambda entry: -(entry[1] or 0))


def find(diagram: Diagram, text: str) -> list[Element]:
    """What is drawn and holds the text: names first, then formulas and notes."""
    wanted = text.strip().casefold()
    if not wanted:
        return []
    found: list[Element] = [node for node in diagram.nodes if wanted in node.name.casefold()]
    named = {element.key for element in found}
    for element in diagram.elements():
        texts = [element.text] if isinstance(element, Note) else [site.text for site in sites_of(diagram, element)]
        texts.append(getattr(element, "queue", ""))
        drawn = isinstance(element, Node | Link | Note)
        if drawn and element.key not in named and any(wanted in text.casefold() for text in texts):
            found.append(element)
    return found
