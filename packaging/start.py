"""Sets EZStrobe up in .venv and starts it. It needs only Python 3.11 or newer.

python3 packaging/start.py            opens the editor on the earthmoving example
python3 packaging/start.py --test     runs the tests; further arguments go to pytest
python3 packaging/start.py run FILE   any other arguments go to ezstrobe
"""

from __future__ import annotations

import ctypes
import hashlib
import os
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

# What Qt needs from a Linux system, and the package that holds it for apt-get, dnf and pacman.
LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd-glx", "libglvnd"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig", "fontconfig"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb", "libx11"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil", "xcb-util-renderutil"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb", "libxcb"),
}
TEST_PROGRAMS = {"Xvfb": ("xvfb", "xorg-x11-server-Xvfb", "xorg-server-xvfb")}
INSTALLERS = (
    ("apt-get", "install", "-y", "--no-install-recommends"),
    ("dnf", "install", "-y"),
    ("pacman", "-S", "--needed", "--noconfirm"),
)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(command: list[str]) -> bool:
    """Its output goes to standard error, so that a report on standard output stays clean."""
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.call(command, stdout=sys.stderr, env=environment) == 0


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
    if not succeeds([*MODULE, "pip", "install", "--quiet", "--disable-pip-version-check", "-e", project]):
        sys.exit("The installation failed. Check the network connection, and start again.")
    # pip compiles what it copies, but this package stays in place.
    succeeds([*MODULE, "compileall", "-q", str(ROOT / "ezstrobe_gui")])
    say("Preparing the engine, for every user of this copy.")
    succeeds([*MODULE, "ezstrobe_gui", "--compile-kernel"])
    stamp.write_text(f"{wanted} {'test' * testing}")


def can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def install_system_packages(testing: bool) -> bool:
    """True if nothing is missing afterwards."""
    missing = {name: packages for name, packages in LIBRARIES.items() if not can_load(name)}
    missing |= {name: packages for name, packages in TEST_PROGRAMS.items() if testing and not shutil.which(name)}
    if not missing:
        return True
    found = [(column, list(command)) for column, command in enumerate(INSTALLERS) if shutil.which(command[0])]
    if not found:
        say(f"The window needs {', '.join(missing)}. Install them with your system's package manager.")
        return False
    column, command = found[0]
    commands = [["apt-get", "update"]] if command[0] == "apt-get" else []
    commands.append(command + sorted({packages[column] for packages in missing.values()}))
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
