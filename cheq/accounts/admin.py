"""The users' pages in the admin."""

from typing import Any

from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.models import User
from django.http import HttpRequest
from django.utils.translation import gettext as _

from cheq.accounts.ownership import are_last_administrators

admin.site.unregister(User)


@admin.register(User)
class UserAdmin(auth_admin.UserAdmin):
    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """A user's work is counted and not listed, since its names are private."""
        users = list(objs)
        _rows, counts, permissions, protected = super().get_deleted_objects(objs, request)
        summary = {
            str(User._meta.verbose_name_plural): len(users),
            _("their projects, studies, reports and other records"): sum(counts.values()) - len(users),
        }
        if are_last_administrators(users):
            protected = [*protected, _("No administrator would be left. Appoint another one first.")]
        return [str(user) for user in users], summary, permissions, protected
