"""Registers the program with Windows."""

import ctypes
import os
import subprocess
import sys
import uuid
from pathlib import Path

from ... import folders

assert sys.platform == "win32"
import winreg  # noqa: E402

_CLASSES, _MODEL = "Software\\Classes\\", "EZStrobe.Model"
_ASSOCIATIONS_CHANGED = 0x08000000
_SHELL_LINK = uuid.UUID("00021401-0000-0000-c000-000000000046").bytes_le
_I_SHELL_LINK = uuid.UUID("000214f9-0000-0000-c000-000000000046").bytes_le
_I_PERSIST_FILE = uuid.UUID("0000010b-0000-0000-c000-000000000046").bytes_le
_QUERY_INTERFACE, _SAVE, _SET_ARGUMENTS, _SET_ICON, _SET_PATH = 0, 6, 11, 17, 20
"""The places of their methods."""


def register(arguments: list[str]) -> None:
    program = str(Path(sys.executable).with_name("pythonw.exe" if arguments else "ezstrobew.exe"))
    icon, options = str(folders.resources() / "desktop" / "ezstrobe.ico"), subprocess.list2cmdline(arguments)
    for key, value in {
        _MODEL: "EZStrobe model",
        rf"{_MODEL}\DefaultIcon": icon,
        rf"{_MODEL}\shell\open\command": f'"{program}" {options} "%1"',
        ".ezs": _MODEL,
    }.items():
        winreg.SetValue(winreg.HKEY_CURRENT_USER, _CLASSES + key, winreg.REG_SZ, value)
    _entry().parent.mkdir(parents=True, exist_ok=True)
    _write_shortcut(program, options, icon)
    ctypes.windll.shell32.SHChangeNotify(_ASSOCIATIONS_CHANGED, 0, None, None)


def remove() -> None:
    _entry().unlink(missing_ok=True)
    for key in (".ezs", _MODEL):
        ctypes.windll.advapi32.RegDeleteTreeW(ctypes.c_void_p(winreg.HKEY_CURRENT_USER), _CLASSES + key)
    ctypes.windll.shell32.SHChangeNotify(_ASSOCIATIONS_CHANGED, 0, None, None)


def _entry() -> Path:
    return Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs", "EZStrobe.lnk")


def _write_shortcut(program: str, options: str, icon: str) -> None:
    """Through COM itself, since a lab may forbid PowerShell."""
    link, file, in_process = ctypes.c_void_p(), ctypes.c_void_p(), 1
    ctypes.windll.ole32.CoInitialize(None)
    ctypes.oledll.ole32.CoCreateInstance(_SHELL_LINK, None, in_process, _I_SHELL_LINK, ctypes.byref(link))
    _call(link, _SET_PATH, ctypes.c_wchar_p(program))
    _call(link, _SET_ARGUMENTS, ctypes.c_wchar_p(options))
    _call(link, _SET_ICON, ctypes.c_wchar_p(icon), None)
    _call(link, _QUERY_INTERFACE, _I_PERSIST_FILE, ctypes.byref(file))
    _call(file, _SAVE, ctypes.c_wchar_p(str(_entry())), 1)


def _call(interface: ctypes.c_void_p, method: int, *arguments: object) -> None:
    ctypes.WINFUNCTYPE(ctypes.HRESULT, *[ctypes.c_void_p] * len(arguments))(method, "method")(interface, *arguments)
