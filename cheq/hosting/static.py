"""Static files, served from where they are installed, under addresses that change with their content."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponseBase
from whitenoise.middleware import WhiteNoiseMiddleware


@cache
def _fingerprint(name: str) -> str:
    found = finders.find(name)
    if not found or not Path(found).is_file():
        return ""
    return hashlib.sha256(Path(found).read_bytes()).hexdigest()[:12]


class FingerprintStorage(StaticFilesStorage):
    """Adds ``?v=<hash of the content>`` to each address, which needs no ``collectstatic`` and no writable folder."""

    def url(self, name: str | None) -> str:
        fingerprint = _fingerprint(name) if name and not settings.DEBUG else ""
        return super().url(name) + (f"?v={fingerprint}" if fingerprint else "")


class StaticFilesMiddleware(WhiteNoiseMiddleware):
    """A browser keeps a file for good if it asked with the right fingerprint, and otherwise asks again each time."""

    @staticmethod
    def serve(static_file: Any, request: HttpRequest) -> HttpResponseBase:
        response = WhiteNoiseMiddleware.serve(static_file, request)
        asked = request.GET.get("v")
        current = asked and asked == _fingerprint(request.path_info.removeprefix(str(settings.STATIC_URL)))
        response["Cache-Control"] = "public, max-age=31536000, immutable" if current else "no-cache"
        return response
