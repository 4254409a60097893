"""Who may reach a stored record: its user or, before there is an account, the browser session that made it."""

import secrets
import uuid
from collections.abc import Sequence
from typing import Any, ClassVar, TypeVar

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

VISITOR_SESSION_KEY = "visitor"


class Owned(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.CASCADE)
    visitor = models.CharField(max_length=64, blank=True, db_index=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    expires_with_visitor: ClassVar[bool] = True
    """Whether a visitor's record is deleted once they have stayed away for ``settings.VISITOR_DAYS``."""

    class Meta:
        abstract = True


OwnedModel = TypeVar("OwnedModel", bound=Owned)


def ownership(request: HttpRequest) -> dict[str, Any]:
    """The fields that make a new record belong to whoever sent the request."""
    if request.user.is_authenticated:
        return {"owner": request.user}
    return {"owner": None, "visitor": request.session.setdefault(VISITOR_SESSION_KEY, secrets.token_urlsafe(32))}


def owned(request: HttpRequest, model: type[OwnedModel]) -> models.QuerySet[OwnedModel]:
    """All the sender's records of one model."""
    if request.user.is_authenticated or request.session.get(VISITOR_SESSION_KEY):
        return model._default_manager.filter(**ownership(request))
    return model._default_manager.none()


def fetch_owned(request: HttpRequest, model: type[OwnedModel], pk: uuid.UUID) -> OwnedModel:
    """One of the sender's records. Anyone else's is a 404, like one that does not exist."""
    return get_object_or_404(owned(request, model), pk=pk)


def are_last_administrators(users: Sequence[User]) -> bool:
    others = User.objects.filter(is_superuser=True, is_active=True).exclude(pk__in=[user.pk for user in users])
    return any(user.is_superuser for user in users) and not others.exists()
