"""Personal tokens."""

import hashlib
import secrets
from typing import Any, Self

from django.db import models
from django.utils.translation import gettext_lazy as _

from cheq.accounts.ownership import Owned


def digest_of(secret: str) -> str:
    """A secret has 256 random bits, so it needs neither a salt nor a slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class Token(Owned):
    """Acts as its owner in the API. The secret itself is never stored."""

    name = models.CharField(_("Name of the token"), max_length=100)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    ending = models.CharField(max_length=4, editable=False)
    """The secret's last characters, by which its owner can tell it from others."""
    last_used_on = models.DateField(null=True, editable=False)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grant(cls, owner: Any, name: str) -> tuple[Self, str]:
        """A new token and its secret."""
        secret = f"cheq_{secrets.token_hex(32)}"
        return cls.objects.create(owner=owner, name=name, digest=digest_of(secret), ending=secret[-4:]), secret
