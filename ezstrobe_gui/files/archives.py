"""Opens the ZIP archives that workbooks and Visio drawings are."""

import io
import zipfile

from ..errors import FileError
from .disk import LARGEST


def open_archive(data: bytes, source: str) -> zipfile.ZipFile:
    """`zipfile` never gives more of a part than its stated size, so checking those sizes is enough."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError) as error:
        raise FileError(f"{source} is damaged, or was not copied whole. Save or copy it again.") from error
    if sum(part.file_size for part in archive.infolist()) > LARGEST:
        raise FileError(f"{source} is larger than the limit of 50 MB once unpacked. Remove pictures and other sheets.")
    return archive
