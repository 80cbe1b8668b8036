"""Reads bytes within the size limit, and writes them so that a failure leaves the old file whole."""

import contextlib
import errno
import os
import shutil
import time
import uuid
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import BinaryIO

from ..errors import FileError

LARGEST = 50 * 1024 * 1024
"""The most bytes that a file may have."""
OLD_OFFICE = b"\xd0\xcf\x11\xe0"
"""The bytes with which .xls and .vsd files begin."""

_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8)
"""The seconds to wait between tries to replace a file that another program holds."""
_READ_REMEDIES = {
    errno.ENOENT: "There is no such file. Check its name and folder.",
    errno.EISDIR: "It is a folder. Name a file in it.",
    errno.EACCES: "You may not read it. Copy it to a folder of your own, or close it in other programs.",
}
_WRITE_REMEDIES = {
    errno.ENOENT: "Its folder does not exist. Create the folder, or choose another.",
    errno.EISDIR: "It is a folder. Give a file name.",
    errno.EACCES: "It or its folder is read-only, or another program has it open. Save it somewhere else.",
    errno.EROFS: "The disk is read-only. Save it somewhere else.",
    errno.ENOSPC: "The disk is full. Free some space, or save it somewhere else.",
}


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST + 1)
    except OSError as error:
        raise FileError(f"Cannot open {path}. {_remedy(error, _READ_REMEDIES)}") from error
    if len(data) > LARGEST:
        raise FileError(f"{path} is larger than the limit of 50 MB. Check that it is the right file.")
    return data


def write_bytes(path: Path, data: bytes) -> None:
    with writing(path) as file:
        file.write(data)


@contextlib.contextmanager
def writing(path: Path) -> Iterator[BinaryIO]:
    """Opens a file to be written. It ends up either as it was or wholly new, even if the process dies."""
    try:
        is_device = path.exists() and not path.is_file()  # A pipe or a device must not be replaced.
        if is_device:
            with path.open("wb") as file:
                yield file
        else:
            with _replacing(Path(os.path.realpath(path))) as draft:
                yield draft
    except OSError as error:
        raise FileError(f"Cannot save {path}. {_remedy(error, _WRITE_REMEDIES)}") from error


@contextlib.contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    """Opens a draft beside the file, which takes its place once it is complete."""
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "read-only")
    draft = path.with_name(f".{uuid.uuid4().hex}.saving")
    try:
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(path, draft)
        _patiently(partial(draft.replace, path))
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _patiently(act: Callable[[], object]) -> None:
    """Tries again while access is denied, since an antivirus program or OneDrive may hold a file for a moment."""
    for pause in _PAUSES:
        try:
            act()
            return
        except PermissionError:
            time.sleep(pause)
    act()


def _remedy(error: OSError, remedies: dict[int, str]) -> str:
    if error.errno in remedies:
        return remedies[error.errno]
    reason = error.strerror or error
    return f"{reason}. Try another file or folder."


def signature(path: Path) -> tuple[int, int] | None:
    """Gives a value that changes when the file does, or None if the file is not there."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


# The methods of `Path` raise where a drive denies access. These do not.


def exists(path: Path) -> bool:
    return os.path.exists(path)  # noqa: PTH110


def is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112


def is_same(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return one.absolute() == other.absolute()
