"""Tries the Windows version under Wine: the set-up, the window, the tests, the bundle and its registration.

It needs Wine 10, micromamba and a display. Name the steps to take. Without any, it takes them all in about 40 minutes.
"""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON = r"C:\Python\python.exe"
BUNDLE = r"dist\ezstrobe"
STEPS = {
    "window": [[PYTHON, "packaging/start.py", "self-test"]],
    "tests": [[PYTHON, "packaging/start.py", "--test"]],
    "bundle": [
        [PYTHON, "packaging/build_bundle.py"],
        [rf"{BUNDLE}\ezstrobe.exe", "self-test"],
        ["cmd", "/c", rf"{BUNDLE}\register.cmd"],
        ["cmd", "/c", rf"{BUNDLE}\register.cmd", "--remove"],
    ],
}
FONTS = Path("/usr/share/fonts/truetype/dejavu")


def run(*command: str | Path, folder: Path | None = None) -> None:
    """Runs a command, and ends the check if it fails.

    The output comes through a pipe, since Windows' Python cannot start on every kind of stream that Wine passes on.
    """
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, cwd=folder, text=True, errors="replace", **streams) as process:
        for line in process.stdout:
            print(line, end="", flush=True)
    if process.returncode:
        sys.exit(f"This failed under Wine: {' '.join(map(str, command))}")


def install_windows(drive: Path) -> None:
    """Makes a drive C: for Wine, with a Python for Windows on it."""
    drive.parent.mkdir(parents=True, exist_ok=True)
    run("wine", "wineboot", "--init")
    packages = ("--platform", "win-64", "--channel", "conda-forge", "python=3.11")
    run("micromamba", "create", "--quiet", "--yes", "--prefix", drive / "Python", *packages)
    # Wine's own C runtime lacks functions that NumPy calls, and it has no fonts in their usual place.
    shutil.copy(drive / "Python" / "ucrtbase.dll", drive / "windows" / "system32")
    for font in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"):  # With no screen, Qt takes whichever comes first.
        shutil.copy(FONTS / font, drive / "windows" / "Fonts")
    # From 6.10, Qt uses the icuuc.dll of Windows 10, which Wine lacks.
    (drive / "constraints.txt").write_text("PySide6-Essentials<6.10\n")


def set_up_wine(drive: Path) -> None:
    """Sets the environment variables that Wine, micromamba and pip read."""
    os.environ["WINEPREFIX"] = str(drive.parent)
    os.environ["WINEDEBUG"] = "-all"
    # The first four are switched off, and the C runtime is the one that install_windows copies.
    os.environ["WINEDLLOVERRIDES"] = "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=;ucrtbase=n,b"
    os.environ["WINEPATH"] = r"C:\Python\Library\bin"
    os.environ["CONDA_OVERRIDE_WIN"] = "10"
    os.environ["PIP_CONSTRAINT"] = r"C:\constraints.txt"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("steps", nargs="*", metavar="STEP", help=", ".join(STEPS))
    parser.add_argument("--prefix", type=Path, default=ROOT / "build" / "wine", help="Wine's folder, which is kept")
    options = parser.parse_args()
    if unknown := set(options.steps) - set(STEPS):
        parser.error(f"there is no step called {unknown.pop()}")
    drive = options.prefix.resolve() / "drive_c"
    set_up_wine(drive)
    if not (drive / "constraints.txt").exists():
        install_windows(drive)
    left_out = shutil.ignore_patterns(".git", ".venv", ".*_cache", "__pycache__", "build", "dist", "compiled")
    shutil.copytree(ROOT, drive / "ezstrobe", ignore=left_out, dirs_exist_ok=True)
    for step in options.steps or STEPS:
        for command in STEPS[step]:
            run("wine", *command, folder=drive / "ezstrobe")


if __name__ == "__main__":
    main()
