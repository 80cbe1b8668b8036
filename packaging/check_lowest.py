"""Runs the tests with the lowest version of each library that pyproject.toml allows. Arguments go to pytest."""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def lowest_requirements() -> list[str]:
    """Pins each dependency to its lower bound, so that "numba>=0.68,<0.69" becomes "numba==0.68"."""
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    return [re.sub(r">=([^,]+).*", r"==\1", requirement) for requirement in settings["project"]["dependencies"]]


def main() -> int:
    pytest_arguments = sys.argv[1:] or ["--numprocesses=auto"]
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder, "Scripts/python.exe" if os.name == "nt" else "bin/python")
        install = [python, "-P", "-m", "pip", "install", "--quiet", "--no-compile"]
        status = subprocess.call([*install, "-e", f"{ROOT}[test]", *lowest_requirements()])
        if status:
            return status
        return subprocess.call([python, "-m", "pytest", "-q", *pytest_arguments], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
