from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.db.models.signals import pre_save
from django.utils.translation import gettext_lazy as _


class AccountsConfig(AppConfig):
    name = "cheq.accounts"
    verbose_name = _("Accounts")

    def ready(self) -> None:
        from cheq.accounts.login import fill_in_email
        from cheq.accounts.visitors import adopt_work

        user_logged_in.connect(adopt_work)
        pre_save.connect(fill_in_email, sender="auth.User")
