"""Opens workbooks and Visio drawings, which are both ZIP archives."""

import io
import zipfile

from ..errors import FileError
from .disk import LARGEST

_METHODS_OF_OFFICE = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


def open_archive(data: bytes, source: str) -> zipfile.ZipFile:
    """Opens an archive, and checks the sizes that it states. `read_part` then holds each part to its size."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError) as error:
        raise FileError(f"{source} is damaged, or was not copied whole. Save or copy it again.") from error
    # Office uses no other method, and `zipfile` would unpack the others without a limit.
    if any(part.compress_type not in _METHODS_OF_OFFICE for part in archive.infolist()):
        raise FileError(f"{source} is packed in a way that Office never uses. Save it again.")
    if sum(part.file_size for part in archive.infolist()) > LARGEST:
        raise FileError(f"{source} is larger than the limit of 50 MB once unpacked. Remove pictures and other sheets.")
    return archive


def read_part(archive: zipfile.ZipFile, name: str) -> bytes:
    """Unpacks a part no further than its stated size. `ZipFile.read` would unpack up to a gigabyte."""
    with archive.open(name) as part:
        return part.read(archive.getinfo(name).file_size + 1)


def unpacked(archive: zipfile.ZipFile) -> bytes:
    """Gives an uncompressed copy, for a library that would not hold the parts to their stated sizes."""
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as plain:
        for name in dict.fromkeys(archive.namelist()):
            plain.writestr(name, read_part(archive, name))
    return copy.getvalue()
