"""The history of changes, which anyone who may see part of the catalogue can read and nobody can alter."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from cheq.catalog.admin.base import ListAdmin
from cheq.catalog.history import differences
from cheq.catalog.models import Change


@admin.register(Change)
class ChangeAdmin(ListAdmin):
    list_display = ("when", "who", "action", "row_name", "what")
    list_display_links = None
    fields = list_display
    list_filter = ("action", "at")
    list_per_page = 50
    search_fields = ("row_name", "author", "file_name")

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.has_module_perms("catalog")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    @admin.display(description=_("date"), ordering="at")
    def when(self, change: Change) -> str:
        return f"{timezone.localtime(change.at):%d/%m/%Y %H:%M}"

    @admin.display(description=_("author"), ordering="author")
    def who(self, change: Change) -> str:
        author = change.author or str(_("Command line"))
        return (
            _("%(author)s, from “%(name)s”") % {"author": author, "name": change.file_name}
            if change.file_name
            else author
        )

    @admin.display(description=_("Values"))
    def what(self, change: Change) -> str:
        return render_to_string("catalog/differences.html", {"change": change, "differences": differences(change)})
