"""What the plans share in generating a diagram."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypedDict

from ...formula.names import LONGEST, legal_name
from ...formula.scaling import without_units
from ...model.diagram import Diagram
from ...model.edits import update
from ...model.edits.naming import Names
from ...model.elements import Element, Parameter, RunSettings
from ...model.fields import sites, with_value
from ...words import shorten
from .model import Plan

_ROOM_FOR_A_SUFFIX = 20
_LONGEST_PAGE_TITLE = 30


class Place(TypedDict):
    """Where a node or a note stands, as keywords for making it."""

    x: float
    y: float
    page: str


class Naming:
    """Hands out legal, unique names for what is generated from a plan."""

    def __init__(self, plan: Plan, suffixes: Sequence[str] = ()) -> None:
        self._names = Names(Diagram(parameters=plan.parameters))
        self._suffixes = suffixes

    def claim(self, text: str) -> str:
        return self._names.claim(text)

    def stem(self, text: str) -> str:
        """Claims a name that is free both alone and with each of the suffixes."""
        if not text[:1].isidentifier():
            text = f"A{text}"
        wanted = legal_name(text)[: LONGEST - _ROOM_FOR_A_SUFFIX]
        stem = self._names.claim(wanted)
        while any(stem + suffix in self._names for suffix in self._suffixes):
            stem = self._names.claim(wanted)
        for suffix in self._suffixes:
            self._names.claim(stem + suffix)
        return stem


def blank_diagram(plan: Plan, *parameters: Parameter) -> Diagram:
    """Gives a diagram with the plan's title, Parameters and seed, and with no nodes and no time limit."""
    run = RunSettings(time_limit=None, seed=plan.run.seed, replications=plan.run.replications)
    blank = Diagram(title=plan.title, description=plan.description, time_unit=plan.time_unit, run=run)
    return replace(blank, parameters=(*plan.parameters, *parameters))


def with_units_converted(diagram: Diagram, plan: Plan) -> Diagram:
    """Writes out each unit of time, since a day has 8 hours in a plan and 24 in a diagram."""
    converted: dict[int, Element] = {}
    for site in sites(diagram):
        if site.path == "condition":
            continue
        text = without_units(site.text, plan.time_scale)
        if text != site.text:
            element = converted.get(site.element.key, site.element)
            converted[element.key] = with_value(element, site.path, text)
    return update(diagram, *converted.values()) if converted else diagram


def page_titles(labels: Sequence[str]) -> list[str]:
    """Gives a short title for each label, with no two alike."""
    titles: dict[str, None] = {}
    for number, label in enumerate(labels, 1):
        title = shorten(" ".join(label.split()), _LONGEST_PAGE_TITLE)
        while not title or title in titles:
            title = f"{title} ({number})".strip()
        titles[title] = None
    return list(titles)


def grouped(formula: str) -> str:
    """Puts a formula in brackets, unless it is safe to use inside a larger formula as it is."""
    formula = formula.strip()
    is_one_word = formula.replace(".", "").replace("_", "").isalnum()
    function, _, arguments = formula.partition("[")
    is_one_call = function.strip().isalpha() and "[" not in arguments and arguments.endswith("]")
    if is_one_word or is_one_call:
        return formula
    return f"({formula})"
