"""Limits on the size and the rate of requests, applied before a session is read or a body parsed."""

import ipaddress
import math
import threading
import time
from collections import Counter
from collections.abc import Callable, Hashable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from cheq.files.limits import MAX_FILE_BYTES, MEGABYTE
from cheq.hosting import errors
from cheq.hosting.proxy import client_address

MAX_BODY_BYTES = MAX_FILE_BYTES + MEGABYTE
"""The largest file, and room for the form around it."""
_WINDOW_S = 60
_PASSWORD_PATHS = ("/accounts/", "/admin/login/")


def _network(request: HttpRequest) -> Hashable:
    """The client's address, or for IPv6 the /64 that one subscriber is given."""
    address = ipaddress.ip_address(client_address(request))
    if isinstance(address, ipaddress.IPv6Address):
        return address.ipv4_mapped or address.packed[:8]
    return address


def _allowances(request: HttpRequest) -> list[tuple[Hashable, int]]:
    """The counters that a request adds to, each with its limit for a minute."""
    network = _network(request)
    allowances: list[tuple[Hashable, int]] = []
    if credential := request.headers.get("Authorization") or request.COOKIES.get(settings.SESSION_COOKIE_NAME):
        allowances.append((("user", hash(credential)), settings.RATE_PER_USER))
    if request.method == "POST" and request.path_info.startswith(_PASSWORD_PATHS):
        allowances.append((("accounts", network), settings.RATE_ACCOUNT_FORMS))
    allowances.append((("address", network), settings.RATE_PER_ADDRESS))
    return [(key, limit) for key, limit in allowances if limit]


class LimitsMiddleware:
    """Counts in the worker's own memory, and forgets everything each minute."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response
        self._lock = threading.Lock()
        self._counts: Counter[Hashable] = Counter()
        self._window_ends = -math.inf

    def _wait_s(self, request: HttpRequest) -> int:
        """Zero if the request may pass. A refused one is not counted, so one user cannot use up an office's share."""
        allowances = _allowances(request)
        with self._lock:
            now = time.monotonic()
            if now >= self._window_ends:
                self._counts.clear()
                self._window_ends = now + _WINDOW_S
            if any(self._counts[key] >= limit for key, limit in allowances):
                return math.ceil(self._window_ends - now)
            self._counts.update(key for key, _limit in allowances)
        return 0

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if wait_s := self._wait_s(request):
            message = _("Too many requests in one minute. Wait %(seconds)s s and try again.") % {"seconds": wait_s}
            response = errors.refuse(request, 429, _("One moment, please"), message)
            response["Retry-After"] = wait_s
            return response
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and float(length) > MAX_BODY_BYTES:
            return errors.too_large(request, MAX_FILE_BYTES)
        return self._get_response(request)
