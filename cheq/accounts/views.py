from typing import Any, cast

from axes.utils import reset as forget_failed_logins
from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_required
from django.contrib.auth.forms import SetPasswordForm
from django.contrib.auth.models import User
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache

from cheq.accounts import forms
from cheq.accounts.login import normalise
from cheq.accounts.models import Firm

_BACKEND = "cheq.accounts.login.EmailBackend"


def _posted(request: HttpRequest) -> tuple[Any, Any]:
    """A form's data and files, or nothing for a form that has not been sent yet."""
    return (request.POST, request.FILES) if request.method == "POST" else (None, None)


class Login(auth_views.LoginView):
    template_name = "accounts/login.html"
    form_class = forms.LoginForm


@never_cache
def signup(request: HttpRequest) -> HttpResponse:
    asked = request.POST.get("next") or request.GET.get("next", "")
    following = asked if url_has_allowed_host_and_scheme(asked, {request.get_host()}, request.is_secure()) else ""
    if request.user.is_authenticated:
        return HttpResponseRedirect(following or reverse("accounts:profile"))
    if not settings.SIGNUP_OPEN:
        return render(request, "accounts/signup_closed.html", status=403)
    form = forms.SignupForm(*_posted(request))
    if form.is_valid() and (user := form.save()):
        auth.login(request, user, _BACKEND)
        messages.success(request, _("Your account is ready. Any work that you did in this browser is now in it."))
        return HttpResponseRedirect(following or settings.LOGIN_REDIRECT_URL)
    return render(request, "accounts/signup.html", {"form": form, "next": following})


@never_cache
@login_required
def profile(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    firm = Firm.objects.filter(user=user).first() or Firm(user=user)
    form = forms.FirmForm(*_posted(request), instance=firm)
    if form.is_valid():
        form.save(commit=False)
        values = {name: getattr(firm, name) for name in (*forms.FirmForm.Meta.fields, "logo_png")}
        Firm.objects.update_or_create(user=user, defaults=values)  # A double click must not make two.
        messages.success(request, _("Your firm's details have been saved."))
        return redirect("accounts:profile")
    return render(request, "accounts/profile.html", {"form": form, "logo_png": firm.logo_png})


@never_cache
@login_required
def delete_account(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    form = forms.DeleteAccountForm(user, *_posted(request))
    if form.is_valid():
        _forget_failures(user)
        user.delete()
        auth.logout(request)
        messages.success(request, _("Your account and its work have been deleted."))
        return HttpResponseRedirect(settings.LOGIN_REDIRECT_URL)
    return render(request, "accounts/delete.html", {"form": form})


def _forget_failures(user: User) -> None:
    for name in {user.username, user.email} - {""}:
        forget_failed_logins(username=normalise(name))


class ChangePassword(SuccessMessageMixin, auth_views.PasswordChangeView):
    template_name = "accounts/password_change.html"
    form_class = forms.ChangePasswordForm
    success_url = reverse_lazy("accounts:profile")
    success_message = gettext_lazy("Your password has been changed.")


class RequestReset(auth_views.PasswordResetView):
    template_name = "accounts/reset_request.html"
    subject_template_name = "accounts/reset_subject.txt"
    email_template_name = "accounts/reset_mail.txt"
    form_class = forms.ResetRequestForm
    success_url = reverse_lazy("accounts:password_reset_sent")

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not settings.EMAIL_HOST:
            return render(request, "accounts/reset_without_mail.html")
        self.extra_email_context = {"site": settings.PUBLIC_URL or f"{request.scheme}://{request.get_host()}"}
        return super().dispatch(request, *args, **kwargs)


class ConfirmReset(SuccessMessageMixin, auth_views.PasswordResetConfirmView):
    template_name = "accounts/reset_confirm.html"
    form_class = forms.NewPasswordForm
    success_url = reverse_lazy("accounts:login")
    success_message = gettext_lazy("Your password has been changed.")

    def form_valid(self, form: SetPasswordForm) -> HttpResponse:
        _forget_failures(form.user)
        return super().form_valid(form)
