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


class Place(TypedDict):
    x: float
    y: float
    page: str


class Naming:
    """Legal, unique names for what is generated from a plan."""

    def __init__(self, plan: Plan, suffixes: Sequence[str] = ()) -> None:
        self._names = Names(Diagram(parameters=plan.parameters))
        self._suffixes = suffixes

    def claim(self, text: str) -> str:
        return self._names.claim(text)

    def stem(self, text: str) -> str:
        """One that is free with each of the suffixes too."""
        wanted = legal_name(text if text[:1].isidentifier() else f"A{text}")[: LONGEST - 20]
        stem = self._names.claim(wanted)
        while any(stem + suffix in self._names for suffix in self._suffixes):
            stem = self._names.claim(wanted)
        for suffix in self._suffixes:
            self._names.claim(stem + suffix)
        return stem


def blank_diagram(plan: Plan, *parameters: Parameter) -> Diagram:
    """With the plan's title, Parameters and seed, and no time limit."""
    run = RunSettings(time_limit=None, seed=plan.run.seed, replications=plan.run.replications)
    blank = Diagram(title=plan.title, description=plan.description, time_unit=plan.time_unit, run=run)
    return replace(blank, parameters=(*plan.parameters, *parameters))


def with_units_converted(diagram: Diagram, plan: Plan) -> Diagram:
    """Writes out each unit of time, since a day has 8 hours in a plan and 24 in a diagram."""
    converted: dict[int, Element] = {}
    for site in sites(diagram):
        if site.path != "condition" and (text := without_units(site.text, plan.time_scale)) != site.text:
            element = converted.get(site.element.key, site.element)
            converted[element.key] = with_value(element, site.path, text)
    return update(diagram, *converted.values()) if converted else diagram


def page_titles(labels: Sequence[str]) -> list[str]:
    """Short, and no two alike."""
    titles: dict[str, None] = {}
    for number, label in enumerate(labels, 1):
        title = shorten(" ".join(label.split()), 30)
        while not title or title in titles:
            title = f"{title} ({number})".strip()
        titles[title] = None
    return list(titles)


def grouped(formula: str) -> str:
    """Safe to use inside a larger one."""
    plain = formula.strip().replace(".", "").replace("_", "").isalnum()
    one_call = formula.strip().endswith("]") and formula.count("[") == 1 and formula.partition("[")[0].strip().isalpha()
    return formula.strip() if plain or one_call else f"({formula.strip()})"
