# PyInstaller's recipe for the one-folder bundle. build_bundle.py runs it.

import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

HERE = Path(SPECPATH)
ROOT = HERE.parent
WINDOWS = sys.platform == "win32"
# Qt's own, which nothing here loads: translations, software OpenGL, and plugins that bring more libraries.
UNUSED = re.compile(r"translations|opengl32sw|virtualkeyboard|libqgtk3|egl|libqvnc|libqlinuxfb|tuiotouch|networkinformation|[/\]tls[/\]")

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
    # The kernel comes as a library, from build_kernel.py.
    excludes=["numba", "llvmlite", "PIL._avif", "PIL._imagingft", "tkinter", "matplotlib", "IPython", "pytest", "mypy", "hypothesis"],
)
archive, icon = PYZ(analysis.pure), str(ROOT / "resources/desktop/ezstrobe.ico") if WINDOWS else None
# A program for Windows either has a console or can never print.
consoles = {"ezstrobe": True} | ({"ezstrobew": False} if WINDOWS else {})
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
    for name, console in consoles.items()
]
COLLECT(*programs, [each for each in analysis.binaries + analysis.datas if not UNUSED.search(each[0])], name="ezstrobe", upx=False)
