"""Sets EZStrobe up in .venv and starts it. It needs only Python 3.11 or newer.

python3 packaging/start.py            opens the editor on the earthmoving example
python3 packaging/start.py --test     runs the tests; further arguments go to pytest
python3 packaging/start.py run FILE   any other arguments go to ezstrobe
"""

from __future__ import annotations

import hashlib
import os
import platform
import re
import runpy
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# With -P, nothing is imported from the current folder.
MODULE = [str(PYTHON), "-P", "-m"]
EXAMPLE = ROOT / "resources" / "examples" / "earthmoving.ezs"
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=4"]

# These are the packages for apt-get, dnf and pacman.
TEST_PROGRAMS = {"Xvfb": ("xvfb", "xorg-x11-server-Xvfb", "xorg-server-xvfb")}

# pip says "No matching distribution" also when it is offline, so its other words must tell the two apart.
SAW_VERSIONS = r"\(from versions: \d"
NO_NETWORK = r"Retrying \(|Could not fetch URL|ConnectionError|ProxyError|SSLError|timed out|HTTP error"
NO_WHEEL = (
    r"No matching distribution|ResolutionImpossible|requires a different Python"
    r"|Failed building wheel|Failed to build|metadata-generation-failed|build wheel did not run successfully"
)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(command: list[str]) -> bool:
    """Its output goes to standard error, so that a report on standard output stays clean."""
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.call(command, stdout=sys.stderr, env=environment) == 0


def why_pip_failed(output: str) -> str:
    if re.search(r"No space left|not enough space|Disk quota", output):
        return "The disk is full. Free some space, and start again."
    if re.search(NO_NETWORK, output) and not re.search(SAW_VERSIONS, output):
        return "Check the network connection, and start again."
    if re.search(NO_WHEEL, output):
        return (
            f"A library has no version for Python {platform.python_version()} on {platform.platform()}. "
            f"Delete {VENV} and start again with a 64-bit Python 3.11 or 3.13, "
            "or choose one of the systems in docs/install.md."
        )
    return "Mend what the message above names, and start again."


def pip_install(project: str) -> None:
    """Shows what pip says as it comes, and ends the program if pip fails."""
    command = [*MODULE, "pip", "install", "--quiet", "--disable-pip-version-check", "-e", project]
    lines = []
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace") as pip:
        for line in pip.stdout:
            say(line.rstrip())
            lines.append(line)
    if pip.returncode:
        sys.exit(f"The installation failed. {why_pip_failed(''.join(lines))}")


def install_python_packages(testing: bool) -> None:
    """A stamp records what is installed, so that the second start needs no network."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / "installed.txt"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() in (f"{wanted} test", f"{wanted} {'test' * testing}"):
        return
    has_pip = PYTHON.exists() and subprocess.run([*MODULE, "pip", "-V"], capture_output=True).returncode == 0
    if not has_pip and not succeeds([sys.executable, "-P", "-m", "venv", "--clear", str(VENV)]):
        sys.exit(f"Could not create {VENV}. Check that you may write there. On Debian or Ubuntu, install python3-venv.")
    say("Installing what EZStrobe needs. This takes a few minutes, and happens only once.")
    project = f"{ROOT}[test]" if testing else str(ROOT)
    pip_install(project)
    # pip compiles what it copies, but this package stays in place.
    succeeds([*MODULE, "compileall", "-q", str(ROOT / "ezstrobe_gui")])
    say("Preparing the engine, for every user of this copy.")
    succeeds([*MODULE, "ezstrobe_gui", "--compile-kernel"])
    stamp.write_text(f"{wanted} {'test' * testing}")


def install_system_packages(testing: bool) -> bool:
    """True if nothing is missing afterwards."""
    # Importing it would import the whole package, whose libraries this Python lacks.
    system = runpy.run_path(str(ROOT / "ezstrobe_gui" / "files" / "system_packages.py"))
    missing = system["missing_libraries"]()
    missing |= {name: packages for name, packages in TEST_PROGRAMS.items() if testing and not shutil.which(name)}
    if not missing:
        return True
    commands = system["install_commands"](missing)
    if not commands:
        say(f"The window needs {', '.join(missing)}. Install them with your system's package manager.")
        return False
    if os.geteuid() != 0:
        commands = [["sudo", *each] for each in commands]
        say(
            "The window needs some system libraries. This installs them:\n\n    "
            + " && ".join(map(shlex.join, commands))
        )
        if not (sys.stdin.isatty() and input("\nRun it now? [y/N] ").strip().lower() in ("y", "yes")):
            return False
    return [succeeds(each) for each in commands][-1]


def main(arguments: list[str]) -> int:
    if sys.version_info[:2] < (3, 11):  # noqa: UP036
        sys.exit(f"EZStrobe needs Python 3.11 or newer, and this is {sys.version.split()[0]}. Install a newer one.")
    testing, linux = arguments[:1] == ["--test"], sys.platform.startswith("linux")
    has_display = not linux or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
    install_python_packages(testing)
    draws = testing or arguments[:1] in (["export"], ["report"], ["self-test"])
    opens_editor = has_display and (not arguments or Path(arguments[0]).suffix)
    ready = install_system_packages(testing) if linux and (draws or opens_editor) else True
    if not arguments and has_display and ready:
        arguments = [str(EXAMPLE)]
    elif not arguments:
        why = "Those libraries are missing" if has_display else "There is no display"
        say(f"{why}, so the editor cannot open. Here is the report of the earthmoving example instead.\n")
        arguments = ["run", str(EXAMPLE)]
    elif opens_editor and not ready:
        return 1
    if testing:
        os.chdir(ROOT)
    command = [*MODULE, *(["pytest", *(arguments[1:] or IN_PARALLEL)] if testing else ["ezstrobe_gui", *arguments])]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The child answers Ctrl+C.
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
