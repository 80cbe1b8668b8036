"""Which nodes may be linked, and what kind of link joins them."""

from enum import Enum

from .elements import Combi, Fork, Fusion, Node, Normal, Queue


class LinkKind(Enum):
    """Each kind's value is the fields that it holds."""

    DRAW = ("condition", "amount")
    RELEASE = ("amount",)
    BRANCH = ("weight",)
    PRECEDENCE = ()

    @property
    def fields(self) -> tuple[str, ...]:
        return self.value

    @property
    def noun(self) -> str:
        return f"{self.name.capitalize()} link"


def link_kind(source: type[Node], target: type[Node]) -> LinkKind | None:
    if refusal(source, target):
        return None
    if target is Combi:
        return LinkKind.DRAW
    if source is Fork:
        return LinkKind.BRANCH
    return LinkKind.PRECEDENCE if target is Normal else LinkKind.RELEASE


def refusal(source: type[Node], target: type[Node]) -> str | None:
    """Why this link is illegal, or None if it is legal."""
    if source not in (Queue, Fusion):
        return "A Combi can only follow a Queue. Put a Queue between them." if target is Combi else None
    if target is Combi:
        return None
    remedy = "Change the Normal to a Combi." if target is Normal else "Put a Combi between them."
    return f"A Queue can only lead to a Combi. {remedy}"
