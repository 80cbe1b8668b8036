"""Says which nodes may be linked, and what kind of link joins them."""

from enum import Enum
from typing import NamedTuple

from .elements import Combi, Fork, Fusion, Node, Normal, Queue


class LinkKind(Enum):
    """What a link does, which follows from its two ends. Each kind's value is the fields that it holds."""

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


class Refusal(NamedTuple):
    """The rule that a link would break, and what to do instead. Each is one sentence."""

    rule: str
    remedy: str

    @property
    def message(self) -> str:
        return f"{self.rule} {self.remedy}"


def link_kind(source: type[Node], target: type[Node]) -> LinkKind | None:
    """Gives the kind of a link between nodes of these types, or None if such a link is illegal."""
    if refusal(source, target):
        return None
    if target is Combi:
        return LinkKind.DRAW
    if source is Fork:
        return LinkKind.BRANCH
    return LinkKind.PRECEDENCE if target is Normal else LinkKind.RELEASE


def refusal(source: type[Node], target: type[Node]) -> Refusal | None:
    """Says why a link between nodes of these types is illegal, or gives None if it is legal."""
    leaves_a_queue = source in (Queue, Fusion)
    if target is Combi:
        return None if leaves_a_queue else Refusal("A Combi can only follow a Queue.", "Put a Queue between them.")
    if not leaves_a_queue:
        return None
    rule = "A Queue can only lead to a Combi."
    if target is Normal:
        return Refusal(rule, "Change the Normal to a Combi.")
    return Refusal(rule, "Put a Combi between them.")
