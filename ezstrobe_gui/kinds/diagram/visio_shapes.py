"""Turns the shapes of the original's stencil into a diagram."""

import itertools
from dataclasses import replace
from typing import Any

from ...datatypes import Json
from ...errors import FileError
from ...files.visio import Package, Shape
from ...formula.functions import FUNCTIONS
from ...formula.names import fold
from ...model import edits
from ...model.diagram import Diagram
from ...model.edits import arranging
from ...model.edits.naming import Names
from ...model.elements import (
    LARGEST_SEED,
    MOST_NODES,
    ActivityStop,
    Combi,
    Fork,
    Fusion,
    Histogram,
    Integral,
    Link,
    Node,
    Normal,
    Note,
    Parameter,
    Queue,
    QueueStop,
    Result,
    RunSettings,
)
from ...model.layout import estimated_size
from ...model.linking import LinkKind, link_kind
from ...words import shorten

_NODE_MASTERS = ("Queue", "CombiAct", "NormalAct", "Fork")
_OUR_COMPARISONS = {"=": "==", "<>": "!="}
_MOST_REPLICATIONS = 10**8
_MOST_DIGITS = 11

_FEWEST_PIXELS_IN_AN_INCH = 110
_MOST_PIXELS_IN_AN_INCH = 200
_MOST_NODES_MEASURED = 400
_GAP = 44
_TINY_DISTANCE = 1e-9

Fields = dict[str, str]
"""It holds what was typed into a shape or into the drawing's options, by the name of each field."""


def convert(package: Package, title: str) -> tuple[Diagram, list[str]]:
    """Gives the diagram in a drawing, with notes on what was guessed or left out. Raises FileError."""
    converter = _Converter()
    pages = [(name, shapes) for name, shapes in package.pages() if shapes]
    for name, shapes in pages:
        converter.read_page(name if len(pages) > 1 else "", shapes)
    nodes = sum(isinstance(element, Node) for element in converter.elements)
    if not nodes:
        raise FileError(f"{package.source} is not an EZStrobe model: it has no Queue or activity from that stencil.")
    if nodes > MOST_NODES:
        raise FileError(f"{package.source} has {nodes:,} nodes, and the limit is {MOST_NODES:,}. Split the model.")
    blank = Diagram(title=title, run=converter.run_settings(package.options))
    diagram = edits.add(blank, *converter.elements)
    converter.note_loose_fusions()
    return _in_pixels(diagram), converter.notes


