"""The one-click examples, what a new study starts from, and the sample files."""

import math
from typing import Any

from django.utils.translation import gettext as _

from cheq.schema.drafts import Draft
from solarcore.components.collector import Collector
from solarcore.lab.measurements import simulate_test

_TUBE = {"diameter_mm": 10.0, "wall_mm": 0.5}
_CORRUGATION = {"top_width_mm": 60.0, "bottom_width_mm": 50.0, "depth_mm": 5.0, "wall_mm": 1.0}
_RIVALS = [{"catalog": "junkers-bosch-so5000tfh-fkc-2w"}, {"catalog": "viessmann-vitosol-200-fm-sv2f"}]
_HEATER = {"length_m": 1.0, "width_m": 0.7, "channel_depth_m": 0.04, "channel_flow_kg_s": 0.045}
_SELECTIVE = Collector(area_m2=2.0, eta0=0.78, a1=3.6, a2=0.014)
_BLACK = Collector(area_m2=2.0, eta0=0.80, a1=5.4, a2=0.018)


def new_absorber() -> Draft:
    sizes = {"length_m": 2.0, "width_m": 1.0, "ducts": 10, "plate_thickness_mm": 0.5}
    shapes = {"shape": "tube_under", "tube": dict(_TUBE), "corrugation": dict(_CORRUGATION)}
    return {**sizes, **shapes, "duct": {"metal": "copper"}, "tau_alpha": 0.85, "plate_emittance": 0.1}


def tube_and_fin() -> Draft:
    design = {key: value for key, value in new_absorber().items() if key != "corrugation"}
    day = {"site": {"municipality": "28079"}, "month": 3}
    return {**design, **day, "name": _("Absorber of copper tubes under an aluminium plate"), "compare": _RIVALS}


def corrugated() -> Draft:
    """The paper's tables, with the losses that its curve leaves out. The duct's sizes and emittance are assumed."""
    alloy = {"metal": "aluminium", "conductivity_w_mk": 160}
    return {
        "name": _("Corrugated aluminium absorber"),
        "shape": "corrugated",
        "length_m": 1,
        "width_m": 1,
        "ducts": 11,
        "plate_thickness_mm": 1,
        "corrugation": _CORRUGATION,
        "plate": alloy,
        "duct": alloy,
        "tau_alpha": 0.874,
        "plate_emittance": 0.05,
        "insulation_thickness_mm": 30,
        "insulation_conductivity_w_mk": 0.07,
        "flow_kg_s": 0.01,
        "site": {"municipality": "27028"},
        "month": 9,
        "compare": _RIVALS,
    }


def new_air_heater() -> Draft:
    return {**_HEATER, "absorber": {"coating": "selective"}, "irradiance_w_m2": 800.0, "ambient_c": 20.0}


def two_air_heaters() -> Draft:
    return {
        **_HEATER,
        "name": _("Two air heaters in Seville: flat selective and corrugated black"),
        "absorber": {"coating": "selective"},
        "second": {"plates": "corrugated", "absorber": {"coating": "black"}},
        "site": {"municipality": "41091"},
        "month": 5,
    }


def _simulated_points(collector: Collector, seed: int) -> list[dict[str, float]]:
    readings = simulate_test(collector, seed=seed)
    columns = [values.round(digits).tolist() for values, digits in zip(readings.values(), (1, 2, 2, 2, 5), strict=True)]
    return [dict(zip(readings, row, strict=True)) for row in zip(*columns, strict=True)]


def simulated_tests() -> Draft:
    tests = {"first": (_("Selective"), _SELECTIVE, 1), "second": (_("Black paint"), _BLACK, 2)}
    return {"name": _("Selective and black-painted collectors, with simulated test data")} | {
        key: {"name": name, "area_m2": truth.area_m2, "simulated": True, "points": _simulated_points(truth, seed)}
        for key, (name, truth, seed) in tests.items()
    }


def sample_table(name: str) -> tuple[str, list[str], list[list[Any]]]:
    """The file name, headings and rows of the sample ``day`` or ``points``."""
    sun, air = _("Irradiance (W/m²)"), _("Air (°C)")
    if name == "points":
        headings = [sun, air, _("Inlet (°C)"), _("Outlet (°C)"), _("Flow (kg/s)")]
        return _("simulated points 2 m2"), headings, [list(row.values()) for row in _simulated_points(_SELECTIVE, 1)]
    rows = []
    for quarter in range(24, 73):
        hour = quarter / 4
        cloud = 0.35 if 14 <= hour <= 14.5 else 1
        irradiance = round(950 * cloud * math.sin(math.pi * (hour - 6) / 12))
        rows.append([f"{int(hour):02}:{15 * (quarter % 4):02}", irradiance, round(27 - (hour - 15) ** 2 / 8, 1)])
    return _("simulated day"), [_("Hour"), sun, air], rows
