"""The page on which users make and revoke tokens, and the check of a request's token."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST
from ninja.security import HttpBearer

from cheq.accounts.ownership import fetch_owned, owned
from cheq.api.models import Token, digest_of
from cheq.schema.kinds import printable

MOST_TOKENS = 50


class PersonalToken(HttpBearer):
    """The token's owner becomes the request's user, whatever cookies came with it."""

    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        usable = Token.objects.select_related("owner").filter(owner__is_active=True)
        found = usable.filter(digest=digest_of(token.strip())).first()
        if found and found.owner:
            request.user = found.owner
            if found.last_used_on != (today := timezone.localdate()):
                Token.objects.filter(pk=found.pk).update(last_used_on=today)
        return found


class _TokenForm(forms.Form):
    name = forms.CharField(
        label=gettext_lazy("Name of the token"),
        max_length=100,
        help_text=gettext_lazy("For example, the program that will use it."),
    )

    def __init__(self, posted: Any, taken: list[str]) -> None:
        super().__init__(posted)
        self._taken = taken

    def clean_name(self) -> str:
        name = printable(self.cleaned_data["name"])
        if not name:
            raise forms.ValidationError(_("This value is needed."))
        if name in self._taken:  # Also keeps a reloaded page from making a second token.
            raise forms.ValidationError(_("You already have a token with this name."))
        if len(self._taken) >= MOST_TOKENS:
            raise forms.ValidationError(_("You have %(count)s tokens. Revoke one first.") % {"count": MOST_TOKENS})
        return name


@never_cache
@login_required
@require_http_methods(["GET", "POST"])
def tokens(request: HttpRequest) -> HttpResponse:
    mine = owned(request, Token).order_by("-created_at")
    posted = request.POST if request.method == "POST" else None
    form, secret = _TokenForm(posted, list(mine.values_list("name", flat=True))), ""
    if form.is_valid():
        _token, secret = Token.grant(request.user, form.cleaned_data["name"])
        form = _TokenForm(None, [])
    return render(request, "api/tokens.html", {"form": form, "tokens": mine, "secret": secret})


@login_required
@require_POST
def revoke(request: HttpRequest, pk: UUID) -> HttpResponse:
    token = fetch_owned(request, Token, pk)
    token.delete()
    messages.success(request, _("“%(name)s” was revoked and no longer works.") % {"name": token})
    return redirect("api:tokens")
