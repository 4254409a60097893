"""Backups between real installations. On PostgreSQL, the source of a restore is still SQLite."""

import gzip
import json
import stat
import threading
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection

from cheq.accounts.models import Firm
from cheq.hosting.backup import dump
from cheq.hosting.backup.restore import restore
from cheq.problems import InvalidInputError

pytestmark = pytest.mark.database

# An app that the backup code has never heard of, with a column of every kind, and its next release.
LEDGER = """
from django.db import migrations, models as m

def add_default_row(apps, editor):
    apps.get_model("ledger", "Entry").objects.create(text="from the migration")

class Migration(migrations.Migration):
    dependencies = [("auth", "0012_alter_user_first_name_max_length")]
    operations = [
        migrations.CreateModel("Entry", [
            ("id", m.BigAutoField(primary_key=True)),
            ("changed", m.DateTimeField(auto_now=True)),
            ("parent", m.ForeignKey("ledger.Entry", m.CASCADE, null=True)),
            ("readers", m.ManyToManyField("auth.User")),
            ("amount", m.DecimalField(max_digits=12, decimal_places=4, null=True)),
            *((kind.lower(), getattr(m, kind + "Field")(null=True)) for kind in
              ("Text", "Binary", "JSON", "Float", "BigInteger", "Boolean", "Date", "Time", "Duration", "UUID")),
        ]),
        migrations.RunPython(add_default_row),
    ]
"""
LEDGER_NEXT = """
from django.db import migrations, models as m

def adopt_orphans(apps, editor):
    apps.get_model("ledger", "Entry").objects.filter(parent=None).update(parent=m.F("id"))

class Migration(migrations.Migration):
    dependencies = [("ledger", "0001_first")]
    operations = [
        migrations.RenameField("Entry", "text", "note"),
        migrations.RunPython(adopt_orphans),
    ]
"""
LEDGER_LAST = """
from django.db import migrations, models as m

class Migration(migrations.Migration):
    dependencies = [("ledger", "0002_next")]
    operations = [migrations.AddField("Entry", "currency", m.CharField(max_length=3, default="EUR"))]
"""
OPEN_LEDGER = r"""
from datetime import *
from decimal import Decimal
from uuid import UUID
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
apps = MigrationLoader(connection).project_state().apps
Entry, User = apps.get_model("ledger", "Entry"), apps.get_model("auth", "User")
VALUES = dict(
    changed=datetime(2024, 10, 27, 0, 30, 1, 123456, UTC), amount=Decimal("1500.0005"), parent_id=9,
    binary=bytes(range(256)), json={"z": [0.1, 2**60, None, "ñ"], "a": {"": True}}, float=0.1 + 0.2,
    biginteger=2**62 + 1, boolean=False, date=date(2024, 2, 29), time=time(23, 59, 59, 999999),
    duration=timedelta(days=-3, microseconds=1), uuid=UUID(int=5),
)
TEXT = " A Coruña\r\n\t'\"\\ %s \u2028 ☀ "
"""
FILL_LEDGER = """
Entry.objects.create(id=9, text="", binary=b"", json=models.Value(None, models.JSONField()))
Entry.objects.create(id=7, text=TEXT).readers.add(User.objects.create(id=40, username="ana"))
Entry.objects.filter(id=7).update(**VALUES)
Entry.objects.filter(id=1).update(text="edited")
"""
CHECK_LEDGER = """
assert Entry.objects.values(*VALUES).get(id=7) == VALUES
assert list(Entry.objects.order_by("id").values_list("id", "note", "binary", "parent", "currency")) == [
    (1, "edited", None, 1, "EUR"), (7, TEXT, VALUES["binary"], 9, "EUR"), (9, "", b"", 9, "EUR")]
assert [entry.id for entry in Entry.objects.filter(json__isnull=True)] == [1]
assert Entry.objects.get(readers__username="ana").id == 7
assert Entry.objects.create().id == 10 and User.objects.create(username="new").id == 41
"""


def _install_ledger(cheq, **migrations):
    (cheq.folder / "ledger" / "migrations").mkdir(parents=True)
    for name, source in {"__init__": "", **migrations}.items():
        (cheq.folder / "ledger" / "migrations" / f"{name}.py").write_text(source)
    (cheq.folder / "with_ledger.py").write_text("from cheq.settings import *\nINSTALLED_APPS += ['ledger']")
    cheq.options = ["--settings=with_ledger"]


