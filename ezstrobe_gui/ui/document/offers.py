"""Takes an offer to mend a formula."""

from collections.abc import Callable
from functools import partial

from ...kinds.registry import kind_of
from ...model.base import M
from ...model.checks import Offer, Problem
from ...model.checks.offers import with_parameter_of
from .document import Document


def take_offer(document: Document[M], key: int, path: str, offer: Offer) -> None:
    """Puts the offered text into a field and adds the Parameter that it needs, as one undo step."""
    model = with_parameter_of(document.model, offer)
    document.edit(offer.deed, kind_of(model).edited(model, key, path, offer.text.strip()))


def offers_of(document: Document[M], problem: Problem) -> dict[str, Callable[[], None]]:
    """Gives, by caption, the function that takes each offer to mend a problem.

    Checks lag behind edits, so each function does nothing once the model has changed.
    """
    model = document.model

    def take(offer: Offer) -> None:
        if document.model is model:
            take_offer(document, problem.element.key, problem.path, offer)

    if model.element(problem.element.key) != problem.element:
        return {}
    known = {parameter.name for parameter in model.parameters}
    return {offer.words: partial(take, offer) for offer in problem.offers if offer.parameter not in known}
