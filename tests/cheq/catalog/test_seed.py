import copy

import pytest
from django.core.management import call_command

from cheq.catalog import seed as seeding
from cheq.catalog import shipped
from cheq.catalog.lookup import load_rules, search_municipalities
from cheq.catalog.models import ClimateDataset, Collector, Municipality, RuleTable, Station

pytestmark = pytest.mark.django_db
BAXI, SOLEX, RIELLO = "baxi-mediterraneo-200", "solex-blux", "riello-cso-25-r-plus"


@pytest.fixture
def upgrade(monkeypatch):
    """``upgrade(collectors={id: values})`` installs a version that ships those values."""
    versions = iter(range(100))

    def install(**tables):
        for name, changes in tables.items():
            records = copy.deepcopy(getattr(shipped, name)())
            for key, values in changes.items():
                records[key] = records.get(key, {}) | values
            monkeypatch.setattr(shipped, name, lambda records=records: records)
        monkeypatch.setattr(seeding, "__version__", f"test.{next(versions)}")
        assert seeding.seed()

    return install


def test_with_nothing_to_do_it_is_one_query(django_assert_num_queries):
    with django_assert_num_queries(1):
        assert not seeding.seed()


def test_an_upgrade_corrects_untouched_rows_only(upgrade):
    Collector.objects.filter(pk=BAXI).update(a1=4.5)
    Collector.objects.filter(pk=SOLEX).delete()
    new = {"new": shipped.collectors()[BAXI]}
    for eta0 in (0.7, 0.6):
        upgrade(collectors=new | {key: {"eta0": eta0} for key in (BAXI, SOLEX, RIELLO)})
        found = {collector.id: (collector.eta0, collector.a1) for collector in Collector.objects.all()}
        assert (found[BAXI], found[RIELLO], found["new"]) == ((0.77, 4.5), (eta0, 3.97), (0.77, 3.924))
        assert SOLEX not in found


def test_an_upgrade_keeps_the_administrators_choices(upgrade):
    ClimateDataset.objects.update(is_default=False)
    ClimateDataset.objects.filter(pk="pvgis").update(is_default=True)
    ClimateDataset.objects.get(pk="cte-pvgis").delete()
    RuleTable.objects.filter(edition="he4-2006").update(verified=True)
    upgrade(stations={"pvgis:28": {"altitude_m": 600.0}}, municipalities={"28079": {"other_names": "Mayrit"}})
    assert list(ClimateDataset.objects.values_list("key", "is_default")) == [("pvgis", True)]
    assert (Station.objects.count(), Station.objects.get(pk="pvgis:28").altitude_m) == (52, 600)
    assert load_rules("he4-2006").verified
    assert search_municipalities("mayrit")[0].code == "28079"


def test_a_new_shipped_dataset_leaves_an_administrators_namesake_alone(upgrade):
    ClimateDataset.objects.create(name="AEMET", source="mine", licence="mine")
    station = shipped.stations()["pvgis:28"] | {"dataset_id": "aemet"}
    upgrade(datasets={"aemet": {"name": "AEMET", "source": "new", "licence": "new"}}, stations={"aemet:28": station})
    assert ClimateDataset.objects.get(pk="aemet").source == "mine"
    assert not Station.objects.filter(dataset="aemet")


@pytest.mark.django_db(transaction=True)
def test_a_flush_is_followed_by_seeding():
    Collector.objects.all().delete()
    call_command("flush", interactive=False, verbosity=0)
    assert (Municipality.objects.count(), Collector.objects.count()) == (8131, 40)
    assert ClimateDataset.objects.get(is_default=True).key == shipped.DEFAULT_DATASET
