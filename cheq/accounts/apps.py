from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.utils.translation import gettext_lazy as _


class AccountsConfig(AppConfig):
    name = "cheq.accounts"
    verbose_name = _("Accounts")

    def ready(self) -> None:
        from cheq.accounts.visitors import adopt_work

        user_logged_in.connect(adopt_work)
