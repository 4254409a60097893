from typing import Any

from django.core.management import BaseCommand
from django.utils.translation import gettext as _

from cheq.hosting.expiry import clean_up


class Command(BaseCommand):
    help = _("Deletes expired sessions and the work that visitors without an account have abandoned.")
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(_("Abandoned records deleted: %(count)s.") % {"count": clean_up()})
