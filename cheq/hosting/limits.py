"""Limits on the size, the rate, the time and the number at once of requests, applied before a session is read."""

import hashlib
import ipaddress
import math
import time
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from cheq.files.limits import MAX_FILE_BYTES, MEGABYTE
from cheq.hosting import errors
from cheq.hosting.proxy import client_address
from cheq.hosting.rates import Rates
from cheq.hosting.shares import Shares
from cheq.ui.stack import with_room
from cheq.ui.turns import QueueFullError, Turns, door, sender
from solarcore.methods.hourly import _readiness

MAX_BODY_BYTES = MAX_FILE_BYTES + MEGABYTE
"""The largest file, and room for the form around it."""
LONGEST_PARAMETER = 2000
"""Of the path, and of each value after it."""
AT_ONCE_PER_USER = 2
_WINDOW_S = 60
_PASSWORD_PATHS = ("/accounts/", "/admin/login/")


def _network(request: HttpRequest) -> str:
    """The client's address, or for IPv6 the /64 that one subscriber is given."""
    address = ipaddress.ip_address(client_address(request))
    if isinstance(address, ipaddress.IPv6Address):
        return str(address.ipv4_mapped or address.packed[:8].hex())
    return str(address)


def _user(request: HttpRequest) -> str:
    credential = request.headers.get("Authorization") or request.COOKIES.get(settings.SESSION_COOKIE_NAME)
    return hashlib.sha256(credential.encode(errors="replace")).hexdigest()[:32] if credential else ""


def _allowances(request: HttpRequest) -> list[tuple[str, int]]:
    """The counters that a request adds to, from the narrowest, each with its limit for a minute."""
    network = _network(request)
    allowances = []
    if user := _user(request):
        allowances.append((f"user {user}", settings.RATE_PER_USER))
    if request.method == "POST" and request.path_info.startswith(_PASSWORD_PATHS):
        allowances.append((f"accounts {network}", settings.RATE_ACCOUNT_FORMS))
    allowances.append((f"address {network}", settings.RATE_PER_ADDRESS))
    return [(key, limit) for key, limit in allowances if limit]


def _wait(request: HttpRequest, message: str, seconds: int) -> HttpResponse:
    response = errors.refuse(request, 429, _("One moment, please"), message % {"seconds": seconds})
    response["Retry-After"] = seconds
    return response


def _refuse_address(request: HttpRequest) -> HttpResponse | None:
    """No database takes a null character, and SQLite cannot search for a very long text."""
    request.META["QUERY_STRING"] = request.META.get("QUERY_STRING", "").replace("%00", "").replace("\0", "")
    parts = [request.path_info, *(text for name, values in request.GET.lists() for text in (name, *values))]
    if max(map(len, parts)) > LONGEST_PARAMETER:
        message = _("The address or the search is too long: at most %(longest)s characters.")
        return errors.refuse(request, 414, _("Too large"), message % {"longest": LONGEST_PARAMETER})
    return errors.refuse(request, 404, _("Page not found"), _("Page not found")) if "\0" in request.path_info else None


class LimitsMiddleware:
    """A user's further requests wait, so that one user cannot take all of a worker's threads or of its processor."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response
        self._rates = Rates()
        self._shares = Shares(allowance_s=2, share=0.1)
        self._turns = Turns(places=math.inf, each=AT_ONCE_PER_USER, most_waiting=200, most_waiting_each=30)

    def __call__(self, request: HttpRequest) -> HttpResponse:
        minute, into_s = divmod(int(time.time()), _WINDOW_S)
        # What a narrower counter refuses does not reach the wider ones, so one user cannot use up an office's share.
        if any(self._rates.add(key, minute) > limit for key, limit in _allowances(request)):
            message = _("Too many requests in one minute. Wait %(seconds)s s and try again.")
            return _wait(request, message, _WINDOW_S - into_s)
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and float(length) > MAX_BODY_BYTES:
            return errors.too_large(request, MAX_FILE_BYTES)
        if refusal := _refuse_address(request):
            return refusal
        token = sender.set(_user(request) or _network(request))
        try:
            with (
                self._turns.take(),
                self._shares.serving() as give_way,
                door.passing(),
                _readiness.budget(settings.REQUEST_SECONDS or math.inf, give_way),
            ):
                return with_room(self._get_response, request)
        except QueueFullError:
            return _wait(request, _("Too many requests at once. Wait %(seconds)s s and try again."), 5)
        finally:
            sender.reset(token)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, _readiness.OverBudgetError):
            return None
        message = _(
            "The calculation was stopped after %(seconds)s s. Narrow the search or shorten the longest lists; "
            "the command line has no such limit."
        )
        return errors.refuse(request, 422, _("Too large"), message % {"seconds": settings.REQUEST_SECONDS})
