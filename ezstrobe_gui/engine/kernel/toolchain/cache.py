"""Keeps the compiled kernel. It lies beside its sources, for everyone, or else in a folder of this user's own."""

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
from ....formula import distributions, functions, rounding
from .rights import is_private, make_private

ANY_PROCESSOR = "generic"
ANY_WITH_AVX2 = "x86-64-v3"
_KERNEL = Path(__file__).parents[1]
SHARED = _KERNEL / "compiled"
_ENTRIES = ("advance", "fold_trace")
_COMPILED_FROM_FORMULA = (distributions, functions, rounding)


@cache
def _edition() -> str:
    """Gives a folder's name that changes with any source of the kernel. Numba itself would notice only one file.

    No path goes into that name, so an installation can be moved.
    """
    sources = sorted(_KERNEL.rglob("*.py"))
    sources += [Path(str(module.__file__)) for module in _COMPILED_FROM_FORMULA]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    compilers = [metadata.version("numba"), metadata.version("llvmlite")]
    setting = (sys.version, sys.platform, compilers, _checks_bounds())
    digest.update(repr(setting).encode(errors="replace"))
    return f"kernel-{digest.hexdigest()[:16]}"


def portable_targets() -> list[str]:
    """Lists the families of processor that this one belongs to. Code for the first is the fastest."""
    # Older versions of NumPy know only the single features.
    has_each_feature = all(__cpu_features__.get(feature) for feature in ("AVX2", "FMA3", "F16C"))
    if __cpu_features__.get("X86_V3", has_each_feature):
        return [ANY_WITH_AVX2, ANY_PROCESSOR]
    return [ANY_PROCESSOR]


def _checks_bounds() -> bool:
    return os.environ.get("NUMBA_BOUNDSCHECK", "0") != "0"


def _folders(processor: str) -> list[Path]:
    """Lists where the code for this processor may be kept, with the preferred folder first."""
    own = folders.cache() / _edition()
    if processor in portable_targets() and not _checks_bounds():
        return [SHARED / _edition(), own]
    return [own]


def _files(pattern: str, processor: str) -> Iterator[Path]:
    """Yields the matching files that no other user can have written."""
    for folder in _folders(processor):
        with contextlib.suppress(OSError):
            paths = folder.glob(f"{pattern}.{processor}.nbc")
            yield from [path for path in paths if is_private(folder) and is_private(path)]


def read(name: str, processor: str) -> Iterator[bytes]:
    """Yields each copy that this processor can run. Whoever asks for code for any processor gets only that."""
    targets = [processor]
    if processor != ANY_PROCESSOR:
        targets += [target for target in portable_targets() if target != processor]
    for target in targets:
        for path in _files(name, target):
            with contextlib.suppress(OSError):
                yield path.read_bytes()


def write(name: str, processor: str, data: bytes) -> None:
    """Stores a copy in the first folder that can be written.

    It does without `tempfile`, which on Windows tries almost for ever where writing is denied.
    """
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
    """Makes the folder of an edition. Beside the sources, it takes the place of the older ones."""
    folder.mkdir(0o755, parents=True, exist_ok=True)
    if folder.parent == SHARED:
        for each in (SHARED, folder):
            make_private(each, 0o755)  # This holds whatever the umask, or the rights of the folders above.
        for older in set(SHARED.iterdir()) - {folder}:
            shutil.rmtree(older, ignore_errors=True)


def is_filled() -> bool:
    """Tells whether there is code that this PC can run, whichever PC the profile or the installation came from."""
    return all(_is_kept(entry) for entry in _ENTRIES)


def _is_kept(entry: str) -> bool:
    return any(any(_files(f"{entry}-*", target)) for target in portable_targets())
