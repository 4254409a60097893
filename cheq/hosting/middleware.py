"""The health check, the content security policy, and the pages for a server that cannot make PDFs or simulate yet."""

import logging
from collections.abc import Callable

from django.contrib.sessions.models import Session
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from cheq import __version__
from cheq.hosting import disk, errors
from cheq.ui.pdf import PangoMissingError, PdfUnavailableError
from solarcore.methods.hourly import _readiness

_Handler = Callable[[HttpRequest], HttpResponse]
_PATIENCE_S = 1.0
_log = logging.getLogger(__name__)

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def _health() -> str:
    try:
        Session.objects.exists()
        return "ok" if disk.has_room() else "disk_full"
    except Error as error:
        _log.error("The database does not answer: %s", error)
        return "disk_full" if disk.is_full(error) else "database_unavailable"


def health_check(get_response: _Handler) -> _Handler:
    """Answers ``/health/`` ahead of everything else: a load balancer asks over plain HTTP and by IP address."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path_info not in ("/health", "/health/"):
            return get_response(request)
        health = _health()
        body = {"status": health, "version": __version__}
        return JsonResponse(body, status=200 if health == "ok" else 503, headers={"Cache-Control": "no-store"})

    return middleware


def content_security_policy(get_response: _Handler) -> _Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.get("Content-Type") != "application/pdf":  # The policy would block the browser's own viewer.
            response.setdefault("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        return response

    return middleware


class PdfUnavailableMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        # Only a draft or a study is asked for with GET: a report is never issued without its PDF.
        is_page = request.method == "GET" and not request.path_info.startswith("/api/")
        if isinstance(exception, PangoMissingError) and exception.as_page and is_page:
            return HttpResponse(exception.as_page(), headers={"Cache-Control": "no-store"})
        if isinstance(exception, PdfUnavailableError):
            return errors.refuse(request, 503, _("This server cannot make PDF files now"), str(exception))
        return None


class HugeNumberMiddleware(MiddlewareMixin):
    """Django hands SQLite a list of ids unchecked, and its driver fails on one of more than 64 bits."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, OverflowError) and "SQLite INTEGER" in str(exception):
            return errors.refuse(request, 400, _("The request was not understood"), _("A number in it is too large."))
        return None


class WarmUpMiddleware:
    """While the simulation compiles, a browser is told so and asks again. Programs and sent forms simply wait."""

    def __init__(self, get_response: _Handler) -> None:
        self._get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        is_page = request.method == "GET" and "text/html" in request.headers.get("Accept", "")
        if not (is_page or request.headers.get("X-Asks-Again")):
            return self._get_response(request)
        with _readiness.patience(_PATIENCE_S):
            return self._get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, _readiness.StillCompilingError):
            return None
        if request.method == "GET":
            response = render(request, "hosting/warming_up.html", status=202)
            response["Refresh"] = 1
        else:
            response = JsonResponse({"waiting": True}, status=202)
        add_never_cache_headers(response)
        return response
