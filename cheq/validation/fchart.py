"""f-chart against a published teaching example: a house in Alcalá de Henares, with f not capped at 1."""

import json
from collections.abc import Iterator

import numpy as np

from cheq.paths import FIXTURES_DIR
from cheq.validation import Case
from solarcore.he4.demand import net_demand_kwh
from solarcore.methods.fchart import fraction, reference_loss_kwh_per_w_k
from solarcore.units import DAYS_IN_MONTH

SOURCE = "f-chart worked example, Alcalá de Henares (github.com/luisandradep/EnergiasRenovables)"


def cases() -> Iterator[Case]:
    case = json.loads((FIXTURES_DIR / "validation" / "fchart-case.json").read_text("utf-8"))
    demand_kwh = np.array(net_demand_kwh((case["demand_l_day"],) * 12, case["t_mains_c"]))
    area_m2 = case["field_area_m2"] * case["exchanger_factor"]
    per_w_k = reference_loss_kwh_per_w_k(
        np.array(case["t_ambient_c"]),
        np.array(case["t_mains_c"]),
        case["storage_l"] / case["field_area_m2"],
        case["t_use_c"],
    )
    absorbed_kwh_m2 = case["eta0"] * case["iam_factor"] * np.multiply(case["h_tilted_kwh_m2_day"], DAYS_IN_MONTH)
    f = fraction(
        area_m2 * case["loss_coefficient_w_m2k"] * per_w_k / demand_kwh, area_m2 * absorbed_kwh_m2 / demand_kwh
    )
    for month, (expected, got) in enumerate(zip(case["f"], f, strict=True), 1):
        yield Case(SOURCE, f"solar fraction of month {month}", expected, float(got), 0.01, independent=True)
    yearly = float(np.average(f, weights=demand_kwh))
    yield Case(SOURCE, "solar fraction of the year", case["annual_fraction"], yearly, 0.01, independent=True)
