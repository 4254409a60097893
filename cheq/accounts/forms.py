import hashlib
from collections.abc import Iterator
from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth import password_validation
from django.contrib.auth.models import User
from django.core.cache import cache
from django.db import IntegrityError, transaction
from django.utils.translation import gettext_lazy as _

from cheq.accounts.login import normalise, users_named
from cheq.accounts.logo import logo_png
from cheq.accounts.models import Firm
from cheq.accounts.ownership import are_last_administrators

_EMAIL = _("E-mail address")
_PASSWORD_RULES = _("At least 8 characters. Not only digits, not a common password and not like your e-mail address.")
_RESET_MAIL_PAUSE_S = 120


def _password_field(label: Any, autocomplete: str, help_text: Any = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, help_text=help_text, strip=False, widget=widget)


class LoginForm(auth_forms.AuthenticationForm):
    # Not an e-mail input: an administrator's name may be any word.
    username = auth_forms.UsernameField(
        label=_EMAIL, widget=forms.TextInput({"autofocus": True, "inputmode": "email", "spellcheck": "false"})
    )
    error_messages = {
        **auth_forms.AuthenticationForm.error_messages,
        "invalid_login": _("The e-mail address or the password is not right."),
    }


class SignupForm(forms.Form):
    email = forms.EmailField(
        label=_EMAIL, max_length=150, widget=forms.EmailInput({"autofocus": True, "autocomplete": "username"})
    )
    password1 = _password_field(_("Password"), "new-password", _PASSWORD_RULES)
    password2 = _password_field(_("Repeat the password"), "new-password")

    _taken = _("There is already an account with this address. Log in, or ask for a new password.")

    def clean_email(self) -> str:
        email = normalise(self.cleaned_data["email"])
        if users_named(email).exists():
            raise forms.ValidationError(self._taken)
        return email

    def clean_password1(self) -> str:
        password = self.cleaned_data["password1"]
        password_validation.validate_password(password, User(email=self.cleaned_data.get("email", "")))
        return password

    def clean_password2(self) -> str:
        password = self.cleaned_data["password2"]
        if password != self.data.get("password1"):
            raise forms.ValidationError(_("The two passwords are not the same."))
        return password

    def save(self) -> User | None:
        """The new user, or None, with an error on the form, if the address was taken a moment ago."""
        user = User(username=self.cleaned_data["email"], email=self.cleaned_data["email"])
        user.set_password(self.cleaned_data["password1"])
        try:
            with transaction.atomic():
                user.save()
        except IntegrityError:
            self.add_error("email", self._taken)
            return None
        return user


class NewPasswordForm(auth_forms.SetPasswordForm):
    new_password1 = _password_field(_("New password"), "new-password", _PASSWORD_RULES)
    new_password2 = _password_field(_("Repeat the password"), "new-password")


class ChangePasswordForm(NewPasswordForm, auth_forms.PasswordChangeForm):
    old_password = _password_field(_("Current password"), "current-password")


class ResetRequestForm(auth_forms.PasswordResetForm):
    email = forms.EmailField(label=_EMAIL, widget=forms.EmailInput({"autofocus": True, "autocomplete": "username"}))

    def get_users(self, email: str) -> Iterator[Any]:
        """Nobody, if this address was written to a moment ago: the form must not be a way to flood a mailbox."""
        key = "reset-mail:" + hashlib.sha256(normalise(email).encode()).hexdigest()
        return (user for user in super().get_users(email) if cache.add(f"{key}:{user.pk}", True, _RESET_MAIL_PAUSE_S))


class DeleteAccountForm(forms.Form):
    password = _password_field(_("Current password"), "current-password")

    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        self.user = user

    def clean_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError(_("The password is not right."))
        if are_last_administrators([self.user]):
            raise forms.ValidationError(_("You are the only administrator. Appoint another one first."))


class FirmForm(forms.ModelForm):
    logo = forms.FileField(
        label=_("Logo"),
        help_text=_("A PNG, JPEG or WebP picture. It is scaled to fit the report."),
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp"}),
    )

    class Meta:
        model = Firm
        fields = ["name", "tax_id", "address", "phone", "email", "technician", "technician_id"]
        widgets = {"phone": forms.TextInput({"type": "tel"})}

    def clean_logo(self) -> bytes:
        upload = self.cleaned_data["logo"]
        return logo_png(upload) if upload else b""

    def save(self, commit: bool = True) -> Firm:
        if self.cleaned_data["logo"] or "remove_logo" in self.data:
            self.instance.logo_png = self.cleaned_data["logo"]
        return super().save(commit)
