import csv

import pytest

from cheq.catalog import lookup, shipped
from cheq.catalog.models import Collector
from cheq.catalog.plausibility import LEAST_CLEARNESS, monthly_faults
from cheq.catalog.rule_checks import table_faults
from cheq.catalog.rules import KINDS
from cheq.catalog.sites import CLIMATE_KEYS

EDITIONS = ("he4-2019", "he4-2013", "he4-2006")


def reference(shared, name):
    with (shared / "data" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_the_default_climate_is_the_reference_table(shared):
    rows = reference(shared, "climate/monthly_default.csv")
    assert len(rows) == 624
    for row in rows:
        station = shipped.stations()[f"cte-pvgis:{row['province_code']}"]
        assert [station[key][int(row["month"]) - 1] for key in CLIMATE_KEYS] == [float(row[k]) for k in CLIMATE_KEYS]


def test_every_municipality_and_no_suspect_collector_is_shipped(shared):
    assert set(shipped.municipalities()) == {row["ine_code"] for row in reference(shared, "climate/municipalities.csv")}
    sound = {row["id"] for row in reference(shared, "collectors/collectors_en.csv") if row["status"] == "ok"}
    assert set(shipped.collectors()) == sound


@pytest.mark.parametrize(
    ("edition", "field", "name"),
    [
        ("he4-2013", "minimum", "2013"),
        ("he4-2006", "minimum", "2006_general"),
        ("he4-2006", "minimum_joule", "2006_joule"),
    ],
)
def test_bands_are_those_of_the_reference_tables(shared, edition, field, name):
    bands = getattr(shipped.shipped_rules(edition), field)
    for band, row in zip(bands, reference(shared, f"regulation/min_solar_dhw_{name}.csv"), strict=True):
        start, end, *shares, _status = row.values()
        assert (band.from_l_day, band.to_l_day) == (float(start), float(end) if end else None)
        assert band.by_zone == tuple(float(share) / 100 for share in shares)


def test_the_rules_of_2019():
    """DB-HE 2022, HE4 §1 and §3.1.1, and Anejo F."""
    rules = shipped.shipped_rules("he4-2019")
    assert rules.threshold_l_day == 100
    assert [(band.to_l_day, set(band.by_zone)) for band in rules.minimum] == [(5000, {0.6}), (None, {0.7})]
    assert rules.pool_minimum == (0.7,) * 5
    assert rules.persons_by_bedrooms == (1.5, 3, 4, 5, 6, 6, 7)
    assert rules.litres_by_use["dwelling"] == 28


def test_2006_is_unverified_and_takes_the_upper_figure_of_a_range():
    assert [shipped.shipped_rules(edition).verified for edition in EDITIONS] == [True, True, False]
    rules = shipped.shipped_rules("he4-2006")
    assert (rules.litres_by_use["restaurant"], rules.centralisation) == (10, ())


def test_altitude_correction():
    """Trevélez is 796 m above Granada: Anejo G takes 0.0066 K/m in January, DA DB-HE/2 takes 0.01 K/m."""
    granada, trevelez = shipped.shipped_site("18087").climate, shipped.shipped_site("18180").climate
    assert granada.t_mains_c[0] - trevelez.t_mains_c[0] == pytest.approx(0.0066 * 796)
    assert granada.t_ambient_c[6] - trevelez.t_ambient_c[6] == pytest.approx(0.01 * 796)


def test_no_capital_is_corrected():
    for code, province in shipped.provinces().items():
        climate = shipped.shipped_site(province["capital_code"]).climate
        assert list(climate.t_mains_c) == shipped.stations()[f"cte-pvgis:{code}"]["t_mains_c"]


@pytest.mark.django_db
def test_the_database_gives_what_is_shipped():
    for edition in EDITIONS:
        assert lookup.load_rules(edition) == shipped.shipped_rules(edition)
    for code in ("45168", "18180", "35016", "07026", "52001"):
        assert lookup.resolve_site(code).site == shipped.shipped_site(code)


def test_shipped_data_pass_the_checks_that_edits_must():
    for station in shipped.stations().values():
        latitude = shipped.municipalities()[shipped.provinces()[station["province_id"]]["capital_code"]]["latitude"]
        for key in CLIMATE_KEYS:
            assert monthly_faults(key, station[key], latitude, least_clearness=LEAST_CLEARNESS) == []
    for key, values in shipped.collectors().items():
        Collector(id=key, **values).full_clean(validate_unique=False, validate_constraints=False)
    for table in shipped.rule_tables().values():
        assert list(table_faults(table["kind"], table["rows"], table["rows"], set())) == []
        for column in KINDS[table["kind"]].columns:
            numbers = [row[column.key] for row in table["rows"] if column.limits and row[column.key] is not None]
            assert all(column.limits[0] <= number <= column.limits[1] for number in numbers)
