"""Keeps the compiled kernel: beside its sources for everyone if that may be written, and else for this user."""

import contextlib
import hashlib
import os
import shutil
import sys
import uuid
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

from numpy._core._multiarray_umath import __cpu_features__

from .... import folders
from ....formula import functions
from .rights import is_private, make_private

ANY_PROCESSOR, ANY_WITH_AVX2 = "generic", "x86-64-v3"
_KERNEL = Path(__file__).parents[1]
SHARED = _KERNEL / "compiled"
_ENTRIES = ("advance", "fold_trace")


@cache
def _edition() -> str:
    """Numba itself would notice edits to one file only. No path is in it, so an installation can be moved."""
    sources = [*sorted(_KERNEL.rglob("*.py")), Path(functions.__file__)]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    setting = (sys.version, sys.platform, *map(metadata.version, ("numba", "llvmlite")), _checks_bounds())
    digest.update(repr(setting).encode(errors="replace"))
    return f"kernel-{digest.hexdigest()[:16]}"


def portable_targets() -> list[str]:
    """The families of processor that this one belongs to. Code for the first is the fastest."""
    has_avx2 = __cpu_features__.get("X86_V3", all(map(__cpu_features__.get, ("AVX2", "FMA3", "F16C"))))
    return [ANY_WITH_AVX2] * has_avx2 + [ANY_PROCESSOR]


def _checks_bounds() -> bool:
    return os.environ.get("NUMBA_BOUNDSCHECK", "0") != "0"


def _folders(processor: str) -> list[Path]:
    is_for_everyone = processor in portable_targets() and not _checks_bounds()
    return [parent / _edition() for parent in [SHARED] * is_for_everyone + [folders.cache()]]


def _files(pattern: str, processor: str) -> Iterator[Path]:
    for folder in _folders(processor):
        with contextlib.suppress(OSError):
            yield from [
                path for path in folder.glob(f"{pattern}.{processor}.nbc") if is_private(folder) and is_private(path)
            ]


def read(name: str, processor: str) -> Iterator[bytes]:
    """Each copy that this processor can run. One that asks for any processor gets only that."""
    targets = [processor] if processor == ANY_PROCESSOR else dict.fromkeys([processor, *portable_targets()])
    for path in (path for target in targets for path in _files(name, target)):
        with contextlib.suppress(OSError):
            yield path.read_bytes()


def write(name: str, processor: str, data: bytes) -> None:
    """It tries each folder once. Windows makes `tempfile` try almost for ever where writing is denied."""
    for folder in _folders(processor):
        draft = folder / f"{uuid.uuid4().hex}.saving"
        with contextlib.suppress(OSError):
            _make(folder)
            if is_private(folder):
                draft.write_bytes(data)
                make_private(draft, 0o644)
                draft.replace(folder / f"{name}.{processor}.nbc")
                return


def _make(folder: Path) -> None:
    folder.mkdir(0o755, parents=True, exist_ok=True)
    if folder.parent == SHARED:
        for each in (SHARED, folder):
            make_private(each, 0o755)  # Whatever the umask, or the rights of the folders above.
        for older in set(SHARED.iterdir()) - {folder}:
            shutil.rmtree(older, ignore_errors=True)


def is_filled() -> bool:
    """For this PC, whichever one the profile or the installation came from."""
    return all(any(any(_files(f"{entry}-*", target)) for target in portable_targets()) for entry in _ENTRIES)
