from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class Firm(models.Model):
    """The letterhead of a user's reports. A user who has never saved the profile page has none."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="firm")
    name = models.CharField(_("Firm name"), max_length=200, blank=True)
    tax_id = models.CharField(_("Tax number (NIF)"), max_length=30, blank=True)
    address = models.CharField(_("Address"), max_length=300, blank=True)
    phone = models.CharField(_("Telephone"), max_length=40, blank=True)
    email = models.EmailField(_("Contact e-mail"), blank=True)
    technician = models.CharField(_("Technician who signs"), max_length=200, blank=True)
    technician_id = models.CharField(_("Qualification and registration number"), max_length=200, blank=True)
    logo_png = models.BinaryField(blank=True, default=b"")

    class Meta:
        verbose_name = _("firm")
        verbose_name_plural = _("firms")

    def __str__(self) -> str:
        return self.name or str(self.user)


class Visit(models.Model):
    """The last day on which a visitor with stored work came by."""

    visitor = models.CharField(max_length=64, primary_key=True)
    day = models.DateField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.day)
