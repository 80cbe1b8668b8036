# This is PyInstaller's recipe for the one-folder bundle. build_bundle.py runs it.
# PyInstaller itself defines SPECPATH, workpath, Analysis, PYZ, EXE and COLLECT.

import json
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

HERE = Path(SPECPATH)
ROOT = HERE.parent

# Nothing here loads these parts of Qt. Each is known by a word in its path.
UNUSED_IN_QT = [
    "translations",
    "opengl32sw",
    "qt6network",
    "backend",
    "networkinformation",
    "tuiotouch",
    "qgtk3",
    "eglfs",
    "qvnc",
    "qlinuxfb",
    "qtiff",
    "qwebp",
    "virtualkeyboard",  # It is under the GPL, unlike the rest.
]

UNUSED_MODULES = [
    # The kernel comes as a library, from build_kernel.py.
    "numba",
    "llvmlite",
    # It would bring a library that is under the GPL.
    "readline",
    "PIL._avif",
    "PIL._imagingft",
    "PIL._webp",
    "PySide6.QtNetwork",
    "tkinter",
    "matplotlib",
    "IPython",
    "pytest",
    "mypy",
    "hypothesis",
    "pkg_resources",
    "setuptools",
]


def is_unused(destination):
    """Tells whether a file of the bundle is one of the unused parts of Qt."""
    path = destination.lower()
    is_part_of_qt = "pyside6" in path or "qt6" in path
    return is_part_of_qt and any(word in path for word in UNUSED_IN_QT)


def program(name, has_console):
    icon = str(ROOT / "resources/desktop/ezstrobe.ico") if sys.platform == "win32" else None
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=has_console, icon=icon, upx=False)


def list_the_sources(entries):
    """Writes down where each packed file came from, so that gather_licences.py can find its licence."""
    sources = []
    for _, source, kind in entries:
        is_a_file = kind != "SYMLINK" and source not in (None, "-")  # A namespace package has no file.
        if is_a_file and not Path(source).is_relative_to(workpath):
            sources.append(source)
    Path(workpath, "packed.json").write_text(json.dumps(sources, indent=1))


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
    excludes=UNUSED_MODULES,
)
archive = PYZ(analysis.pure)

programs = [program("ezstrobe", has_console=True)]
if sys.platform == "win32":
    # A program for Windows either has a console or can never print, so the editor gets one of its own.
    programs.append(program("ezstrobew", has_console=False))

files = [entry for entry in analysis.binaries + analysis.datas if not is_unused(entry[0])]
list_the_sources([*analysis.scripts, *analysis.pure, *files])
COLLECT(*programs, files, name="ezstrobe", upx=False)
