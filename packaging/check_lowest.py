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


def main() -> int:
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    lowest = [re.sub(r">=([^,]+).*", r"==\1", each) for each in declared]
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder, "Scripts/python.exe" if os.name == "nt" else "bin/python")
        return subprocess.call(
            [python, "-P", "-m", "pip", "install", "--quiet", "--no-compile", "-e", f"{ROOT}[test]", *lowest]
        ) or subprocess.call([python, "-m", "pytest", "-q", *(sys.argv[1:] or ["--numprocesses=auto"])], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
