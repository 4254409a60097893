"""Finding an issued report in a file. A signature or a stamp is added after the issued bytes, and leaves them whole."""

import hashlib
import re
from dataclasses import dataclass
from itertools import islice

from cheq.reports.models import IssuedReport

_END = re.compile(rb"%%EOF\n")
"""How every issued PDF ends."""
_MOST_ENDS = 500


@dataclass(frozen=True)
class Match:
    report: IssuedReport
    issued: bytes
    """The start of the file, or all of it."""
    added_bytes: int


def recognise(content: bytes) -> Match | None:
    """By digests alone, so it needs neither the issuer's copy nor a reading of what was added."""
    digest, start, lengths = hashlib.sha256(), 0, {}
    for end in (*(found.end() for found in islice(_END.finditer(content), _MOST_ENDS)), len(content)):
        digest.update(content[start:end])
        lengths[digest.hexdigest()], start = end, end
    report = IssuedReport.objects.filter(pdf_sha256__in=lengths).first()
    if report is None:
        return None
    length = lengths[report.pdf_sha256]
    return Match(report, content[:length], len(content) - length)
