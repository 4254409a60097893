from dataclasses import replace

import numpy as np
import pytest

from solarcore.assessment import judge, run_method
from solarcore.he4.band import band_warnings
from solarcore.methods.metasol_band import limits
from solarcore.methods.result import Band, MethodResult
from solarcore.spec import METASOL_NUMBER, BackupSpec, DemandSpec, Dwellings, Use
from tests.solarcore.projects import FLATS, HOUSE, MADRID, POOL, assessed, changed, codes, prepared

WITH_POOL = changed(FLATS, system="central_pool", pool=POOL)


def warned(fraction, low, high, spec=FLATS, pool=None, can_certify=True, **changes):
    """The warnings for a result with these solar fractions. The minimum is 60 %, and the pool's 70 %."""
    project = prepared(spec, **changes)
    solar_kwh = tuple(fraction * np.array(project.load.gross_kwh))
    result = MethodResult(
        solar_kwh=solar_kwh,
        solar_fraction=fraction,
        potential_kwh=solar_kwh,
        band=Band(low=low, high=high),
        can_certify=can_certify,
    )
    if pool:
        pool_kwh = tuple(pool[0] * np.array(project.pool_demand_kwh))
        result = replace(result, pool_solar_kwh=pool_kwh, pool_band=Band(low=pool[1], high=pool[2]))
    return list(band_warnings(project, result, judge(project, "metasol", result)))


@pytest.mark.parametrize(
    ("fractions", "expected"),
    [
        ((0.62, 0.55, 0.66), {"minimum_inside_band"}),
        ((0.50, 0.55, 0.66), {"minimum_inside_band"}),
        ((0.55, 0.50, 0.60), {"minimum_inside_band"}),
        ((0.65, 0.60, 0.70), set()),
        ((0.55, 0.50, 0.59), set()),
        ((0.61, 0.50, 0.59), {"minimum_above_band"}),
    ],
)
def test_the_minimum_against_the_band(fractions, expected):
    assert codes(warned(*fractions)) == expected


def test_the_backups_renewable_heat_moves_the_band():
    """With half of the rest renewable, 15 % of sun counts as 57.5 % and 25 % as 62.5 %."""
    district = BackupSpec(kind="district", renewable_share=0.5)
    (notice,) = warned(0.22, 0.15, 0.25, backup=district)
    assert (notice.values["low"], notice.values["high"]) == pytest.approx((0.575, 0.625))
    assert warned(0.62, 0.55, 0.66, backup=district) == []
    (notice,) = warned(0.9, 0.8, 1.0, WITH_POOL, (0.42, 0.35, 0.45), backup=district)
    assert (notice.values["demand"], notice.values["low"]) == ("pool", pytest.approx(0.675))


def test_hot_water_and_pool_are_warned_of_apart():
    notices = warned(0.62, 0.55, 0.66, WITH_POOL, (0.68, 0.64, 0.73))
    assert [notice.values["demand"] for notice in notices] == ["hot_water", "pool"]


def test_no_warning_where_the_figure_decides_nothing():
    assert warned(0.62, 0.55, 0.66, can_certify=False) == []
    assert warned(0.62, 0.55, 0.66, demand=DemandSpec(uses=(Use(use="office", persons=5),))) == []


@pytest.mark.parametrize("system", METASOL_NUMBER)
def test_an_ordinary_plant_has_a_band_to_rely_on(system):
    project = prepared(FLATS, MADRID, system=system, pool=POOL if system == "central_pool" else None)
    if system in ("coil_tank", "external_exchanger"):
        project = prepared(HOUSE, MADRID, system=system, demand__other_l_day=100, storage__volume_l=None)
    band = run_method(project, "metasol").band
    assert band.outside == ()
    assert band.low < run_method(project, "hourly").solar_fraction < band.high


@pytest.mark.parametrize(("use", "persons"), [("hotel_4", 80), ("residence", 100), ("gym", 200)])
def test_a_blank_loop_is_one_that_the_campaign_tried(use, persons):
    project = prepared(FLATS, MADRID, demand=DemandSpec(uses=(Use(use=use, persons=persons),)), field__collectors=30)
    result = run_method(project, "metasol")
    assert result.band.outside == ()
    assert "out_of_range_untried" not in codes(result.warnings)


@pytest.mark.parametrize(
    ("changes", "trait"),
    [
        ({"demand": DemandSpec(dwellings=(Dwellings(count=200, bedrooms=3),)), "field__collectors": 130}, "dwellings"),
        ({"collector__a1": 1.0}, "a1"),
        ({"collector__a2": 0.1}, "a2"),
        ({"storage__volume_l": 6000}, "storage_l_m2"),
        ({"storage__max_c": 60}, "storage_max_c"),
        ({"storage__ua_w_k": 60}, "excess_tank_loss"),
        ({"distribution__pipe_length_m": 0}, "loop_w_k"),
        ({"field__shading_loss": 0.7}, "absorbed_kwh_m2"),
    ],
)
def test_a_plant_unlike_the_campaigns_has_no_band_to_rely_on(changes, trait):
    band = assessed(FLATS, **changes).result.band
    assert trait in band.outside
    assert not band.reliable


def test_a_band_goes_to_zero_under_its_curves_and_is_held_over_them():
    curves = {"metasol": [0.2, 0.8], "low": [0.1, 0.7], "high": [0.3, 0.9]}
    low, high = limits(curves, [0, 0.1, 0.5, 1])
    assert [*low, *high] == pytest.approx([0, 0.05, 0.4, 0.7, 0, 0.15, 0.6, 0.9])
