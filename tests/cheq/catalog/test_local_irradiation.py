"""Ratios are those of CM SAF's grids, as sampled in ``fixtures/climate/ratios.csv``: Vielha's is 0.79."""

import json
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cheq.catalog import lookup, shipped, wording
from cheq.catalog.imports.climate import new_station
from cheq.catalog.models import Change, ClimateDataset, IrradiationRatio, Municipality, Province, Shipment, Station
from cheq.catalog.ratio_files import plan_ratios, read_ratios
from cheq.catalog.seed import seed
from cheq.problems import InvalidInputError
from cheq.projects.calculation import calculate
from cheq.projects.schema import ProjectFile
from cheq.schema.base import validate
from solarcore.climate.resource import weather_year
from solarcore.climate.site import monthly_means
from solarcore.he4.requirement import ZONES, climate_zone, zone_of

pytestmark = pytest.mark.django_db
VIELHA, ARRECIFE = "25243", "35004"
LLEIDA = shipped.stations()["cte-pvgis:25"]["ghi_kwh_m2_day"]


def ghi(code=VIELHA, **options):
    return lookup.resolve_site(code, **options).site.climate.ghi_kwh_m2_day


def said(code, **options):
    return " ".join(wording.climate_sentences(lookup.resolve_site(code, **options)))


def station(dataset, place, values):
    new_station(dataset, place, altitude_m=900, ghi_kwh_m2_day=values, t_ambient_c=[9] * 12, t_mains_c=[8] * 12).save()


def test_vielha_fails_on_its_own_sun():
    document = json.loads(Path(__file__).with_name("climate-vielha.json").read_text())
    assert calculate(validate(ProjectFile, document), []).assessment.verdict.status == "fails"


def test_the_shipped_irradiation_is_scaled_with_or_without_a_database():
    assert ghi() == ghi(dataset="pvgis") == pytest.approx([0.79 * value for value in LLEIDA])
    assert lookup.resolve_site(VIELHA).site == shipped.shipped_site(VIELHA)
    assert "Lleida × 0.790" in said(VIELHA)
    assert "copyright (2011) EUMETSAT" in said(VIELHA)
    assert any("EUMETSAT" in credit for credit in lookup.data_credits())
    assert wording.own_year_advice(lookup.resolve_site(VIELHA)) is None


def test_own_values_and_a_towns_own_station_are_not_scaled():
    own = {"monthly": {"ghi_kwh_m2_day": [2] * 12}}
    assert ghi(**own) == (2,) * 12
    assert "irradiation" not in said(VIELHA, **own)
    assert lookup.resolve_site(VIELHA, **own).site.reference_ghi_kwh_m2_day == tuple(LLEIDA)
    station(ClimateDataset.objects.get(is_default=True), Municipality.objects.get(pk=VIELHA), [3] * 12)
    assert ghi() == (3,) * 12


def test_a_weather_year_is_not_scaled_nor_refused_for_having_the_capitals_sun():
    year = weather_year(shipped.shipped_site("25120"))
    assert ghi(weather=year) == monthly_means(year).ghi_kwh_m2_day
    assert not lookup.resolve_site(VIELHA, weather=year).ratio_applied


def test_an_upgrade_gives_its_ratio_to_a_municipality_that_was_edited():
    Municipality.objects.filter(pk=VIELHA).update(altitude_m=1000)
    IrradiationRatio.objects.all().delete()
    Shipment.objects.filter(pk="IrradiationRatio").delete()
    assert seed()
    assert lookup.resolve_site(VIELHA).ratio == 0.79


def test_an_administrators_irradiation_is_scaled_only_if_it_is_a_copy():
    dataset = ClimateDataset.objects.create(name="Atlas")
    station(dataset, Province.objects.get(pk="25"), LLEIDA)
    assert ghi(dataset="atlas") == ghi()
    assert wording.irradiation_doubt(lookup.resolve_site(VIELHA, dataset="atlas")) is None
    Station.objects.filter(dataset=dataset).update(ghi_kwh_m2_day=[3] * 12)
    assert ghi(dataset="atlas") == (3,) * 12
    assert "21 % less sun than Lleida" in wording.irradiation_doubt(lookup.resolve_site(VIELHA, dataset="atlas"))


