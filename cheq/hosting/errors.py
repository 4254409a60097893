"""Refusals and failures: a page for a person, JSON under ``/api/``."""

import sys

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults

from cheq.files.limits import MEGABYTE
from cheq.hosting import disk


def _wants_json(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/") or request.headers.get("X-Live") == "1"


def refuse(request: HttpRequest, status: int, title: str, message: str) -> HttpResponse:
    """An answer that needs neither the session nor the database."""
    if _wants_json(request):
        return JsonResponse({"detail": message}, status=status)
    return HttpResponse(render_to_string("hosting/refusal.html", {"title": title, "message": message}), status=status)


def too_large(request: HttpRequest, limit_bytes: int) -> HttpResponse:
    message = _("What you sent is larger than the limit of %(limit)s MB.") % {"limit": limit_bytes // MEGABYTE}
    return refuse(request, 413, _("Too large"), message)


def _typed(request: HttpRequest) -> list[tuple[str, str]]:
    """What a form sent, if it was read. A password is never written back into a page."""
    posted = getattr(request, "_post", None) or {}
    if request.path_info.startswith("/accounts/reset/") or any("password" in name for name in posted):
        return []
    return [(name, value) for name in posted for value in request.POST.getlist(name)]


def disk_full(request: HttpRequest) -> HttpResponse:
    """The page carries the form, so that it can be sent again once there is room."""
    disk.write_failed.set()
    message = _("Not saved: the disk that holds cheq's data is full. Free some space, or tell the administrator.")
    if _wants_json(request):
        return refuse(request, 507, "", message)
    context = {"message": message, "typed": _typed(request), "lost_upload": bool(getattr(request, "_files", None))}
    return HttpResponse(render_to_string("hosting/disk_full.html", context), status=507)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if disk.is_full(exception):  # Django takes a session that cannot be saved for one that has ended.
        return disk_full(request)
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
    if disk.is_full(sys.exception()):
        return disk_full(request)
    if _wants_json(request):
        return refuse(request, 500, "", _("Something has gone wrong"))
    return defaults.server_error(request)


def database_failure(error: Exception) -> str:
    if disk.is_full(error):
        return _("The disk is full. Free some space and try again.")
    return _("The database cannot be used: %(reason)s") % {"reason": error}
