"""Whether another ordinary user can write a file. The cache holds pickles, so such a user could run anything."""

import ctypes
import os
import re
import stat
import sys
from functools import cache
from pathlib import Path

_SYSTEM = {"SY", "BA", "LA", "CO", "OW", "S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464"}
"""As Windows writes them: itself, administrators, a file's own creator and owner, and its installer service."""
_APPS = ("AC", "S-1-15-")
"""These only narrow what a user's own sandboxed programs may do."""
_READING = {"GR", "GX", "FR", "FX", "RC", "CC", "SW", "WP", "LO"}
_READING_BITS = 0xA01200A9


def lets_only(descriptor: str, trusted: set[str]) -> bool:
    """Whether a security descriptor in Windows' text form lets nobody else write."""
    parts = re.fullmatch(r"O:(.+?)D:[PARI]*((?:\(.*\))?)", descriptor)
    if not parts:  # As on a drive that keeps no rights.
        return False
    rules = (rule.split(";") for rule in re.findall(r"\((.*?)\)", parts[2]))
    writers = {who for kind, flags, rights, _, _, who, *_ in rules if _grants_writing(kind, flags, rights)}
    return all(who in trusted | _SYSTEM or who.startswith(_APPS) for who in writers | {parts[1]})


def _grants_writing(kind: str, flags: str, rights: str) -> bool:
    if kind.endswith("D") or "IO" in re.findall("..", flags):  # A denial, or a rule for a folder's children alone.
        return False
    if rights.startswith("0x"):
        return bool(int(rights, 16) & ~_READING_BITS)
    return not _READING.issuperset(re.findall("..", rights))


if sys.platform == "win32":
    _OWNER, _RULES, _TOKEN_USER, _THIS_PROCESS_TOKEN = 1, 4, 1, -4
    _security = ctypes.WinDLL("advapi32", use_last_error=True)

    def is_private(path: Path) -> bool:
        return lets_only(_descriptor(path, _OWNER | _RULES), _trusted())

    def make_private(path: Path, _mode: int) -> None:
        """Everyone may read it, and what is put in it."""
        rules = "".join(f"(A;OICI;FA;;;{who})" for who in ("SY", "BA", _this_user()))
        descriptor = ctypes.c_void_p()
        parse = _security.ConvertStringSecurityDescriptorToSecurityDescriptorW
        _check(parse(f"D:P{rules}(A;OICI;0x1200a9;;;WD)", 1, ctypes.byref(descriptor), None))
        _check(_security.SetFileSecurityW(str(path), _RULES, descriptor))

    @cache
    def _trusted() -> set[str]:
        return {_this_user(), _descriptor(Path(__file__), _OWNER).removeprefix("O:")}

    def _descriptor(path: Path, parts: int) -> str:
        descriptor, text, size = ctypes.create_string_buffer(1 << 17), ctypes.c_wchar_p(), ctypes.c_ulong()
        _check(_security.GetFileSecurityW(str(path), parts, descriptor, len(descriptor), ctypes.byref(size)))
        write = _security.ConvertSecurityDescriptorToStringSecurityDescriptorW
        _check(write(descriptor, 1, parts, ctypes.byref(text), None))
        return text.value or ""

    def _this_user() -> str:
        user, text, size = (ctypes.c_void_p * 32)(), ctypes.c_wchar_p(), ctypes.c_ulong()
        token = ctypes.c_void_p(_THIS_PROCESS_TOKEN)
        _check(_security.GetTokenInformation(token, _TOKEN_USER, user, ctypes.sizeof(user), ctypes.byref(size)))
        _check(_security.ConvertSidToStringSidW(ctypes.c_void_p(user[0]), ctypes.byref(text)))
        return text.value or ""

    def _check(has_succeeded: int) -> None:
        if not has_succeeded:
            raise ctypes.WinError(ctypes.get_last_error())

else:

    def is_private(path: Path) -> bool:
        status, trusted = path.stat(), {0, os.getuid(), Path(__file__).stat().st_uid}
        return status.st_uid in trusted and not status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)

    def make_private(path: Path, mode: int) -> None:
        path.chmod(mode)
