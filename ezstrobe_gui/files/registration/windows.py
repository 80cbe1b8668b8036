"""Registers the program with Windows."""

import ctypes
import os
import subprocess
import sys
import uuid
from pathlib import Path

from ... import folders
from ...errors import EzstrobeError
from . import APP_USER_MODEL_ID

assert sys.platform == "win32"
import winreg  # noqa: E402

_CLASSES = "Software\\Classes\\"
_MODEL = "EZStrobe.Model"
_ASSOCIATIONS_CHANGED = 0x08000000
_SHELL_LINK = uuid.UUID("00021401-0000-0000-c000-000000000046").bytes_le
_I_SHELL_LINK = uuid.UUID("000214f9-0000-0000-c000-000000000046").bytes_le
_I_PERSIST_FILE = uuid.UUID("0000010b-0000-0000-c000-000000000046").bytes_le
_I_PROPERTY_STORE = uuid.UUID("886d8eeb-8cf2-4446-8d02-cdba1dbdcf99").bytes_le

# COM knows a method by its position in its interface.
_QUERY_INTERFACE = 0
_SAVE = 6
_SET_ARGUMENTS = 11
_SET_ICON = 17
_SET_PATH = 20
_SET_VALUE = 6
_COMMIT = 7

_APP_ID_KEY = uuid.UUID("9f4c2855-9f79-4b39-a8d0-e1d42de1d5f3").bytes_le + (5).to_bytes(4, "little")
_VT_LPWSTR = 31
_INSUFFICIENT_BUFFER = 122


class _TextVariant(ctypes.Structure):
    """This is a PROPVARIANT that holds a text."""

    _fields_ = (
        ("kind", ctypes.c_ushort),
        ("reserved", ctypes.c_ushort * 3),
        ("text", ctypes.c_wchar_p),
        ("unused", ctypes.c_void_p),
    )


def register(arguments: list[str]) -> None:
    _require_the_real_registry()
    program_name = "pythonw.exe" if arguments else "ezstrobew.exe"
    program = str(Path(sys.executable).with_name(program_name))
    icon = str(folders.resources() / "desktop" / "ezstrobe.ico")
    options = subprocess.list2cmdline(arguments)
    values = {
        _MODEL: "EZStrobe model",
        rf"{_MODEL}\DefaultIcon": icon,
        rf"{_MODEL}\shell\open\command": f'"{program}" {options} "%1"',
        ".ezs": _MODEL,
    }
    for key, value in values.items():
        winreg.SetValue(winreg.HKEY_CURRENT_USER, _CLASSES + key, winreg.REG_SZ, value)
    _shortcut_path().parent.mkdir(parents=True, exist_ok=True)
    _write_shortcut(program, options, icon)
    _tell_explorer()


def remove() -> None:
    _require_the_real_registry()
    _shortcut_path().unlink(missing_ok=True)
    for key in (".ezs", _MODEL):
        ctypes.windll.advapi32.RegDeleteTreeW(ctypes.c_void_p(winreg.HKEY_CURRENT_USER), _CLASSES + key)
    _tell_explorer()


def _tell_explorer() -> None:
    ctypes.windll.shell32.SHChangeNotify(_ASSOCIATIONS_CHANGED, 0, None, None)


def _require_the_real_registry() -> None:
    """Refuses a Python from the Microsoft Store.

    Windows gives a packaged program private copies of the registry and of AppData, which Explorer never reads.
    """
    no_room = ctypes.c_uint32(0)
    # Only a process that has a package has a name for which there is no room.
    if ctypes.windll.kernel32.GetCurrentPackageFullName(ctypes.byref(no_room), None) == _INSUFFICIENT_BUFFER:
        raise EzstrobeError(
            "This Python is from the Microsoft Store, so Windows would hide its changes to the menu and to file types. "
            "Set EZStrobe up with Python from python.org, or use the bundle, and run this again there."
        )


def _shortcut_path() -> Path:
    return Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs", "EZStrobe.lnk")


def _write_shortcut(program: str, options: str, icon: str) -> None:
    """Writes the shortcut of the Start menu through COM itself, since a lab may forbid PowerShell."""
    link = ctypes.c_void_p()
    file = ctypes.c_void_p()
    in_process = 1
    ctypes.windll.ole32.CoInitialize(None)
    ctypes.oledll.ole32.CoCreateInstance(_SHELL_LINK, None, in_process, _I_SHELL_LINK, ctypes.byref(link))
    _call(link, _SET_PATH, ctypes.c_wchar_p(program))
    _call(link, _SET_ARGUMENTS, ctypes.c_wchar_p(options))
    _call(link, _SET_ICON, ctypes.c_wchar_p(icon), None)
    _set_app_id(link)
    _call(link, _QUERY_INTERFACE, _I_PERSIST_FILE, ctypes.byref(file))
    _call(file, _SAVE, ctypes.c_wchar_p(str(_shortcut_path())), 1)


def _set_app_id(link: ctypes.c_void_p) -> None:
    properties = ctypes.c_void_p()
    value = _TextVariant(kind=_VT_LPWSTR, text=APP_USER_MODEL_ID)
    _call(link, _QUERY_INTERFACE, _I_PROPERTY_STORE, ctypes.byref(properties))
    _call(properties, _SET_VALUE, _APP_ID_KEY, ctypes.byref(value))
    _call(properties, _COMMIT)


def _call(interface: ctypes.c_void_p, method: int, *arguments: object) -> None:
    """Calls a method of a COM interface, passing each argument as a pointer."""
    argument_types = [ctypes.c_void_p] * len(arguments)
    prototype = ctypes.WINFUNCTYPE(ctypes.HRESULT, *argument_types)
    function = prototype(method, "method")
    function(interface, *arguments)
