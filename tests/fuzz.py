"""Fuzzes one reader with atheris: `python -m tests.fuzz READER [libFuzzer's options]`, by its name in `READERS`.

Any input must give a model or an error that a user can read. Turn each finding into a test.
"""

import contextlib
import io
import sys
import tempfile
import zipfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ezstrobe_gui"]):
    from ezstrobe_gui.errors import EzstrobeError
    from ezstrobe_gui.files.decoding import decode
    from ezstrobe_gui.files.tables import sheet_from_text
    from ezstrobe_gui.files.tables.observations import read_observations
    from ezstrobe_gui.files.visio import Package
    from ezstrobe_gui.formula.functions import FUNCTION_NAMES
    from ezstrobe_gui.formula.parser import FormulaError
    from ezstrobe_gui.kinds import ezs
    from ezstrobe_gui.kinds.diagram.visio_shapes import convert
    from ezstrobe_gui.kinds.plan.draft import Choices
    from ezstrobe_gui.kinds.registry import PLAN_KINDS, kind_of
    from ezstrobe_gui.kinds.schedule.importing.drafts import NativeDraft
    from ezstrobe_gui.kinds.schedule.importing.native import read_bytes
    from ezstrobe_gui.kinds.schedule.model import Schedule
    from ezstrobe_gui.model.checks import check
    from ezstrobe_gui.model.scope import Scope

FIXTURES = Path(__file__).parent / "promises" / "release-1" / "every-key"
SCOPE = Scope(ezs.load(FIXTURES / "diagram.ezs"))
VISIO = "http://schemas.microsoft.com/office/visio/2012/main"
MASTERS = ("Queue", "CombiAct", "NormalAct", "Fork", "Link", "Parameter", "FusionQueue")


def formula(data):
    with contextlib.suppress(FormulaError):
        SCOPE.bind(decode(data)[0])


def model_file(data):
    with contextlib.suppress(EzstrobeError):
        model = ezs.loads(decode(data)[0])
        kind_of(model).check(model)
        ezs.loads(ezs.dumps(model))


def table(data):
    for read in (
        read_observations,
        *(lambda sheet, kind=kind: kind.draft(sheet).read(kind.model(), Choices()) for kind in PLAN_KINDS.values()),
    ):
        with contextlib.suppress(EzstrobeError):
            read(sheet_from_text(decode(data)[0], "table"))


def schedule(data):
    with contextlib.suppress(EzstrobeError):
        if outline := read_bytes(data, "file"):
            plan, _ = (draft := NativeDraft(outline)).read(Schedule(), Choices())
            draft.outcome(ezs.loads(ezs.dumps(plan)))


def cases(*suffixes):
    paths = (path for path in (Path(__file__).parent / "cases" / "imports").iterdir() if path.suffix in suffixes)
    return [decode(path.read_bytes())[0] for path in paths]


def drawing(data):
    """The data are the page, since a mutated ZIP fails its checksum before any XML is read."""
    packed = io.BytesIO()
    masters = "".join(f"<Master ID='{number}' NameU='{name}'/>" for number, name in enumerate(MASTERS))
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("visio/masters/masters.xml", f"<Masters xmlns='{VISIO}'>{masters}</Masters>")
        archive.writestr("visio/pages/page1.xml", data)
    with contextlib.suppress(EzstrobeError):
        diagram, _ = convert(Package(packed.getvalue(), "drawing"), "drawing")
        check(ezs.loads(ezs.dumps(diagram)))


def page():
    fields = {
        "Name": "A",
        "InitAmt": "1",
        "BinnedStats": "1",
        "DurDist": "Pert",
        "EnoughOp": ">",
        "KeepIntegralStats": "1",
    }
    rows = "".join(f"<Row N='{name}'><Cell N='Value' V='{value}'/></Row>" for name, value in fields.items())
    cells = f"<Cell N='PinX' V='1'/><Cell N='PinY' V='2'/><Section N='User'>{rows}</Section><Text>t</Text>"
    shapes = "".join(f"<Shape ID='{number}' Master='{number}'>{cells}</Shape>" for number in range(len(MASTERS)))
    ends = "".join(
        f"<Connect FromSheet='4' FromCell='{end}' ToSheet='{to}'/>" for to, end in enumerate(("BeginX", "EndX"))
    )
    return f"<PageContents xmlns='{VISIO}'><Shapes>{shapes}</Shapes><Connects>{ends}</Connects></PageContents>"


READERS = {
    "formula": (formula, [f"{name}[1,k,3e2]^-2>=Stock.CurCount?a&!b:Made/0.5" for name in FUNCTION_NAMES]),
    "ezs": (model_file, [path.read_text(encoding="utf-8") for path in FIXTURES.glob("*.ezs")]),
    "table": (
        table,
        [
            "Title\nTime;Note\n1,5;a\n2.000,5;b\nTotal;3\n",
            'ID,Name,Duration,a,m,b,Predecessors\n1,Dig,2 wks,1,2,3,\n2,"Pour, cure",5 days,0,0,0,1FS+3 days\n',
            "Unit\tA\tB\n1\t10\t20\n2\t5\t0\nActivity\tMean\tSD\nA\t10\t1\nB\t5\t1\n",
            "Activity,A,B,C,Duration\nA,,x,,1\nB,1,,,2\nC,0,X,0,3\n",
            "Source,Target\nA,B\nB,A\n",
            *cases(".csv", ".txt"),
        ],
    ),
    **{suffix[1:]: (schedule, cases(suffix)) for suffix in (".xml", ".xer", ".gan", ".mpx", ".sm")},
    "visio": (drawing, [page()]),
}

if __name__ == "__main__":
    reader, seeds = READERS[sys.argv[1]]
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds):
            Path(corpus, str(number)).write_text(seed, encoding="utf-8")
        atheris.Setup([sys.argv[0], corpus, *sys.argv[2:]], reader)
        atheris.Fuzz()
