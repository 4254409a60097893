import json
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from cheq.paths import FIXTURES_DIR
from solarcore.assessment import run_method
from solarcore.climate.types import MonthlyClimate
from solarcore.components.collector import Collector
from solarcore.methods.correlation import removal_factor
from tests.solarcore.projects import BURGOS, FLATS, HOUSE, MADRID, SEVILLE, changed, prepared


def test_the_published_case_through_the_whole_calculation():
    """The example's fixed factors become a plant: its modifier goes into η0, and its 0.95 sizes the exchanger."""
    case = json.loads((FIXTURES_DIR / "validation" / "fchart-case.json").read_text("utf-8"))
    climate = MonthlyClimate(
        ghi_kwh_m2_day=MADRID.climate.ghi_kwh_m2_day,
        t_ambient_c=tuple(case["t_ambient_c"]),
        t_mains_c=tuple(case["t_mains_c"]),
    )
    site = replace(MADRID, climate=climate, tilted_kwh_m2_day=tuple(case["h_tilted_kwh_m2_day"]))
    collector = Collector(area_m2=2.4, eta0=0.67 * 0.95, a1=3.14, iam50=1.0)
    spec = changed(
        HOUSE, collector=collector, storage__volume_l=120, primary__pipe_length_m=0, distribution__branch_loss=0
    )

    def project(ua_w_k):
        return prepared(spec, site, primary__exchanger_w_k=ua_w_k)

    published = project(brentq(lambda ua: removal_factor(project(ua).plant, np.array(2.4), 3.14) - 0.95, 10, 1e4))
    result, net_kwh = run_method(published, "fchart"), np.array(published.load.net_kwh)
    assert result.potential_kwh / net_kwh == pytest.approx(case["f"], abs=0.01)
    assert result.solar_kwh / net_kwh == pytest.approx(np.minimum(case["f"], 1), abs=0.01)


@pytest.mark.parametrize(("l_m2", "certifies"), [(37.4, False), (37.5, True), (300, True), (300.1, False)])
def test_it_certifies_only_within_its_own_storage_range(l_m2, certifies):
    assert run_method(prepared(FLATS, storage__volume_l=l_m2 * 36.8), "fchart").can_certify is certifies


@pytest.mark.parametrize("system", ["dwelling_tanks", "dwelling_exchangers", "dwelling_backup", "central"])
@pytest.mark.parametrize("site", [SEVILLE, BURGOS])
def test_it_is_no_way_round_the_distribution_losses(system, site):
    """Up to a little past the highest minimum, f-chart is never more than a point above the simulation."""
    for collectors in (10, 20, 30):
        project = prepared(FLATS, site, system=system, field__collectors=collectors)
        assert run_method(project, "fchart").solar_fraction < run_method(project, "hourly").solar_fraction + 0.01


def test_large_losses_behind_the_backup_are_said_to_be_uncredited():
    project = prepared(FLATS)
    (notice,) = (note for note in run_method(project, "fchart").warnings if note.code == "fchart_backup_losses")
    losses_kwh = (
        sum(project.load.branch_loss_kwh)
        + sum(project.load.backup_tank_loss_kwh)
        + sum(project.load.recirculation_loss_kwh)
    )
    assert notice.values["share"] == pytest.approx(losses_kwh / sum(project.load.gross_kwh))
    assert all(note.code != "fchart_backup_losses" for note in run_method(prepared(HOUSE), "fchart").warnings)


@pytest.mark.parametrize(("system", "said"), [("dwelling_tanks", True), ("dwelling_backup", True), ("central", False)])
def test_cautious_losses_on_the_way_to_the_dwellings_are_said(system, said):
    warnings = run_method(prepared(FLATS, system=system), "fchart").warnings
    assert any(note.code == "fchart_solar_side_losses" for note in warnings) == said
