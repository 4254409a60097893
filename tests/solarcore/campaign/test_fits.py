from dataclasses import replace

import numpy as np
import pytest

from cheq.campaign.cities import shipped_campaign
from solarcore.assessment import prepare
from solarcore.campaign import bands, fitting, readings, records
from solarcore.methods import metasol
from solarcore.methods.metasol_band import limits
from solarcore.methods.metasol_equation import PUBLISHED, gain
from solarcore.methods.own_equation import Form, hot_water_scale_kwh
from tests.solarcore.projects import FLATS, RULES, SEVILLE, changed

CAMPAIGN = shipped_campaign()


@pytest.fixture(scope="module")
def rows():
    return records.simulated(CAMPAIGN.plants("central", "fit", 0, 40), CAMPAIGN.rules)


def test_the_fit_recovers_the_published_coefficients_from_their_own_gains(rows):
    made = rows.copy()
    made["solar_kwh"] = gain(PUBLISHED["central"], records.variables(rows))
    assert fitting.fit_table_4("central", made) == pytest.approx(PUBLISHED["central"], rel=1e-5)


@pytest.mark.parametrize(("true", "found"), [(-0.05, -0.05), (0.05, 0.0)])
def test_the_own_fit_recovers_a_loss_and_refuses_one_that_helps(rows, true, found, monkeypatch):
    monkeypatch.setattr(fitting, "_BATCH", 7)
    form, made = Form(hot_water_scale_kwh, {"constant": (1, 0), "A1": (0, 0)}), rows.copy()
    made["solar_kwh"] = form.gain_kwh({"constant": [-0.2, -0.6], "A1": [true]}, records.variables(rows))
    assert fitting.fit_own(form, made, "solar_kwh")["A1"] == pytest.approx([found], abs=1e-4)


def test_promising_too_much_is_a_negative_residual(rows):
    """The paper's equation 1."""
    found = fitting.statistics(rows, rows["solar_kwh"], 1.1 * rows["solar_kwh"])
    assert list(found.percent.values()) == pytest.approx([-10] * len(found.percent))
    assert found.least_kwh == pytest.approx(-0.1 * rows["solar_kwh"].max())
    assert found.r2 == pytest.approx(1 - 0.01 * np.mean(rows["solar_kwh"] ** 2) / rows["solar_kwh"].var())


def test_a_band_finds_the_percentiles_of_a_known_scatter():
    """Evenly between 0.8 and 1.0 times the estimate, so from 0.81 to 0.99 for nine in ten."""
    generator = np.random.default_rng(0)
    estimated = generator.uniform(0.1, 0.9, 4000)
    low, high = limits(bands.fit_band(estimated, estimated * generator.uniform(0.8, 1, 4000)), [0.3, 0.7])
    assert [*low, *high] == pytest.approx([0.243, 0.567, 0.297, 0.693], abs=0.005)


@pytest.mark.parametrize("system", PUBLISHED)
@pytest.mark.parametrize("reading", ["chosen", "watts", "incident", "megajoules"])
def test_each_reading_is_the_equation_on_variables_in_its_units(system, reading):
    # A field small enough that no reading reaches the demand or the curve's peak in January.
    spec, units = changed(FLATS, system=system, field__collectors=9), readings.READINGS[reading]
    project = prepare(spec, SEVILLE, RULES["he4-2019"])
    given = project.plant, project.load, project.resource
    expected = gain(PUBLISHED[system], metasol.variables(*given, units)) / units.energy_per_kwh
    row = records.simulated([(replace(spec, method="hourly"), SEVILLE)], project.rules)
    assert readings.bare_kwh(system, row, units)[0] == pytest.approx(expected)
    guarded = readings.guarded_kwh(project, metasol.variables(*given), units)
    assert guarded[0] == pytest.approx(min(expected[0], row["F1"][0, 0]))