class _Converter:
    """Gathers the elements of a drawing page by page, with a note on each thing that the user should check."""

    def __init__(self) -> None:
        self.elements: list[Any] = []
        self.notes = ["It runs with classic random numbers, as the original does."]
        self._names = Names()

    def read_page(self, page: str, shapes: list[Shape]) -> None:
        nodes: dict[str, Node] = {}
        links = []
        for shape in shapes:
            if shape.master == "Link":
                links.append(shape)
            elif _is_a_node(shape):
                node = replace(self._node(shape), **_place(shape, page))
                nodes.setdefault(shape.id, node)
                self.elements.append(nodes[shape.id])
            elif shape.master in ("Parameter", "Result"):
                self._add_definition(shape)
            elif shape.text and not shape.ends and shape.x is not None:
                self.elements.append(Note(text=shape.text, **_place(shape, page)))
                self.notes.append(f'The text "{shorten(shape.text, 40)}" became a note.')
            else:
                master = shape.master or "drawn by hand"
                self.notes.append(f"Shape {shape.id} ({master}) is not an element, and was left out.")
        for shape in links:
            self._add_link(shape, nodes)

    def _add_link(self, shape: Shape, nodes_by_id: dict[str, Node]) -> None:
        source = nodes_by_id.get(shape.ends.get("BeginX", ""))
        target = nodes_by_id.get(shape.ends.get("EndX", ""))
        if source and target:
            self.elements.append(_link(shape.values, source, target))
        elif attached := source or target:
            self.notes.append(f"A link at {attached.name} (shape {shape.id}) has a loose end, and was left out.")
        else:
            self.notes.append(f"A link (shape {shape.id}) has a loose end, and was left out.")

    def note_loose_fusions(self) -> None:
        """Adds a note on each fusion queue that stands for no Queue."""
        queues = {fold(node.name) for node in self.elements if isinstance(node, Queue)}
        for node in self.elements:
            if isinstance(node, Fusion) and fold(node.queue) not in queues:
                self.notes.append(
                    f'No Queue is called "{node.queue}". Choose what the fusion queue {node.name} stands for.'
                )

    def _claim_name(self, shape: Shape) -> str:
        first_line = shape.text.partition("\n")[0]
        wanted = shape.values.get("Name") or first_line or shape.master
        name = self._names.claim(wanted)
        if name != wanted:
            self.notes.append(f'"{shorten(wanted)}" is taken or is not a legal name, so it is now {name}.')
        return name

    def _node(self, shape: Shape) -> Node:
        if shape.master not in _NODE_MASTERS:
            return self._fusion(shape)
        fields = shape.values
        name = self._claim_name(shape)
        if shape.master == "Queue":
            return _queue(name, fields)
        if shape.master == "CombiAct":
            return Combi(name=name, duration=self._duration(name, fields), priority=fields.get("Priority") or "0")
        if shape.master == "NormalAct":
            return Normal(name=name, duration=self._duration(name, fields))
        return Fork(name=name)

    def _fusion(self, shape: Shape) -> Fusion:
        queue = shape.values.get("Name") or shape.values.get("QueueName") or shape.text
        self.notes.append(f'Shape {shape.id} was taken for a fusion queue of "{shorten(queue)}". Check that.')
        return Fusion(name=self._names.claim(f"{queue}_fusion"), queue=queue)

    def _duration(self, name: str, fields: Fields) -> str:
        if fields.get("Duration"):
            return fields["Duration"]
        family = fields.get("DurDist", "None")
        if family.lower() in ("", "none"):
            return "0"
        duration = _distribution_formula(family, fields)
        self.notes.append(f"The duration of {name} was guessed from its distribution fields as {duration}. Check that.")
        return duration

    def _add_definition(self, shape: Shape) -> None:
        """Adds a Parameter or a Result. Its formula and its description are guessed from the names of its fields."""
        name = self._claim_name(shape)
        formula = _guess_formula(shape.values)
        description = _guess_description(shape.values)
        if shape.master == "Parameter":
            self.elements.append(Parameter(name=name, value=formula, description=description))
        else:
            self.elements.append(Result(name=name, formula=formula, description=description))
        self.notes.append(f'The {shape.master} {name} was guessed to be "{shorten(formula)}". Check that.')

    def run_settings(self, options: Fields) -> RunSettings:
        stops: Json = {}
        if options.get("FlaggedAct") and options.get("Limit"):
            stops["stop_activity"] = ActivityStop(name=options["FlaggedAct"], starts=options["Limit"])
        if options.get("CntrlQ") and options.get("CntrlQLimit"):
            stops["stop_queue"] = QueueStop(name=options["CntrlQ"], content=options["CntrlQLimit"])
        if options.get("Streams"):
            self.notes.append("The option Streams was left out: classic mode has one stream.")
        time_limit: str | None = options.get("TimeLimit", "")
        if stops and not time_limit:
            time_limit = None  # A blank would bring in the default limit, which could come before the stop.
        return RunSettings(
            time_limit=time_limit,
            seed=self._whole_option(options, "Seed", LARGEST_SEED),
            replications=self._whole_option(options, "nRepls", _MOST_REPLICATIONS) or 1,
            classic=True,
            **stops,
        )

    def _whole_option(self, options: Fields, field: str, most: int) -> int | None:
        """Reads a whole number from 1 to `most`. Anything else gives None, and gets a note unless it is blank."""
        text = options.get(field, "").removesuffix(".0")
        is_a_number = text.isdecimal() and len(text) <= _MOST_DIGITS
        if is_a_number and 1 <= int(text) <= most:
            return int(text)
        if text:
            self.notes.append(f'The option {field} is "{shorten(text)}", which cannot be used, and was left out.')
        return None


def _is_a_node(shape: Shape) -> bool:
    return shape.master in _NODE_MASTERS or shape.master.replace(" ", "").startswith("Fusion")


def _place(shape: Shape, page: str) -> Json:
    """Gives where a shape is, in inches. Visio's y runs up the page, and ours runs down."""
    y = None if shape.y is None else -shape.y
    return {"x": shape.x, "y": y, "page": page}


