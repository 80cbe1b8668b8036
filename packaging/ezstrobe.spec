# PyInstaller's recipe for the one-folder bundle. build_bundle.py runs it.

import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

HERE = Path(SPECPATH)
ROOT = HERE.parent
WINDOWS = sys.platform == "win32"


def windows_icon():
    from PySide6.QtCore import QSize
    from PySide6.QtGui import QImageReader

    reader, icon = QImageReader(str(ROOT / "resources/icons/ezstrobe.svg")), str(Path(workpath) / "ezstrobe.ico")
    reader.setScaledSize(QSize(256, 256))
    return icon if reader.read().save(icon) else None


analysis = Analysis(
    [str(HERE / "entry.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources"), "ezstrobe_gui/resources"),
        (str(ROOT / "docs/*.md"), "ezstrobe_gui/docs"),
        (str(ROOT / "docs/pictures"), "ezstrobe_gui/docs/pictures"),
        *collect_data_files("qtawesome", includes=["fonts/materialdesignicons6*"]),
        # Their versions are looked up at run time.
        *copy_metadata("numba"),
        *copy_metadata("llvmlite"),
        *copy_metadata("fast-sugiyama"),
    ],
    hiddenimports=["scipy.stats"],
    excludes=["tkinter", "matplotlib", "IPython", "pytest", "mypy", "hypothesis"],
    # The kernel's cache is named by a hash of these sources.
    module_collection_mode={"ezstrobe_gui.engine.kernel": "py", "ezstrobe_gui.formula": "py"},
)
archive, icon = PYZ(analysis.pure), windows_icon() if WINDOWS else None
# A program for Windows either has a console or can never print.
consoles = {"ezstrobe": True} | ({"ezstrobew": False} if WINDOWS else {})
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
    for name, console in consoles.items()
]
COLLECT(*programs, analysis.binaries, analysis.datas, name="ezstrobe", upx=False)
