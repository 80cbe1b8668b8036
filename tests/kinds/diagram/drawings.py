"""Builds small Visio drawings, laid out as the original EZStrobe saves them."""

import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

from ezstrobe_gui.kinds.diagram.importer import read_drawing

SPACES = (
    'xmlns="http://schemas.microsoft.com/office/visio/2012/main" '
    'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"'
)
MASTERS = {
    "Queue": {"InitAmt": "0"},
    "Queue.7": {"InitAmt": "9"},
    "CombiAct": {"Duration": "", "Priority": "", "DurDist": "None"},
    "NormalAct.24": {"Duration": "4"},
    "Fork": {},
    "Link": {"EnoughOp": ">", "EnoughCompVal": "0", "DrawRelAmount": "1"},
    "Link.9": {"EnoughOp": ">=", "EnoughCompVal": "2", "DrawRelAmount": "2"},
    "Parameter": {},
    "Result": {},
    "FusionQueue": {},
    "Cloud": {},
}


def fields(values):
    """None is a row whose cell is inherited."""
    cells = {n: "" if v is None else f'<Cell N="Value" V={quoteattr(f" {v}")}/>' for n, v in values.items()}
    return '<Section N="Property">' + "".join(f'<Row N="{n}">{cell}</Row>' for n, cell in cells.items()) + "</Section>"


def shape(number, master, at=None, text="", **values):
    x, y = at or (2 * number, 5)
    use = f'Master="{list(MASTERS).index(master)}"' if master else ""
    place = f'<Cell N="PinX" V="{x}"/><Cell N="PinY" V="{y}"/>'
    return f'<Shape ID="{number}" {use}>{place}{fields(values)}<Text>{escape(text)}</Text></Shape>', ""


def link(number, source, target, master="Link", **values):
    ends = {"BeginX": source, "EndX": target}
    connects = (f'<Connect FromSheet="{number}" FromCell="{end}" ToSheet="{to}"/>' for end, to in ends.items() if to)
    return shape(number, master, **values)[0], "".join(connects)


def cycle():
    nodes = [shape(1, "Queue", Name="Crew", InitAmt=2), shape(2, "CombiAct", Name="Work", Duration=3)]
    return [*nodes, link(3, 1, 2), link(4, 2, 1)]


def _index(tag, names):
    folder, numbered = f"visio/{tag.lower()}s", list(enumerate(names))
    entries = "".join(f'<{tag} ID="{n}" NameU="{name}"><Rel r:id="r{n}"/></{tag}>' for n, name in numbered)
    links = "".join(f'<Relationship Id="r{n}" Target="{tag.lower()}{n + 1}.xml"/>' for n, _ in numbered)
    return {
        f"{folder}/{tag.lower()}s.xml": f"<{tag}s {SPACES}>{entries}</{tag}s>",
        f"{folder}/_rels/{tag.lower()}s.xml.rels": f"<Relationships>{links}</Relationships>",
    }


def parts(*pages, **options):
    made = _index("Master", MASTERS) | _index("Page", [f"Page-{n + 1}" for n in range(len(pages))])
    made["visio/document.xml"] = (
        f"<VisioDocument {SPACES}><DocumentSheet>{fields(options)}</DocumentSheet></VisioDocument>"
    )
    for n, values in enumerate(MASTERS.values(), start=1):
        shapes = f"<Shapes><Shape>{fields(values)}</Shape></Shapes>"
        made[f"visio/masters/master{n}.xml"] = f"<MasterContents {SPACES}>{shapes}</MasterContents>"
    for n, page in enumerate(pages, start=1):
        shapes, connects = ("".join(each[side] for each in page) for side in (0, 1))
        content = f"<Shapes>{shapes}</Shapes><Connects>{connects}</Connects>"
        made[f"visio/pages/page{n}.xml"] = f"<PageContents {SPACES}>{content}</PageContents>"
    return made


def packed(contents, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, text in contents.items():
            archive.writestr(zipfile.ZipInfo(name), text, method)
    return data.getvalue()


def opened(folder, data, name="lab.vsdm"):
    (folder / name).write_bytes(data)
    return read_drawing(folder / name)


def imported(folder, *pages, **options):
    return opened(folder, packed(parts(*pages, **options)))
