"""Builds the wheel, installs it with only what it declares outside the checkout, and runs its self-test."""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COMPILED = ROOT / "ezstrobe_gui" / "engine" / "kernel" / "compiled"


def require_licence(wheel: Path) -> None:
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    if not any(name.endswith(".dist-info/licenses/LICENSE") for name in names):
        sys.exit("The wheel lacks the licence. Check license-files in pyproject.toml.")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        programs = folder / "environment" / ("Scripts" if os.name == "nt" else "bin")
        environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
        environment |= {"EZSTROBE_CACHE": str(folder / "cache"), "PIP_DISABLE_PIP_VERSION_CHECK": "1"}

        if COMPILED.exists():  # The wheel uses this only if its own kernel has the very same sources.
            shutil.copytree(COMPILED, folder / "cache")

        def run(*command: str | Path) -> None:
            if subprocess.call(command, cwd=folder, env=environment):
                sys.exit(f"The wheel failed its check at: {' '.join(map(str, command))}")

        # Borrowing this Python's pip, and compiling only what gets imported, halves the time.
        venv.create(programs.parent, symlinks=os.name != "nt")
        pip = (sys.executable, "-m", "pip", "--quiet")
        run(*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
        [wheel] = folder.glob("*.whl")
        require_licence(wheel)
        run(*pip, "--python", programs.parent, "install", "--no-compile", wheel)
        run(programs / "ezstrobe", "self-test")


if __name__ == "__main__":
    main()
