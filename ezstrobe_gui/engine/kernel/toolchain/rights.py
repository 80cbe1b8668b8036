"""Tells whether another ordinary user can write a file. The cache holds pickles, so that user could run anything."""

import ctypes
import os
import re
import stat
import sys
from functools import cache
from pathlib import Path

_SYSTEM = {"SY", "BA", "LA", "CO", "OW", "S-1-5-80-956008885-3418522649-1831038044-1853292631-2271478464"}
"""These are Windows itself, the administrators, a file's own creator and owner, and the installer service."""
_APPS = ("AC", "S-1-15-")
"""These only narrow what a user's own sandboxed programs may do."""
_READING = {"GR", "GX", "FR", "FX", "RC", "CC", "SW", "WP", "LO"}
"""These rights allow no writing. A rule may give them by these letters, or as the bits below."""
_READING_BITS = 0xA01200A9


def lets_only(descriptor: str, trusted: set[str]) -> bool:
    """Tells whether a security descriptor, in Windows' text form, lets only the trusted accounts write."""
    parts = re.fullmatch(r"O:(.+?)D:[PARI]*((?:\(.*\))?)", descriptor)
    if not parts:  # As on a drive that keeps no rights.
        return False
    owner, rules = parts.groups()
    writers = {owner}
    for rule in re.findall(r"\((.*?)\)", rules):
        kind, flags, rights, _, _, account, *_ = rule.split(";")
        if _grants_writing(kind, flags, rights):
            writers.add(account)
    strangers = writers - trusted - _SYSTEM
    return all(account.startswith(_APPS) for account in strangers)


def _grants_writing(kind: str, flags: str, rights: str) -> bool:
    is_a_denial = kind.endswith("D")
    is_only_inherited = "IO" in re.findall("..", flags)
    if is_a_denial or is_only_inherited:
        return False
    if rights.startswith("0x"):
        return bool(int(rights, 16) & ~_READING_BITS)
    return not _READING.issuperset(re.findall("..", rights))


if sys.platform == "win32":
    _OWNER = 1
    _RULES = 4
    _TOKEN_USER = 1
    _THIS_PROCESS_TOKEN = -4
    _LONGEST_DESCRIPTOR = 1 << 17
    _security = ctypes.WinDLL("advapi32", use_last_error=True)

    def is_private(path: Path) -> bool:
        return lets_only(_descriptor(path, _OWNER | _RULES), _trusted())

    def make_private(path: Path, _mode: int) -> None:
        """Lets only this user and the system write to the path. Everyone may read it, and whatever is put in it."""
        rules = "".join(f"(A;OICI;FA;;;{who})" for who in ("SY", "BA", _this_user()))
        descriptor = ctypes.c_void_p()
        parse = _security.ConvertStringSecurityDescriptorToSecurityDescriptorW
        _check(parse(f"D:P{rules}(A;OICI;0x1200a9;;;WD)", 1, ctypes.byref(descriptor), None))
        _check(_security.SetFileSecurityW(str(path), _RULES, descriptor))

    @cache
    def _trusted() -> set[str]:
        return {_this_user(), _descriptor(Path(__file__), _OWNER).removeprefix("O:")}

    def _descriptor(path: Path, parts: int) -> str:
        """Gives these parts of a file's security descriptor, as text."""
        descriptor = ctypes.create_string_buffer(_LONGEST_DESCRIPTOR)
        text = ctypes.c_wchar_p()
        size = ctypes.c_ulong()
        _check(_security.GetFileSecurityW(str(path), parts, descriptor, len(descriptor), ctypes.byref(size)))
        write = _security.ConvertSecurityDescriptorToStringSecurityDescriptorW
        _check(write(descriptor, 1, parts, ctypes.byref(text), None))
        return text.value or ""

    def _this_user() -> str:
        user = (ctypes.c_void_p * 32)()
        text = ctypes.c_wchar_p()
        size = ctypes.c_ulong()
        token = ctypes.c_void_p(_THIS_PROCESS_TOKEN)
        _check(_security.GetTokenInformation(token, _TOKEN_USER, user, ctypes.sizeof(user), ctypes.byref(size)))
        _check(_security.ConvertSidToStringSidW(ctypes.c_void_p(user[0]), ctypes.byref(text)))
        return text.value or ""

    def _check(has_succeeded: int) -> None:
        if not has_succeeded:
            raise ctypes.WinError(ctypes.get_last_error())

else:

    def is_private(path: Path) -> bool:
        status = path.stat()
        trusted = {0, os.getuid(), Path(__file__).stat().st_uid}
        others_may_write = status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
        return status.st_uid in trusted and not others_may_write

    def make_private(path: Path, mode: int) -> None:
        path.chmod(mode)
