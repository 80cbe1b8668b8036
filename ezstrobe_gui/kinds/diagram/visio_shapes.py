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
from ...model import elements as e
from ...model.diagram import Diagram
from ...model.edits import arranging
from ...model.edits.naming import Names
from ...model.layout import estimated_size
from ...model.linking import LinkKind, link_kind
from ...words import shorten

_NODES: dict[str, type[e.Node]] = {"Queue": e.Queue, "CombiAct": e.Combi, "NormalAct": e.Normal, "Fork": e.Fork}
_PIXELS_IN_AN_INCH = (110, 200)
_GAP = 44


def convert(package: Package, title: str) -> tuple[Diagram, list[str]]:
    converter = _Converter()
    pages = [(name, shapes) for name, shapes in package.pages() if shapes]
    for name, shapes in pages:
        converter.read_page(name if len(pages) > 1 else "", shapes)
    nodes = sum(isinstance(element, e.Node) for element in converter.made)
    if not nodes:
        raise FileError(f"{package.source} is not an EZStrobe model: it has no Queue or activity from that stencil.")
    if nodes > e.MOST_NODES:
        raise FileError(f"{package.source} has {nodes:,} nodes, and the limit is {e.MOST_NODES:,}. Split the model.")
    diagram = edits.add(Diagram(title=title, run=converter.run_settings(package.options)), *converter.made)
    converter.note_loose_fusions()
    return _in_pixels(diagram), converter.notes


class _Converter:
    def __init__(self) -> None:
        self.made: list[Any] = []
        self.notes = ["It runs with classic random numbers, as the original does."]
        self._names = Names()

    def read_page(self, page: str, shapes: list[Shape]) -> None:
        nodes: dict[str, e.Node] = {}
        for shape in shapes:
            place: Json = {"x": shape.x, "y": None if shape.y is None else -shape.y, "page": page}
            if shape.master in _NODES or shape.master.replace(" ", "").startswith("Fusion"):
                self.made.append(nodes.setdefault(shape.id, replace(self._node(shape), **place)))
            elif shape.master in ("Parameter", "Result"):
                self._definition(shape)
            elif shape.master != "Link" and shape.text and not shape.ends and shape.x is not None:
                self.made.append(e.Note(text=shape.text, **place))
                self.notes.append(f'The text "{shorten(shape.text, 40)}" became a note.')
            elif shape.master != "Link":
                master = shape.master or "drawn by hand"
                self.notes.append(f"Shape {shape.id} ({master}) is not an element, and was left out.")
        for shape in (shape for shape in shapes if shape.master == "Link"):
            source, target = (nodes.get(shape.ends.get(end, "")) for end in ("BeginX", "EndX"))
            if source and target:
                self.made.append(_link(shape.values, source, target))
            else:
                near = next((f" at {node.name}" for node in (source, target) if node), "")
                self.notes.append(f"A link{near} (shape {shape.id}) has a loose end, and was left out.")

    def note_loose_fusions(self) -> None:
        queues = {fold(node.name) for node in self.made if isinstance(node, e.Queue)}
        for node in self.made:
            if isinstance(node, e.Fusion) and fold(node.queue) not in queues:
                self.notes.append(
                    f'No Queue is called "{node.queue}". Choose what the fusion queue {node.name} stands for.'
                )

    def _name(self, shape: Shape) -> str:
        wanted = shape.values.get("Name") or shape.text.partition("\n")[0] or shape.master
        name = self._names.claim(wanted)
        if name != wanted:
            self.notes.append(f'"{shorten(wanted)}" is taken or is not a legal name, so it is now {name}.')
        return name

    def _node(self, shape: Shape) -> e.Node:
        values = shape.values
        kind = _NODES.get(shape.master)
        if kind is None:
            queue = values.get("Name") or values.get("QueueName") or shape.text
            self.notes.append(f'Shape {shape.id} was taken for a fusion queue of "{shorten(queue)}". Check that.')
            return e.Fusion(name=self._names.claim(f"{queue}_fusion"), queue=queue)
        name = self._name(shape)
        if kind is e.Queue:
            integral = _integral(values) if _is_on(values.get("KeepIntegralStats")) else None
            initial = values.get("InitAmt") or "0"
            return e.Queue(name=name, initial=initial, histogram=_histogram(values, ""), integral=integral)
        if kind is e.Combi:
            return e.Combi(name=name, duration=self._duration(name, values), priority=values.get("Priority") or "0")
        return e.Normal(name=name, duration=self._duration(name, values)) if kind is e.Normal else e.Fork(name=name)

    def _duration(self, name: str, values: dict[str, str]) -> str:
        family = values.get("DurDist", "None")
        if values.get("Duration") or family.lower() in ("", "none"):
            return values.get("Duration") or "0"
        function = FUNCTIONS.get(fold(family))
        count = len(function.argument_names) if function else 1
        arguments = [values.get(f"DurPar{n + 1}") or "0" for n in range(count)]
        is_constant = family.lower() in ("constant", "deterministic")
        duration = arguments[0] if is_constant else f"{function.name if function else family}[{','.join(arguments)}]"
        self.notes.append(f"The duration of {name} was guessed from its distribution fields as {duration}. Check that.")
        return duration

    def _definition(self, shape: Shape) -> None:
        values = shape.values
        name = self._name(shape)
        fields = [field for field in values if field != "Name" and "desc" not in field.lower()]
        fields.sort(key=lambda field: not any(word in field.lower() for word in ("val", "formula", "expr")))
        formula = next((values[field] for field in fields if values[field]), "")
        meaning = next((value for field, value in values.items() if "desc" in field.lower()), "")
        if shape.master == "Parameter":
            self.made.append(e.Parameter(name=name, value=formula, description=meaning))
        else:
            self.made.append(e.Result(name=name, formula=formula, description=meaning))
        self.notes.append(f'The {shape.master} {name} was guessed to be "{shorten(formula)}". Check that.')

    def run_settings(self, options: dict[str, str]) -> e.RunSettings:
        def whole(field: str, most: int) -> int | None:
            text = options.get(field, "").removesuffix(".0")
            if text.isdecimal() and len(text) < 12 and 1 <= int(text) <= most:
                return int(text)
            if text:
                self.notes.append(f'The option {field} is "{shorten(text)}", which cannot be used, and was left out.')
            return None

        stops: Json = {}
        if options.get("FlaggedAct") and options.get("Limit"):
            stops["stop_activity"] = e.ActivityStop(name=options["FlaggedAct"], starts=options["Limit"])
        if options.get("CntrlQ") and options.get("CntrlQLimit"):
            stops["stop_queue"] = e.QueueStop(name=options["CntrlQ"], content=options["CntrlQLimit"])
        if options.get("Streams"):
            self.notes.append("The option Streams was left out: classic mode has one stream.")
        return e.RunSettings(
            time_limit=options.get("TimeLimit", "") or (None if stops else ""),
            seed=whole("Seed", e.LARGEST_SEED),
            replications=whole("nRepls", 10**8) or 1,
            classic=True,
            **stops,
        )


