"""Where the compiled kernel is kept."""

import hashlib
import os
import sys
import tempfile
from functools import cache
from importlib import metadata
from pathlib import Path

from ... import folders
from ...formula import functions


@cache
def folder() -> Path:
    """Named by a hash of all the sources, since Numba itself notices edits to one file only."""
    sources = [*sorted(Path(__file__).parent.rglob("*.py")), Path(functions.__file__)]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources))
    setting = (__file__, sys.version, metadata.version("numba"), os.environ.get("NUMBA_BOUNDSCHECK"))
    digest.update(repr(setting).encode(errors="replace"))
    if getattr(sys, "frozen", False):
        # Numba then ties its cache to the program's file, and a bundle for Windows has two.
        digest.update(repr((sys.executable, Path(sys.executable).stat().st_mtime)).encode(errors="replace"))
    name = f"kernel-{digest.hexdigest()[:16]}"
    try:
        (folders.cache() / name).mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folders.cache() / name).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix=name))
    return folders.cache() / name


def is_filled() -> bool:
    return (folder() / "filled").exists()


def mark_filled() -> None:
    (folder() / "filled").touch()