def test_every_kind_of_value_arrives_exactly_in_a_later_release(new_installation):
    old, new = new_installation(sqlite=True), new_installation()
    _install_ledger(old, **{"0001_first": LEDGER})
    _install_ledger(new, **{"0001_first": LEDGER, "0002_next": LEDGER_NEXT, "0003_last": LEDGER_LAST})
    old.python(OPEN_LEDGER + FILL_LEDGER)
    old.run("backup", "old.backup")
    new.run("restore", old.folder / "old.backup")
    new.run("backup", "new.backup")
    assert "versión posterior" in old.run("restore", new.folder / "new.backup", "--replace", status=2).stderr
    new.run("restore", "new.backup", "--replace")
    new.python(OPEN_LEDGER + CHECK_LEDGER)


@pytest.fixture
def backup_of_ana(transactional_db, tmp_path):
    """A backup that holds Ana, of a database that now holds Blas instead."""
    ana = User.objects.create(username="ana")
    Firm.objects.create(user=ana, name="Solar Ana", logo_png=b"\x89PNG\x00")
    call_command("backup", tmp_path / "ana.backup")
    ana.delete()
    User.objects.create(username="blas")
    return tmp_path / "ana.backup"


def _users():
    return list(User.objects.values_list("username", flat=True))


def test_existing_work_is_replaced_only_on_request_and_a_copy_is_kept(backup_of_ana):
    with pytest.raises(InvalidInputError, match="--replace"):
        call_command("restore", backup_of_ana)
    assert _users() == ["blas"]
    previous = restore(backup_of_ana, replace=True).previous
    assert list(Firm.objects.values_list("user__username", "logo_png")) == [("ana", b"\x89PNG\x00")]
    assert _users() == ["ana"]
    previous.write_bytes(gzip.decompress(previous.read_bytes()))  # As a browser may save it.
    restore(previous, replace=True)
    assert _users() == ["blas"]


def test_a_damaged_backup_changes_nothing(backup_of_ana):
    packed = backup_of_ana.read_bytes()
    lines = gzip.decompress(packed).splitlines(keepends=True)
    without_ana = [line for line in lines[:-1] if b',"ana",' not in line]
    damaged = {
        packed[: len(packed) // 2]: "dañada",
        packed[:-8] + bytes(8): "dañada",  # The checksum.
        b"".join(lines[:-1]): "dañada",
        b"".join([*without_ana, b'{"rows":%d}' % (json.loads(lines[-1])["rows"] - 1)]): "rechaza",  # Her firm dangles.
    }
    for content, cause in damaged.items():
        backup_of_ana.write_bytes(content)
        with pytest.raises(InvalidInputError, match=cause):
            restore(backup_of_ana, replace=True)
        assert _users() == ["blas"]


def test_a_backup_is_private_and_overwrites_nothing_unasked(backup_of_ana):
    before = backup_of_ana.read_bytes()
    assert stat.S_IMODE(backup_of_ana.stat().st_mode) == 0o600
    with pytest.raises(InvalidInputError, match="--replace"):
        call_command("backup", backup_of_ana)
    with pytest.raises(InvalidInputError, match="No se puede escribir"):
        call_command("backup", backup_of_ana.parent / "missing" / "x")
    if connection.vendor == "sqlite":
        with pytest.raises(InvalidInputError, match="archivo nuevo"):
            call_command("backup", Path(connection.settings_dict["NAME"]), "--replace")
    assert backup_of_ana.read_bytes() == before


def test_a_backup_is_of_one_instant_and_does_not_hold_writers_up(transactional_db, tmp_path, monkeypatch):
    def sign_up():
        User.objects.create(username=f"late-{User.objects.count()}")
        connection.close()

    def rows_after_a_write(table, rows=dump._rows):
        writer = threading.Thread(target=sign_up)
        writer.start()
        writer.join()
        return rows(table)

    monkeypatch.setattr(dump, "_rows", rows_after_a_write)
    dump.dump(tmp_path / "x")
    assert "late-1" in _users()
    assert b"late-" not in gzip.decompress((tmp_path / "x").read_bytes())


def test_a_killed_restore_leaves_the_database_as_it_was(cheq, backup_of_ana):
    cheq.python("from django.contrib.auth.models import User; User.objects.create(username='carmen')")
    before = cheq.content()
    for statement in ('DROP TABLE IF EXISTS "auth_user"', 'INSERT INTO "auth_user"'):
        cheq.kill_during("restore", backup_of_ana, "--replace", after=statement)
        assert cheq.content() == before
