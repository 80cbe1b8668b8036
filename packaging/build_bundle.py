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
    if subprocess.call(command):
        sys.exit(f"The bundle was not built, because this failed: {' '.join(map(str, command))}")


def fresh_python(folder: Path) -> Path:
    """PyInstaller packs whatever it can import, so it gets an environment with nothing to spare."""
    venv.create(folder, with_pip=True)
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    run(python, "-P", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", ROOT, *TOOLS)
    return python


def add_the_engine(bundle: Path, python: Path) -> None:
    """Compiled for any processor, and for those with AVX2."""
    folder = bundle / "_internal" / "ezstrobe_gui" / "engine" / "kernel" / "libraries"
    for processor in ["generic"] + ["x86-64-v3"] * (platform.machine() in ("x86_64", "AMD64")):
        run(python, "-P", HERE / "build_kernel.py", folder, processor)


def strip_python(bundle: Path) -> None:
    """One that was compiled on the spot has 25 MB of debugging symbols. The wheels' libraries are left alone."""
    if sys.platform == "linux":
        for library in (*bundle.glob("_internal/libpython*"), *bundle.glob("_internal/python3*/*/*.so")):
            run("strip", "--strip-debug", library)


def add_registration(bundle: Path) -> None:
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
        places = ("--distpath", options.into, "--workpath", Path(work) / "build")
        run(python, "-P", "-m", "PyInstaller", "--noconfirm", "--log-level", "WARN", *places, HERE / "ezstrobe.spec")
        add_the_engine(bundle, python)
    strip_python(bundle)
    add_registration(bundle)
    print(f"Built {bundle}. Check it with: {bundle / 'ezstrobe'} self-test")


if __name__ == "__main__":
    main()