def test_a_ratio_can_raise_the_zone_and_never_lower_it():
    rules = lookup.load_rules("he4-2013")
    capital = zone_of(LLEIDA, rules)
    assert ZONES.index(zone_of(ghi(), rules)) < ZONES.index(capital)
    assert climate_zone(lookup.resolve_site(VIELHA).site, rules) == capital
    IrradiationRatio.objects.filter(pk=VIELHA).update(ratio=1.2)
    for monthly in (None, {"ghi_kwh_m2_day": [2] * 12}):
        assert ZONES.index(climate_zone(lookup.resolve_site(VIELHA, monthly=monthly).site, rules)) > ZONES.index(
            capital
        )


def test_without_a_ratio_it_says_whose_sun_it_is_and_where_to_get_the_towns():
    assert "that of Las Palmas de Gran Canaria, with no correction for Arrecife" in said(ARRECIFE)
    assert "tmy?lat=28.96" in wording.own_year_advice(lookup.resolve_site(ARRECIFE)).url
    assert "&lon=-13.55" in wording.own_year_advice(lookup.resolve_site(ARRECIFE)).url
    assert wording.own_year_advice(lookup.resolve_site("35016")) is None


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "(655 m). Nothing is corrected for altitude."),
        ({"altitude_m": 755}, "m). The mains water and air temperatures are corrected for a site 100 m higher."),
        ({"altitude_m": 555}, "100 m lower. The air temperature is not corrected, as the site is lower."),
        (
            {"altitude_m": 755, "monthly": {"t_mains_c": [9] * 12}},
            "m). The air temperature is corrected for a site 100 m higher.",
        ),
    ],
)
def test_it_says_exactly_what_altitude_corrected(options, words):
    assert said("28079", **options).endswith(words)


def test_an_administrator_edits_adds_and_imports_ratios(administrator):
    assert "Vielha" in administrator.read("irradiationratio/?q=vielha")
    assert "between" in administrator.save(f"irradiationratio/{VIELHA}/change/", ratio="79")
    assert administrator.save(f"irradiationratio/{VIELHA}/change/", ratio="0,85") == ""
    assert "0.850, an administrator's ratio" in said(VIELHA)
    assert "EUMETSAT" not in said(VIELHA)
    assert "already exists" in administrator.save("irradiationratio/add/", municipality=VIELHA, ratio="0.9")
    assert "ratio is 1" in administrator.save("irradiationratio/add/", municipality="35016", ratio="0.9")
    assert administrator.save("irradiationratio/add/", municipality="arrecife", ratio="0.9") == ""
    upload = SimpleUploadedFile("r.csv", "Municipio;Cociente\nYaiza;0,97\nArrecife;1,02\n".encode("cp1252"))
    assert "New: 1. Changed: 1." in administrator.post("irradiationratio/import/", {"file": upload})
    assert administrator.post("irradiationratio/import/", administrator.confirmation()) == ""
    assert [lookup.resolve_site(code).ratio for code in ("35034", ARRECIFE)] == [0.97, 1.02]
    assert Change.objects.count() == 4


def test_an_export_imports_unchanged(administrator):
    plan = plan_ratios(read_ratios(administrator.client.get("/admin/catalog/irradiationratio/export.csv").content))
    assert (plan.changes, plan.unchanged) == ([], 8042)


def test_a_files_faults_are_named_by_row():
    with pytest.raises(InvalidInputError) as caught:
        read_ratios(b"ine_code,ratio_to_capital\n25243,79\n99999,1\n28079,0.9\n1001,0.9\n01001,0.9\n")
    assert [problem.path[:5] for problem in caught.value.problems] == ["Row 2", "Row 3", "Row 4", "Row 6"]
