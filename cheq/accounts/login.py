"""Logging in by e-mail address, whatever its letter case."""

from contextlib import suppress
from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

_LONGEST_NAME = 254


def normalise(name: str) -> str:
    return User.normalize_username(name).strip().lower()


def users_named(name: str) -> QuerySet[User]:
    """Sign-up stores the address as the user name too, but ``createsuperuser`` and the admin take any name."""
    folded = normalise(name)
    if not folded or len(name) > _LONGEST_NAME or "\0" in name:
        return User.objects.none()
    return User.objects.filter(Q(username=name) | Q(username__iexact=folded) | Q(email__iexact=folded)).order_by("pk")


def fill_in_email(instance: User, **kwargs: Any) -> None:
    """The admin's form for a new user asks only for a name. Where that is an address, resets must reach it."""
    if not instance.email:
        with suppress(ValidationError):
            validate_email(instance.username)
            instance.email = normalise(instance.username)


class EmailBackend(ModelBackend):
    def authenticate(
        self, request: HttpRequest | None, username: str | None = None, password: str | None = None, **kwargs: Any
    ) -> User | None:
        if username is None or password is None:
            return None
        users = list(users_named(username))
        if not users:
            User().set_password(password)  # An unknown name takes as long to refuse as a wrong password.
        return next((user for user in users if user.check_password(password) and user.is_active), None)


def attempted_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """The name that failed log-ins are counted under, so that a change of case buys no more tries."""
    return normalise((credentials or request.POST).get("username") or "").replace("\0", "")[:_LONGEST_NAME]


def locked_out(request: HttpRequest, *unused: Any) -> HttpResponse:
    """What django-axes passes after the request depends on its version."""
    wait_s = int(settings.AXES_COOLOFF_TIME.total_seconds())
    page = render(request, "accounts/locked.html", {"minutes": wait_s // 60}, status=429)
    page["Retry-After"] = wait_s
    return page
