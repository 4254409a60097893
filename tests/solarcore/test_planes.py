"""Several planes, rows that shade each other, and thermosiphon kits."""

from dataclasses import replace

import numpy as np
import pytest

from solarcore._takeoff.layout import layouts
from solarcore.climate.resource import weather_year
from solarcore.findings import InputError
from solarcore.spec import DemandSpec, PlaneSpec, StorageSpec
from tests.solarcore.projects import FLATS, HOUSE, MADRID, assessed, changed, codes, prepared

METHODS = ["metasol", "fchart", "hourly"]
OPEN = changed(FLATS, field__shading_loss=0, field__azimuth_deg=0)


@pytest.mark.parametrize("method", METHODS)
def test_two_identical_halves_equal_one_field(method):
    spec = changed(FLATS, method=method, field__skyline=((-60, 15), (20, 25)))
    half = PlaneSpec(collectors=8, azimuth_deg=-10, shading_loss=0.02)
    one, two = assessed(spec), assessed(spec, field__collectors=8, field__other_planes=(half,))
    assert two.result.solar_kwh == pytest.approx(one.result.solar_kwh, rel=1e-9)
    assert (two.plant.area_m2, two.resource.shading_loss) == pytest.approx(
        (one.plant.area_m2, one.resource.shading_loss)
    )


@pytest.mark.parametrize("method", METHODS)
def test_each_plane_has_its_own_light_and_their_order_is_nothing(method):
    def fraction(first_deg, second_deg, shade=0.0):
        other = PlaneSpec(collectors=8, azimuth_deg=second_deg, shading_loss=shade)
        changes = {"field__collectors": 8, "field__azimuth_deg": first_deg, "field__other_planes": (other,)}
        return assessed(OPEN, method=method, **changes).result.solar_fraction

    assert fraction(-90, 90) == pytest.approx(fraction(90, -90))
    assert fraction(0, 0) > fraction(0, 90) > fraction(-90, 90) > fraction(-90, 90, shade=0.5)


def test_the_limits_on_losses_hold_for_each_plane():
    north = PlaneSpec(collectors=1, azimuth_deg=150)
    verdict = assessed(OPEN, regulation="he4-2013", field__other_planes=(north,)).verdict
    found = [(check.values["plane"], check.status) for check in verdict.checks if check.id == "orientation_loss"]
    assert (found, verdict.status) == ([(1, "pass"), (2, "fail")], "fails")


def test_the_users_own_irradiation_is_the_first_planes_alone():
    site = replace(MADRID, tilted_kwh_m2_day=(6.0,) * 12)
    first, second = prepared(OPEN, site, field__other_planes=(PlaneSpec(collectors=4),)).planes
    assert first.irradiation_kwh_m2 == pytest.approx(6 * 365)
    assert second.irradiation_kwh_m2 == prepared(OPEN, MADRID).planes[0].irradiation_kwh_m2


def test_rows_shade_each_other_less_as_they_stand_further_apart():
    losses = [
        prepared(OPEN, field__rows=4, field__row_spacing_m=metres).resource.shading_loss for metres in (1.7, 2.5, 5, 90)
    ]
    assert losses == sorted(losses, reverse=True)
    assert losses[0] > 0.15
    assert losses[-1] < 0.005
    assert prepared(OPEN, field__rows=1, field__row_spacing_m=1.7).resource.shading_loss == 0
    assert prepared(OPEN, field__rows=4, field__mounting="superposition").resource.shading_loss == 0
    assert 0 < prepared(OPEN, field__rows=4).resource.shading_loss < 0.05


def test_the_rows_beam_is_pvlibs():
    from pvlib.shading import shaded_fraction1d

    year, whole = weather_year(MADRID), prepared(OPEN, MADRID).resource.plane.beam_w_m2
    rows = prepared(OPEN, MADRID, field__rows=2, field__row_spacing_m=3.0).resource.plane.beam_w_m2
    shaded = shaded_fraction1d(year.sun_zenith_deg, 180 + year.sun_azimuth_deg, 90, 40, collector_width=2.1, pitch=3.0)
    assert rows == pytest.approx(whole * (1 - np.nan_to_num(shaded) / 2), abs=0.01)


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"field__row_spacing_m": 1.0}, "field.row_spacing_m"),
        ({"field__other_planes": (PlaneSpec(collectors=2),) * 4}, "field.other_planes"),
        ({"field__other_planes": (PlaneSpec(collectors=0),)}, "field.other_planes.0.collectors"),
        ({"field__other_planes": (PlaneSpec(collectors=2, tilt_deg=91),)}, "field.other_planes.0.tilt_deg"),
        ({"field__in_series": 2, "field__other_planes": (PlaneSpec(collectors=3),)}, "field.other_planes.0.collectors"),
    ],
)
def test_an_impossible_layout_is_refused_at_its_field(changes, path):
    with pytest.raises(InputError) as refusal:
        prepared(OPEN, **changes)
    assert refusal.value.path == path


def test_three_kits_serve_three_times_the_demand_as_one_serves_its_own():
    def fraction(kits):
        spec = changed(HOUSE, system="thermosiphon", method="auto", demand=DemandSpec(other_l_day=150 * kits))
        storage = StorageSpec(volume_l=200 * kits, tanks=kits)
        return assessed(spec, storage=storage, field__collectors=kits).result.solar_fraction

    assert fraction(3) == pytest.approx(fraction(1), abs=1e-6)


def test_blank_rows_are_the_ones_that_are_drawn_if_the_project_says_so_and_else_are_asked_for():
    spec = changed(OPEN, field__collectors=40)
    bare, laid = (assessed(spec, field__lay_out_rows=flag) for flag in (False, True))
    (drawn,) = layouts(laid)
    stated = assessed(spec, field__rows=len(drawn.rows), field__row_spacing_m=drawn.spacing_m)
    assert laid.result.solar_kwh == stated.result.solar_kwh
    assert (len(drawn.rows), drawn.proposed, bare.resource.shading_loss) == (4, False, 0)
    assert ["rows_unstated" in codes(one.notices) for one in (bare, laid, stated)] == [True, False, False]
    assert prepared(OPEN, field__lay_out_rows=True, field__collectors=10).resource.shading_loss == 0
