"""Fills the catalogue from ``fixtures/``, and keeps it in step with later versions of them.

Each row is merged three ways, between what was shipped before, what is shipped now and what the database holds. A
row that still has its shipped values takes the new ones; one that was edited or deleted stays as it is.
"""

from collections.abc import Callable
from typing import Any

from django.db import DEFAULT_DB_ALIAS, models, transaction
from django.db.models import F

from cheq import __version__
from cheq.catalog import names, shipped
from cheq.catalog.models import (
    ClimateDataset,
    Collector,
    HeatPump,
    IrradiationRatio,
    Municipality,
    Province,
    RuleTable,
    Shipment,
    Station,
)
from cheq.catalog.shipped import Records
from cheq.files.text import folded
from solarcore._shipped.files import fixtures_digest

_DERIVED = ("search_key",)
"""Made from other fields, so they say nothing of whether a row was edited."""


def _searchable(places: Records) -> Records:
    return {
        code: {**place, "search_key": names.search_key(place["name"], place["other_names"])}
        for code, place in places.items()
    }


def _municipalities(using: str) -> Records:
    return {code: {**town, "province_id": code[:2]} for code, town in _searchable(shipped.municipalities()).items()}


def _datasets(using: str) -> Records:
    """Those whose name an administrator has not given to another."""
    taken = dict(ClimateDataset.objects.using(using).values_list("name", "key"))
    return {key: dataset for key, dataset in shipped.datasets().items() if taken.get(dataset["name"], key) == key}


def _stations(using: str) -> Records:
    """Those of the shipped datasets that are still there: never of an administrator's own under the same key."""
    ours = Shipment.objects.using(using).get(pk=ClimateDataset.__name__).rows
    present = set(ClimateDataset.objects.using(using).filter(pk__in=list(ours)).values_list("pk", flat=True))
    return {key: station for key, station in shipped.stations().items() if station["dataset_id"] in present}


def _heat_pumps(using: str) -> Records:
    return {key: {**row, "search_key": folded(HeatPump.name_of(row))} for key, row in shipped.heat_pumps().items()}


_TABLES: tuple[tuple[type[models.Model], Callable[[str], Records]], ...] = (
    (Province, lambda using: _searchable(shipped.provinces())),
    (Municipality, _municipalities),
    (ClimateDataset, _datasets),
    (Station, _stations),
    (Collector, lambda using: shipped.collectors()),
    (HeatPump, _heat_pumps),
    (IrradiationRatio, lambda using: shipped.ratios()),
    (RuleTable, lambda using: shipped.rule_tables()),
)


def seed(using: str = DEFAULT_DB_ALIAS) -> bool:
    """Bring the catalogue up to date, and say whether there was anything to do. When there is not, it is one query."""
    digest = f"{__version__}:{fixtures_digest()}"
    shipments = Shipment.objects.using(using)
    if shipments.filter(digest=digest).count() == len(_TABLES):
        return False
    with transaction.atomic(using):
        # These writes come first and are the lock: a second worker waits here, then finds the work done.
        shipments.bulk_create([Shipment(table=model.__name__) for model, _ in _TABLES], ignore_conflicts=True)
        shipments.filter(pk=Province.__name__).update(digest=F("digest"))
        if shipments.filter(digest=digest).count() == len(_TABLES):
            return False
        for model, records in _TABLES:
            given = _merge(model, records(using), shipments.get(pk=model.__name__).rows, using)
            shipments.filter(pk=model.__name__).update(digest=digest, rows=given)
        datasets = ClimateDataset.objects.using(using)
        if not datasets.filter(is_default=True).exists():
            datasets.filter(pk=shipped.DEFAULT_DATASET).update(is_default=True)
    return True


def _merge(model: type[models.Model], records: Records, before: Records, using: str) -> Records:
    """Apply ``records`` and return, for each row, the shipped values that it was last given."""
    table = model._default_manager.using(using)
    stored: dict[str, dict[str, Any]] = {row[model._meta.pk.attname]: row for row in table.select_for_update().values()}
    given, new = dict(before), []
    for key, values in records.items():
        row = stored.get(key)
        if row is None and key not in before:
            new.append(model(pk=key, **values))
        elif row and key in before and all(row.get(field, value) == value for field, value in before[key].items()):
            if any(row[field] != value for field, value in values.items()):
                table.filter(pk=key).update(**values)
        else:
            continue
        given[key] = {field: value for field, value in values.items() if field not in _DERIVED}
    table.bulk_create(new, batch_size=1000)
    return given
