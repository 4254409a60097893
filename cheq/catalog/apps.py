from typing import Any

from django.apps import AppConfig
from django.db import connections
from django.db.migrations.executor import MigrationExecutor
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


def _seed_after_migrating(using: str, **kwargs: Any) -> None:
    """Also runs after a flush. It waits while the catalogue's own migrations are not all applied."""
    from cheq.catalog.seed import seed

    loader = MigrationExecutor(connections[using]).loader
    if all(node in loader.applied_migrations for node in loader.graph.leaf_nodes("catalog")):
        seed(using)


class CatalogConfig(AppConfig):
    name = "cheq.catalog"
    verbose_name = _("Catalogue")

    def ready(self) -> None:
        post_migrate.connect(_seed_after_migrating, sender=self)
