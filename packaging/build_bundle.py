"""Builds dist/ezstrobe, a folder that runs with no Python and no network on systems like this one."""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
TOOLS = ("pyinstaller>=6.10", "ziglang; sys_platform == 'win32'")


def run(*command: str | Path) -> None:
    """Runs a command, and ends the build if it fails."""
    if subprocess.call(command):
        sys.exit(f"The bundle was not built, because this failed: {' '.join(map(str, command))}")


def fresh_python(folder: Path) -> Path:
    """Makes an environment with only EZStrobe and the tools, since PyInstaller packs whatever it can import."""
    venv.create(folder, with_pip=True)
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    run(python, "-P", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", ROOT, *TOOLS)
    return python


def pack(into: Path, python: Path, work: Path) -> Path:
    """Runs PyInstaller, and gives the file in which the recipe has listed all that was packed."""
    options = ("--noconfirm", "--log-level", "WARN", "--distpath", into, "--workpath", work)
    run(python, "-P", "-m", "PyInstaller", *options, HERE / "ezstrobe.spec")
    return work / "ezstrobe" / "packed.json"


def add_the_licences(bundle: Path, python: Path, packed_list: Path) -> None:
    """Gathers the licence of all that was packed, and ends the build if one is missing."""
    run(python, "-P", HERE / "gather_licences.py", packed_list, bundle)


def add_the_engine(bundle: Path, python: Path) -> None:
    """Compiles the kernel for any processor and, on x86-64, once more for the processors that have AVX2."""
    processors = ["generic"]
    if platform.machine() in ("x86_64", "AMD64"):
        processors.append("x86-64-v3")
    folder = bundle / "_internal" / "ezstrobe_gui" / "engine" / "kernel" / "libraries"
    for processor in processors:
        run(python, "-P", HERE / "build_kernel.py", folder, processor)


def strip_python(bundle: Path) -> None:
    """Removes the debugging symbols of Python, which are 25 MB in one that was compiled on the spot.

    The libraries that came in wheels are left alone.
    """
    if sys.platform != "linux":
        return
    for pattern in ("_internal/libpython*", "_internal/python3*/*/*.so"):
        for library in bundle.glob(pattern):
            run("strip", "--strip-debug", library)


def add_registration(bundle: Path) -> None:
    """Adds the script that puts the program in the user's menu."""
    if sys.platform == "win32":
        shutil.copytree(HERE / "windows", bundle, dirs_exist_ok=True)
    elif sys.platform == "linux":
        shutil.copytree(HERE / "linux", bundle, dirs_exist_ok=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--into", type=Path, default=ROOT / "dist", metavar="FOLDER", help="(default: dist)")
    parser.add_argument("--python", type=Path, help="one that has EZStrobe and the tools already")
    options = parser.parse_args()
    bundle = options.into / "ezstrobe"
    with tempfile.TemporaryDirectory() as work:
        python = options.python or fresh_python(Path(work) / "environment")
        packed_list = pack(options.into, python, Path(work) / "build")
        add_the_licences(bundle, python, packed_list)
        add_the_engine(bundle, python)
    strip_python(bundle)
    add_registration(bundle)
    print(f"Built {bundle}. Check it with: {bundle / 'ezstrobe'} self-test")


if __name__ == "__main__":
    main()
