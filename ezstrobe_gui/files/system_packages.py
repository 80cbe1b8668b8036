"""Names the packages that Qt lacks on a Linux system.

packaging/start.py runs this file before anything is installed, so it may import only the standard library.
"""

import ctypes
import shutil
from collections.abc import Mapping, Sequence

Packages = Mapping[str, Sequence[str]]
"""For each file, these are the packages that hold it for apt-get, dnf and pacman."""

FOR_DRAWING: Packages = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd-glx", "libglvnd"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig", "fontconfig"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon", "libxkbcommon"),
    "libX11.so.6": ("libx11-6", "libX11", "libx11"),
}
FOR_A_WINDOW: Packages = {
    **FOR_DRAWING,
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
_INSTALLERS = (
    ("apt-get", "install", "-y", "--no-install-recommends"),
    ("dnf", "install", "-y"),
    ("pacman", "-S", "--needed", "--noconfirm"),
)


def can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_libraries(needed: Packages = FOR_A_WINDOW) -> Packages:
    return {name: packages for name, packages in needed.items() if not can_load(name)}


def install_commands(missing: Packages) -> list[list[str]]:
    """Gives the commands that install what is missing, or none if the system's package manager is unknown."""
    for column, installer in enumerate(_INSTALLERS):
        program = installer[0]
        if not shutil.which(program):
            continue
        names = {packages[column] for packages in missing.values()}
        install = [*installer, *sorted(names)]
        if program == "apt-get":
            return [["apt-get", "update"], install]
        return [install]
    return []
