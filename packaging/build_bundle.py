"""Builds dist/ezstrobe, a folder that runs with no Python and no network on systems like this one."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent


def run(*command: str | Path) -> None:
    if subprocess.call(command):
        sys.exit(f"The bundle was not built, because this failed: {' '.join(map(str, command))}")


def fresh_python(folder: Path) -> Path:
    """PyInstaller packs whatever it can import, so it gets an environment with nothing to spare."""
    venv.create(folder, with_pip=True)
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    run(python, "-P", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", ROOT, "pyinstaller>=6.10")
    return python


def add_the_engine(bundle: Path) -> None:
    """Compiled for this family of processors and then for any, so that no user waits for it."""
    with tempfile.TemporaryDirectory() as empty:
        os.environ["EZSTROBE_CACHE"] = empty
        run(bundle / "ezstrobe", "--compile-kernel")
        os.environ["NUMBA_CPU_NAME"] = "generic"
        run(bundle / "ezstrobe", "--compile-kernel")


def add_registration(bundle: Path) -> None:
    if sys.platform == "win32":
        shutil.copytree(HERE / "windows", bundle, dirs_exist_ok=True)
    elif sys.platform == "linux":
        shutil.copytree(HERE / "linux", bundle, dirs_exist_ok=True)
        shutil.copy(ROOT / "resources" / "icons" / "ezstrobe.svg", bundle / "share")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--into", type=Path, default=ROOT / "dist", metavar="FOLDER", help="(default: dist)")
    parser.add_argument("--python", type=Path, help="one that has PyInstaller and the dependencies already")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        python = options.python or fresh_python(Path(work) / "environment")
        places = ("--distpath", options.into, "--workpath", Path(work) / "build")
        run(python, "-P", "-m", "PyInstaller", "--noconfirm", "--log-level", "WARN", *places, HERE / "ezstrobe.spec")
    bundle = options.into / "ezstrobe"
    add_the_engine(bundle)
    add_registration(bundle)
    print(f"Built {bundle}. Check it with: {bundle / 'ezstrobe'} self-test")


if __name__ == "__main__":
    main()
