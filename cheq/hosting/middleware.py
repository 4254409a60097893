"""The health check, the content security policy, and the page for a server that cannot make PDFs."""

import logging
from collections.abc import Callable

from django.contrib.sessions.models import Session
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from cheq import __version__
from cheq.hosting import errors
from cheq.ui.pdf import PdfUnavailableError

_Handler = Callable[[HttpRequest], HttpResponse]
_log = logging.getLogger(__name__)

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def health_check(get_response: _Handler) -> _Handler:
    """Answers ``/health/`` ahead of everything else: a load balancer asks over plain HTTP and by IP address."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path_info not in ("/health", "/health/"):
            return get_response(request)
        headers = {"Cache-Control": "no-store"}
        try:
            Session.objects.exists()
        except Error as error:
            _log.error("The database does not answer: %s", error)
            return JsonResponse({"status": "database_unavailable", "version": __version__}, status=503, headers=headers)
        return JsonResponse({"status": "ok", "version": __version__}, headers=headers)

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
        if isinstance(exception, PdfUnavailableError):
            return errors.refuse(request, 503, _("This server cannot make PDF files now"), str(exception))
        return None
