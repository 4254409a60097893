"""The administration site. Importing its modules registers the catalogue's models."""

from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from cheq.catalog.admin import changes, collectors, datasets, heat_pumps, municipalities, ratios, rule_tables, stations

__all__ = ["changes", "collectors", "datasets", "heat_pumps", "municipalities", "ratios", "rule_tables", "stations"]

admin.site.site_header = admin.site.site_title = "cheq"
admin.site.index_title = _("Administration")
admin.site.enable_nav_sidebar = False  # The grids need the width.
admin.site.empty_value_display = "—"
