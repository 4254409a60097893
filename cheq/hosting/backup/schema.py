"""The database as a given set of migrations left it, which may be older than today's models."""

from collections.abc import Collection

from django.db import connection, models
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

MigrationKey = tuple[str, str]
Table = type[models.Model]


def applied_migrations() -> set[MigrationKey]:
    return set(MigrationRecorder(connection).applied_migrations())


def unknown_migrations(keys: Collection[MigrationKey]) -> list[str]:
    return sorted(".".join(key) for key in set(keys) - set(MigrationLoader(None).disk_migrations))


def _in_order(keys: Collection[MigrationKey]) -> list[Migration]:
    graph = MigrationLoader(None).graph
    order = dict.fromkeys(key for leaf in graph.leaf_nodes() for key in graph.forwards_plan(leaf))
    return [migration for key in order if key in keys and (migration := graph.nodes[key])]


def tables(keys: Collection[MigrationKey]) -> dict[str, Table]:
    """The stored models, many-to-many tables included, by label."""
    state = ProjectState()
    for migration in _in_order(keys):
        migration.mutate_state(state, preserve=False)
    found = state.apps.get_models(include_auto_created=True)
    return {model._meta.label_lower: model for model in found if model._meta.managed and not model._meta.proxy}


def columns(table: Table) -> list[models.Field]:
    return [field for field in table._meta.local_fields if field.concrete and not field.generated]


def quoted_name(table: Table) -> str:
    return connection.ops.quote_name(table._meta.db_table)


def drop(found: Collection[Table]) -> None:
    """Drop these tables and forget every migration. Other programs' tables in the same database stay."""
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for name in [*map(quoted_name, found), quoted_name(MigrationRecorder.Migration)]:
            cursor.execute(f"DROP TABLE IF EXISTS {name}{cascade}")


def migrate_to(keys: Collection[MigrationKey] | None) -> None:
    """Apply the missing ones of these migrations, or of all, without the signal that seeds the database."""

    def settle(action: str, *args: object) -> None:
        # Within one transaction, PostgreSQL refuses to alter a table that has deferred checks pending.
        if action == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()

    executor = MigrationExecutor(connection, settle)
    wanted = set(executor.loader.graph.nodes if keys is None else keys) - applied_migrations()
    executor.migrate(list(wanted), plan=[(migration, False) for migration in _in_order(wanted)])