def _is_on(value: str | None) -> bool:
    return (value or "0").lower() not in ("0", "false", "no")


def _histogram(values: dict[str, str], prefix: str) -> e.Histogram | None:
    bins, low, high = (values.get(prefix + field, "") for field in ("nBins", "TopOfFirst", "BotOfLast"))
    return e.Histogram(bins=bins, low=low, high=high) if _is_on(values.get(f"{prefix}BinnedStats")) else None


def _integral(values: dict[str, str]) -> e.Integral:
    name = values.get("IntegralStatsName", "")
    name = f"{values.get('Name', '')}Stats" if name in ("", "QueNameStats") else name
    return e.Integral(name=name, divisor=values.get("TruncationInteger") or "1", histogram=_histogram(values, "IS"))


def _link(values: dict[str, str], source: e.Node, target: e.Node) -> e.Link:
    kind = link_kind(type(source), type(target))
    amount = values.get("DrawRelAmount") or "1"
    link = e.Link(source=source.name, target=target.name)
    if kind is LinkKind.DRAW:
        comparison = values.get("EnoughOp") or ">"
        comparison = {"=": "==", "<>": "!="}.get(comparison, comparison)
        return replace(link, condition=comparison + (values.get("EnoughCompVal") or "0"), amount=amount)
    if kind is LinkKind.BRANCH:
        return replace(link, weight=amount)
    return link if kind is LinkKind.PRECEDENCE else replace(link, amount=amount)


def _in_pixels(diagram: Diagram) -> Diagram:
    """One scale for all, large enough that shapes which have grown to hold their text stay apart."""
    least, most = _PIXELS_IN_AN_INCH
    placed = [(node, estimated_size(node)) for node in diagram.nodes[:400] if node.placed]
    needs = (
        min((a_size[i] + b_size[i] + _GAP) / 2 / (abs(a.centre[i] - b.centre[i]) or 1e-9) for i in (0, 1))
        for (a, a_size), (b, b_size) in itertools.combinations(placed, 2)
        if a.page == b.page
    )
    scale = min(most, max([least, *needs]))
    drawn: list[e.Node | e.Note] = [*(node for node in diagram.nodes if node.placed), *diagram.notes]
    return arranging.place(diagram, {d.key: (round(d.centre[0] * scale), round(d.centre[1] * scale)) for d in drawn})
