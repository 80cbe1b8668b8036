# PyInstaller's recipe for the one-folder bundle. build_bundle.py runs it.

import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

HERE = Path(SPECPATH)
ROOT = HERE.parent
WINDOWS = sys.platform == "win32"
# Parts of Qt that nothing here loads, by a word in their paths.
UNUSED = "translations opengl32sw qt6network backend networkinformation tuiotouch qgtk3 eglfs qvnc qlinuxfb qtiff qwebp"


def is_unused(path):
    return ("pyside6" in path or "qt6" in path) and any(word in path for word in UNUSED.split())


analysis = Analysis(
    [str(HERE / "entry.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources"), "ezstrobe_gui/resources"),
        (str(ROOT / "docs/*.md"), "ezstrobe_gui/docs"),
        (str(ROOT / "docs/pictures"), "ezstrobe_gui/docs/pictures"),
        *collect_data_files("qtawesome", includes=["fonts/materialdesignicons6*"]),
        # Its version is looked up at run time.
        *copy_metadata("fast-sugiyama"),
    ],
    hiddenimports=["scipy.stats"],
    excludes=[
        *("numba", "llvmlite"),  # The kernel comes as a library, from build_kernel.py.
        *("PIL._avif", "PIL._imagingft", "PIL._webp", "PySide6.QtNetwork"),
        *("tkinter", "matplotlib", "IPython", "pytest", "mypy", "hypothesis", "pkg_resources", "setuptools"),
    ],
)
archive, icon = PYZ(analysis.pure), str(ROOT / "resources/desktop/ezstrobe.ico") if WINDOWS else None
# A program for Windows either has a console or can never print.
consoles = {"ezstrobe": True} | ({"ezstrobew": False} if WINDOWS else {})
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
    for name, console in consoles.items()
]
files = [file for file in analysis.binaries + analysis.datas if not is_unused(file[0].lower())]
COLLECT(*programs, files, name="ezstrobe", upx=False)
