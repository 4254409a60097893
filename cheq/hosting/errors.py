"""Refusals and failures: a page for a person, JSON under ``/api/``."""

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults

from cheq.files.limits import MEGABYTE


def _wants_json(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def refuse(request: HttpRequest, status: int, title: str, message: str) -> HttpResponse:
    """An answer that needs neither the session nor the database."""
    if _wants_json(request):
        return JsonResponse({"detail": message}, status=status)
    return HttpResponse(render_to_string("hosting/refusal.html", {"title": title, "message": message}), status=status)


def too_large(request: HttpRequest, limit_bytes: int) -> HttpResponse:
    message = _("What you sent is larger than the limit of %(limit)s MB.") % {"limit": limit_bytes // MEGABYTE}
    return refuse(request, 413, _("Too large"), message)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        return too_large(request, settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    if isinstance(exception, TooManyFieldsSent | TooManyFilesSent):
        limits = {"fields": settings.DATA_UPLOAD_MAX_NUMBER_FIELDS, "files": settings.DATA_UPLOAD_MAX_NUMBER_FILES}
        message = _("A form may have at most %(fields)s fields and %(files)s files.") % limits
        return refuse(request, 413, _("Too large"), message)
    if _wants_json(request):
        return refuse(request, 400, "", _("The request was not understood"))
    return HttpResponse(render_to_string("400.html"), status=400)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _wants_json(request):
        return refuse(request, 404, "", _("Page not found"))
    return defaults.page_not_found(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    if _wants_json(request):
        return refuse(request, 500, "", _("Something has gone wrong"))
    return defaults.server_error(request)


def database_failure(error: Exception) -> str:
    return _("The database cannot be used: %(reason)s") % {"reason": error}
