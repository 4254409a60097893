"""Files that come packed: gzip, or a ZIP such as weather sites give."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from cheq.files.limits import check_size, refusal

_GZIP, _ZIP = b"\x1f\x8b", b"PK\x03\x04"
_MOST_PARTS = 1000
_ENDINGS = ((".epw", ".met"), (".csv", ".json", ".xlsx", ".hor"), (".txt", ".tsv"))
"""What is wanted from an archive. Its other files, such as .stat, .ddy or a read-me, are passed over."""


def opened(data: bytes) -> zipfile.ZipFile:
    """Only the usual compression is taken, as no other can be unpacked a little at a time."""
    if data.count(b"PK\x01\x02") > _MOST_PARTS:
        raise refusal(_("The file holds more than %(limit)d parts.") % {"limit": _MOST_PARTS})
    archive = zipfile.ZipFile(io.BytesIO(data))
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in archive.infolist()):
        raise zipfile.BadZipFile("unusual compression")
    return archive


def unpacked(data: bytes, limit: int) -> bytes:
    """The file inside, or these same bytes. A workbook, which is also a ZIP, stays as it is."""
    check_size(len(data), limit)
    try:
        if data.startswith(_GZIP):
            stream = zlib.decompressobj(wbits=31)
            data = stream.decompress(data, limit + 1)
            if len(data) <= limit and (not stream.eof or stream.unused_data.strip(b"\0")):
                raise EOFError
        elif data.startswith(_ZIP) and b"[Content_Types].xml" not in data and b"mimetype" not in data[:60]:
            with opened(data) as archive, archive.open(_wanted(archive.namelist())) as part:
                data = part.read(limit + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, UnicodeError, OverflowError) as error:
        message = _(
            "This compressed file is damaged or protected. Unpack it and use the file inside. Is it a spreadsheet? "
            "Save it as XLSX or CSV."
        )
        raise refusal(message) from error
    check_size(len(data), limit)
    return data


def _wanted(names: list[str]) -> str:
    names = [name for name in names if not PurePosixPath(name).name.startswith(".") and not name.endswith("/")]
    ranks = ([name for name in names if name.lower().endswith(endings)] for endings in _ENDINGS)
    found = next(filter(None, ranks), names)
    if len(found) != 1:
        shown = ["".join(filter(str.isprintable, PurePosixPath(name).name))[:60] for name in found[:5]]
        message = _("This ZIP holds %(count)d files (%(names)s). Unpack it and use the one that you need.")
        raise refusal(message % {"count": len(found), "names": ", ".join(shown) + ("…" if found[5:] else "")})
    return found[0]
