"""The life of a visitor's work: kept while they keep coming, passed to their account, or deleted."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.apps import apps
from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.sessions.backends.base import UpdateError
from django.db import OperationalError, transaction
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from cheq.accounts.models import Visit
from cheq.accounts.ownership import VISITOR_SESSION_KEY, Owned

_RENEWED_SESSION_KEY = "renewed"
_DELETED_AT_ONCE = 50


def owned_models() -> list[type[Owned]]:
    return [model for model in apps.get_models() if issubclass(model, Owned) and not model._meta.proxy]


def _renew(request: HttpRequest) -> None:
    """Changing the session restarts its period and its cookie's. Once a day is enough."""
    today = timezone.localdate()
    if request.session.get(_RENEWED_SESSION_KEY) == today.isoformat() or not request.session.keys():
        return
    only_renewal = not request.session.modified
    request.session[_RENEWED_SESSION_KEY] = today.isoformat()
    try:
        if visitor := request.session.get(VISITOR_SESSION_KEY):
            Visit.objects.update_or_create(visitor=visitor, defaults={"day": today})
        if only_renewal:
            request.session.save()
    except (OperationalError, UpdateError):
        if not only_renewal:
            raise
        request.session.modified = False  # On a full disk, saved work can still be read and exported.


def renew_session(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.status_code < 500 and not request.session.is_empty():
            _renew(request)
        return response

    return middleware


def adopt_work(request: HttpRequest, user: User, **kwargs: Any) -> None:
    """On log-in, everything that this browser made without an account becomes the user's."""
    if visitor := request.session.get(VISITOR_SESSION_KEY):
        with transaction.atomic():
            for model in owned_models():
                model._base_manager.filter(owner=None, visitor=visitor).update(owner=user, visitor="")
            Visit.objects.filter(visitor=visitor).delete()
        del request.session[VISITOR_SESSION_KEY]
    _renew(request)


def delete_abandoned_work() -> int:
    """Delete the records of visitors whose session has run out, and say how many there were."""
    cutoff = timezone.now() - timedelta(seconds=settings.SESSION_COOKIE_AGE)
    Visit.objects.filter(day__lt=timezone.localdate(cutoff)).delete()
    count = 0
    for model in owned_models():
        if model.expires_with_visitor:
            abandoned = model._base_manager.filter(owner=None, updated_at__lt=cutoff).exclude(visitor="")
            abandoned = abandoned.exclude(visitor__in=Visit.objects.values("visitor"))
            # A few at a time, as nobody can save while SQLite deletes.
            while batch := list(abandoned.values_list("pk", flat=True)[:_DELETED_AT_ONCE]):
                with transaction.atomic():
                    count += abandoned.filter(pk__in=batch).delete()[0]
    return count
