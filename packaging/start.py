"""Sets EZStrobe up in .venv and starts it. It needs only Python 3.11 or newer.

python3 packaging/start.py                   opens the editor on the earthmoving example
python3 packaging/start.py --test            runs the tests; further arguments go to pytest
python3 packaging/start.py --test --quick    runs only the quick set of tests
python3 packaging/start.py --prepare-tests   installs the Python packages of the tests, and runs nothing
python3 packaging/start.py run FILE          any other arguments go to ezstrobe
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
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]
COMMANDS_THAT_DRAW = ("export", "report", "self-test")
IS_LINUX = sys.platform.startswith("linux")
INTERRUPTED = 130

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
    """Runs a command, and tells whether it worked. It prints to standard error, so that a report stays clean."""
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.call(command, stdout=sys.stderr, env=environment) == 0


def why_pip_failed(output: str) -> str:
    """Gives advice that fits what pip printed. Its exit status is the same for every cause."""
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
    """Installs the project and shows what pip says as it comes. It ends the program if pip fails."""
    command = [*MODULE, "pip", "install", "--quiet", "--disable-pip-version-check", "-e", project]
    lines = []
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace") as pip:
        for line in pip.stdout:
            say(line.rstrip())
            lines.append(line)
    if pip.returncode:
        sys.exit(f"The installation failed. {why_pip_failed(''.join(lines))}")


def stamp_for(testing: bool) -> str:
    """Gives the text that records an installation. It changes if the dependencies change or the checkout moves."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    extras = "test" if testing else ""
    return f"{digest} {extras}"


def has_pip() -> bool:
    return PYTHON.exists() and subprocess.run([*MODULE, "pip", "-V"], capture_output=True).returncode == 0


def install_python_packages(testing: bool) -> None:
    """Creates .venv and fills it. A stamp records what is installed, so that the second start needs no network."""
    stamp = VENV / "installed.txt"
    # An installation for the tests has all that the editor needs too.
    sufficient = (stamp_for(testing), stamp_for(testing=True))
    if PYTHON.exists() and stamp.exists() and stamp.read_text() in sufficient:
        return
    if not has_pip() and not succeeds([sys.executable, "-P", "-m", "venv", "--clear", str(VENV)]):
        sys.exit(f"Could not create {VENV}. Check that you may write there. On Debian or Ubuntu, install python3-venv.")
    say("Installing what EZStrobe needs. This takes a few minutes, and happens only once.")
    project = f"{ROOT}[test]" if testing else str(ROOT)
    pip_install(project)
    # pip compiles what it copies, but this package stays in place.
    succeeds([*MODULE, "compileall", "-q", str(ROOT / "ezstrobe_gui")])
    say("Preparing the engine, for every user of this copy.")
    succeeds([*MODULE, "ezstrobe_gui", "--compile-kernel"])
    stamp.write_text(stamp_for(testing))


def user_agrees_to(commands: list[list[str]]) -> bool:
    """Shows the commands that install the system libraries and, on a terminal, asks whether to run them."""
    command_line = " && ".join(shlex.join(command) for command in commands)
    say(f"The window needs some system libraries. This installs them:\n\n    {command_line}")
    if not sys.stdin.isatty():
        return False
    return input("\nRun it now? [y/N] ").strip().lower() in ("y", "yes")


def install_system_packages(testing: bool) -> bool:
    """Installs the libraries that Qt needs on Linux, and tells whether they are all there afterwards."""
    # Importing this file would import the whole package, whose libraries this Python lacks.
    system = runpy.run_path(str(ROOT / "ezstrobe_gui" / "files" / "system_packages.py"))
    missing = system["missing_libraries"]()
    if testing:
        missing |= {name: packages for name, packages in TEST_PROGRAMS.items() if not shutil.which(name)}
    if not missing:
        return True
    commands = system["install_commands"](missing)
    if not commands:
        say(f"The window needs {', '.join(missing)}. Install them with your system's package manager.")
        return False
    if os.geteuid() != 0:
        commands = [["sudo", *command] for command in commands]
        if not user_agrees_to(commands):
            return False
    # The earlier commands only refresh the list of packages, and the installation may work although they fail.
    for command in commands[:-1]:
        succeeds(command)
    return succeeds(commands[-1])


def make_qt_ready(testing: bool = False) -> bool:
    """Tells whether Qt has its system libraries, after trying to install them. Only Linux can lack any."""
    if not IS_LINUX:
        return True
    return install_system_packages(testing)


def has_display() -> bool:
    if not IS_LINUX:
        return True
    return any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))


def hand_over(module: str, arguments: list[str]) -> int:
    """Runs a module in .venv. It takes the place of this process, except on Windows, which cannot do that."""
    command = [*MODULE, module, *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The child answers Ctrl+C.
    return subprocess.call(command)


def run_the_tests(pytest_arguments: list[str]) -> int:
    make_qt_ready(testing=True)
    os.chdir(ROOT)
    if pytest_arguments in ([], ["--quick"]):
        pytest_arguments = pytest_arguments + IN_PARALLEL
    return hand_over("pytest", pytest_arguments)


def show_the_example() -> int:
    """Opens the earthmoving example in the editor, or prints its report if the editor cannot open."""
    if not has_display():
        reason = "There is no display, so the editor cannot open."
    elif not make_qt_ready():
        reason = "Those libraries are missing, so the editor cannot open."
    else:
        return hand_over("ezstrobe_gui", [str(EXAMPLE)])
    say(f"{reason} Here is the report of the earthmoving example instead.\n")
    return hand_over("ezstrobe_gui", ["run", str(EXAMPLE)])


def run_ezstrobe(arguments: list[str]) -> int:
    """Passes the arguments on to ezstrobe. The first is a command, or a file to open in the editor."""
    names_a_file = bool(Path(arguments[0]).suffix)
    if arguments[0] in COMMANDS_THAT_DRAW:
        make_qt_ready()
    elif names_a_file and has_display() and not make_qt_ready():
        return 1
    return hand_over("ezstrobe_gui", arguments)


def main(arguments: list[str]) -> int:
    if sys.version_info[:2] < (3, 11):  # noqa: UP036
        sys.exit(f"EZStrobe needs Python 3.11 or newer, and this is {sys.version.split()[0]}. Install a newer one.")
    if arguments == ["--prepare-tests"]:
        install_python_packages(testing=True)
        return 0
    testing = arguments[:1] == ["--test"]
    install_python_packages(testing)
    if testing:
        return run_the_tests(arguments[1:])
    if arguments:
        return run_ezstrobe(arguments)
    return show_the_example()


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