def _distribution_formula(family: str, fields: Fields) -> str:
    if family.lower() in ("constant", "deterministic"):
        return fields.get("DurPar1") or "0"
    function = FUNCTIONS.get(fold(family))
    name = function.name if function else family
    count = len(function.argument_names) if function else 1
    arguments = [fields.get(f"DurPar{number}") or "0" for number in range(1, count + 1)]
    return f"{name}[{','.join(arguments)}]"


def _guess_formula(fields: Fields) -> str:
    """Gives the first field that is filled in and is named like a formula, or else any other that could be one."""
    filled = [name for name in fields if fields[name] and name != "Name" and not _names_a_description(name)]
    for name in filled:
        if any(word in name.lower() for word in ("val", "formula", "expr")):
            return fields[name]
    return fields[filled[0]] if filled else ""


def _guess_description(fields: Fields) -> str:
    for name, value in fields.items():
        if _names_a_description(name):
            return value
    return ""


def _names_a_description(field: str) -> bool:
    return "desc" in field.lower()


def _is_on(value: str | None) -> bool:
    if not value:
        return False
    return value.lower() not in ("0", "false", "no")


def _queue(name: str, fields: Fields) -> Queue:
    initial = fields.get("InitAmt") or "0"
    return Queue(name=name, initial=initial, histogram=_histogram(fields, ""), integral=_integral(fields))


def _histogram(fields: Fields, prefix: str) -> Histogram | None:
    if not _is_on(fields.get(f"{prefix}BinnedStats")):
        return None
    return Histogram(
        bins=fields.get(f"{prefix}nBins", ""),
        low=fields.get(f"{prefix}TopOfFirst", ""),
        high=fields.get(f"{prefix}BotOfLast", ""),
    )


def _integral(fields: Fields) -> Integral | None:
    if not _is_on(fields.get("KeepIntegralStats")):
        return None
    name = fields.get("IntegralStatsName", "")
    if name in ("", "QueNameStats"):
        name = fields.get("Name", "") + "Stats"
    return Integral(name=name, divisor=fields.get("TruncationInteger") or "1", histogram=_histogram(fields, "IS"))


def _link(fields: Fields, source: Node, target: Node) -> Link:
    kind = link_kind(type(source), type(target))
    amount = fields.get("DrawRelAmount") or "1"
    link = Link(source=source.name, target=target.name)
    if kind is LinkKind.DRAW:
        return replace(link, condition=_draw_condition(fields), amount=amount)
    if kind is LinkKind.BRANCH:
        return replace(link, weight=amount)
    if kind is LinkKind.PRECEDENCE:
        return link
    return replace(link, amount=amount)


def _draw_condition(fields: Fields) -> str:
    comparison = fields.get("EnoughOp") or ">"
    number = fields.get("EnoughCompVal") or "0"
    return _OUR_COMPARISONS.get(comparison, comparison) + number


def _in_pixels(diagram: Diagram) -> Diagram:
    """Turns the places of the nodes and notes from inches into pixels."""
    scale = _pixels_in_an_inch(diagram)
    placed_nodes = [node for node in diagram.nodes if node.placed]
    drawn: list[Node | Note] = [*placed_nodes, *diagram.notes]
    places: dict[int, tuple[float, float]] = {}
    for element in drawn:
        x, y = element.centre
        places[element.key] = (round(x * scale), round(y * scale))
    return arranging.place(diagram, places)


def _pixels_in_an_inch(diagram: Diagram) -> float:
    """Chooses one scale for all, large enough that shapes which have grown to hold their text stay apart."""
    nodes = [node for node in diagram.nodes[:_MOST_NODES_MEASURED] if node.placed]
    sizes = {node.key: estimated_size(node) for node in nodes}

    def scale_that_parts(one: Node, other: Node, axis: int) -> float:
        pixels = (sizes[one.key][axis] + sizes[other.key][axis] + _GAP) / 2
        inches = abs(one.centre[axis] - other.centre[axis])
        return pixels / (inches or _TINY_DISTANCE)

    scale: float = _FEWEST_PIXELS_IN_AN_INCH
    for one, other in itertools.combinations(nodes, 2):
        if one.page == other.page:
            across = scale_that_parts(one, other, axis=0)
            down = scale_that_parts(one, other, axis=1)
            scale = max(scale, min(across, down))
    return min(scale, _MOST_PIXELS_IN_AN_INCH)
