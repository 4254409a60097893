"""Slips that would turn NO CUMPLE into CUMPLE are refused, read strictly or named."""

from dataclasses import replace

import pytest

from solarcore.climate.types import Obstacle
from solarcore.findings import InputError
from solarcore.he4.doubts import plant_doubts, site_doubts
from solarcore.spec import METASOL_NUMBER, BackupSpec, DemandSpec, GeneratorSpec, Use
from tests.solarcore.projects import FLATS, HOUSE, POOL, SEVILLE, assessed, check, codes, prepared

HOTEL = DemandSpec(uses=(Use(use="hotel_4", persons=45),))
SUMMER = (0.3, 0.3, 0.3, 1, 1, 1, 1, 1, 1, 0.3, 0.3, 0.3)


@pytest.mark.parametrize("system", METASOL_NUMBER)
@pytest.mark.parametrize("kind", ["natural_gas", "electricity"])
@pytest.mark.parametrize("spec", [HOUSE, FLATS])
def test_a_plant_sized_by_rule_raises_no_doubt(spec, system, kind):
    pool = POOL if system == "central_pool" else None
    assert not list(plant_doubts(prepared(spec, system=system, pool=pool, backup__kind=kind)))


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"distribution__hours_day": 0}, "brief_recirculation"),
        ({"distribution__pipe_length_m": 30}, "short_loop"),
        ({"distribution__pipe_diameter_mm": 8, "distribution__insulation_mm": 150}, "low_pipe_loss"),
        ({"distribution__pipe_diameter_mm": 8}, "low_pipe_loss"),
        ({"distribution__insulation_mm": 150}, "low_pipe_loss"),
        ({"primary__pipe_diameter_mm": 10, "primary__insulation_mm": 120}, "low_pipe_loss"),
        ({"backup": BackupSpec(kind="electricity", efficiency=1.1)}, "efficiency_above_one"),
        ({"backup": BackupSpec(kind="district", renewable_share=0.5, efficiency=1.05)}, "efficiency_above_one"),
        (
            {"backup": BackupSpec(share=0.5, second=GeneratorSpec(kind="electricity", efficiency=1.01))},
            "efficiency_above_one",
        ),
        ({"system": "external_exchanger", "demand": HOTEL, "distribution__pipe_length_m": 0}, "no_distribution_loop"),
        ({"system": "dwelling_tanks", "backup__tank_volume_l": 80}, "small_backup_tanks"),
        ({"system": "dwelling_backup", "backup__kind": "electricity", "backup__tank_ua_w_k": 1.4}, "low_backup_loss"),
        ({"system": "dwelling_tanks", "storage__ua_w_k": 1.8}, "low_storage_loss"),
        ({"backup": BackupSpec(waste_heat_kwh_year=2e4, waste_heat_source="engine")}, "waste_heat_without_engine"),
    ],
)
def test_a_favourable_slip_is_named(changes, code):
    assert codes(plant_doubts(prepared(FLATS, **changes))) == {code}
    assert code in codes(assessed(FLATS, **changes).notices)


@pytest.mark.parametrize(
    "changes",
    [
        {"distribution__pipe_diameter_mm": 15, "distribution__insulation_mm": 40},
        {"primary__pipe_diameter_mm": 12, "primary__insulation_mm": 50},
        {"backup": BackupSpec(efficiency=1.05)},
        {"backup": BackupSpec(kind="electricity", efficiency=1.0)},
    ],
)
def test_well_lagged_pipes_and_a_condensing_boiler_raise_no_doubt(changes):
    assert not list(plant_doubts(prepared(FLATS, **changes)))


def test_a_loop_that_is_described_and_not_counted_is_asked_for_its_length():
    assert codes(plant_doubts(prepared(HOUSE, distribution__hours_day=16))) == {"loop_without_length"}
    for length_m in (0, 20):
        assert not list(plant_doubts(prepared(HOUSE, distribution__hours_day=16, distribution__pipe_length_m=length_m)))


def test_a_climate_much_kinder_than_the_datasets_is_named():
    def doubts(town_altitude_m=11, tilted=None, **climate):
        site = replace(SEVILLE, climate=replace(SEVILLE.climate, **climate), tilted_kwh_m2_day=tilted)
        return codes(site_doubts(site, SEVILLE, town_altitude_m, (40, 0)))

    assert doubts() == doubts(t_mains_c=(10.0,) * 12) == doubts(tilted=(6.0,) * 12) == set()
    assert doubts(town_altitude_m=1131) == {"low_altitude"}
    assert doubts(t_mains_c=(25.0,) * 12, t_ambient_c=(25.0,) * 12) == {"warm_mains", "warm_air"}
    assert doubts(tilted=(7.0,) * 12) == doubts(ghi_kwh_m2_day=(6.2,) * 12) == {"high_irradiation"}


@pytest.mark.parametrize(("tilt_deg", "limit"), [(0, 0.1), (4.9, 0.1), (5, 0.2)])  # HE4 2013, table 2.3.
def test_superposition_is_never_horizontal(tilt_deg, limit):
    found = assessed(HOUSE, regulation="he4-2013", field__mounting="superposition", field__tilt_deg=tilt_deg)
    orientation = check(found.verdict, "orientation_loss")
    assert (orientation.values["limit"], orientation.status) == (limit, "pass" if limit == 0.2 else "fail")
    assert ("horizontal_not_superposed" in codes(found.notices)) == (limit == 0.1)


@pytest.mark.parametrize(("occupancy", "status"), [(None, "fail"), ((1, 1, 1, *[0.5] * 9), "fail"), (SUMMER, "pass")])
def test_summer_use_relaxes_the_tilt_only_if_the_occupancy_shows_it(occupancy, status):
    changes = {"field__season": "summer", "field__tilt_deg": 5, "demand__occupancy": occupancy}
    found = assessed(HOUSE, regulation="he4-2013", **changes)
    assert check(found.verdict, "orientation_loss").status == status
    assert ("season_not_shown" in codes(found.notices)) == (status == "fail")


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"backup": BackupSpec(kind="heat_pump", drive="thermal", scop_dhw=2.2)}, "backup.scop_dhw"),
        (
            {"demand": HOTEL, "backup": BackupSpec(waste_heat_kwh_year=30_000, extracted_heat_kwh_year=1000)},
            "backup.waste_heat_kwh_year",
        ),
        ({"field__skyline": ((0, 40),)}, "field.skyline"),
        (
            {"field__obstacles": (Obstacle(azimuth_from_deg=10, azimuth_to_deg=10, distance_m=5, height_m=9),)},
            "field.obstacles.0.azimuth_to_deg",
        ),
        ({"system": "thermosiphon", "method": "hourly", "field__overheating": "drainback"}, "field.overheating"),
    ],
)
def test_what_cannot_be_is_refused_at_its_field(changes, path):
    with pytest.raises(InputError) as refusal:
        prepared(HOUSE, **changes)
    assert refusal.value.path == path
