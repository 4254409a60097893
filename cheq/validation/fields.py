"""The tables of Martínez-Rodríguez, Fuentes-Silva, Lizárraga-Morazán and Picón-Núñez, Energies 12 (2019) 570.

Table 2 is no independent check: the plate's emittance and h_cw are fitted to it. The other tables need no model of
the collector, because they start from the paper's own mean temperatures and windows.
"""

from collections.abc import Iterator

from cheq.validation import Case
from solarcore.fields.flat_plate import PAPER_PLATE
from solarcore.fields.line import Line
from solarcore.fields.search import lines_in_parallel
from solarcore.fields.spec import water_heat_kwh
from solarcore.units import MJ_PER_KWH

_PAPER = "Martínez-Rodríguez et al. 2019"
IRRADIANCES_W_M2 = (500, 700, 900)
TABLE_2 = {
    4: ((5, 42.25), (9, 68.22), (12, 93.03)),
    3: ((9, 55.35), (13, 81.12), (15, 102.46)),
    2: ((15, 69.03), (18, 92.25), (19, 111.60)),
    1: ((23, 79.70), (26, 102.49), (27, 122.12)),
    0.7: ((28, 83.60), (29, 104.79), (30, 124.37)),
    0.5: ((32, 85.75), (33, 107.03), (34, 126.51)),
    0.3: ((38, 87.90), (39, 109.17), (39, 128.21)),
    0.2: ((43, 89.02), (43, 110.06), (43, 129.08)),
    0.1: ((51, 90.07), (51, 111.10), (50, 129.96)),
    0.05: ((59, 90.60), (58, 111.55), (56, 130.35)),
    0.0001: ((132, 91.15), (125, 112.04), (118, 130.82)),
}
"""By least rise in K: the count and the outlet temperature at each irradiance."""

MAKEUP_C = 19.0
CANNERY_KWH, DAIRY_KWH = 5910 / MJ_PER_KWH, 15_850 / MJ_PER_KWH
_FLOWS = {
    "0.05 kg/s": (0.05, 195, 103.18),
    "0.067 kg/s": (0.067, 195, 97.85),
    "0.075 kg/s": (0.075, 195, 95.72),
}
_SEASONS = {
    "spring": (0.075, 270, 100.95),
    "summer": (0.075, 345, 107.90),
    "autumn": (0.075, 240, 105.04),
    "winter": (0.075, 195, 95.72),
}
"""Flow in kg/s, window in minutes and mean outlet temperature."""
_LINES = {
    6: (CANNERY_KWH, _FLOWS, (29, 23, 21)),
    7: (CANNERY_KWH, _SEASONS, (15, 11, 16, 21)),
    9: (DAIRY_KWH, _FLOWS, (77, 62, 57)),
    10: (DAIRY_KWH, _SEASONS, (39, 28, 41, 57)),
}
_SURPLUS_PERCENT = {
    8: (CANNERY_KWH, 21, {"spring": 47.94, "summer": 105.07, "autumn": 38.08}),
    11: (DAIRY_KWH, 57, {"spring": 49.73, "summer": 107.54, "autumn": 39.74}),
}


def table_2_line(irradiance_w_m2: float) -> Line:
    """In the conditions of Table 1."""
    return Line(collector=PAPER_PLATE, flow_kg_s=0.03, inlet_c=20, irradiance_w_m2=irradiance_w_m2, ambient_c=17)


def _table_2() -> Iterator[Case]:
    source = f"{_PAPER}, Table 2 (emittance and h_cw fitted to it)"
    for rise_k, columns in TABLE_2.items():
        for irradiance, (count, outlet_c) in zip(IRRADIANCES_W_M2, columns, strict=True):
            line, name = table_2_line(irradiance), f"{irradiance} W/m², ΔTmin {rise_k:g} K"
            got_c = line.temperatures_c(count)[-1]
            yield Case(source, f"{name}: °C after the table's {count} collectors", outlet_c, got_c, 1.5)
            if rise_k >= 0.1:
                yield Case(source, f"{name}: collectors in series", count, line.count_for_rise(rise_k), 1)


def cases() -> Iterator[Case]:
    yield from _table_2()
    for table, (duty_kwh, rows, counts) in _LINES.items():
        for (name, (flow_kg_s, minutes, mean_c)), count in zip(rows.items(), counts, strict=True):
            misprint = " (printed as 14, but its 345 collectors are 15)" if (table, name) == (7, "spring") else ""
            got = int(lines_in_parallel(duty_kwh, flow_kg_s, mean_c - MAKEUP_C, minutes / 60))
            yield Case(
                f"{_PAPER}, Table {table}",
                f"{name}: lines in parallel{misprint}",
                count,
                got,
                0,
                independent=not misprint,
            )
    for table, (duty_kwh, lines, surpluses) in _SURPLUS_PERCENT.items():
        for name, percent in surpluses.items():
            flow_kg_s, minutes, mean_c = _SEASONS[name]
            surplus = water_heat_kwh(lines * flow_kg_s, mean_c - MAKEUP_C, minutes / 60) / duty_kwh - 1
            # The cannery's duty is printed to three figures, which leaves 0.17 points in summer.
            yield Case(
                f"{_PAPER}, Table {table}", f"{name}: % of surplus heat", percent, 100 * surplus, 0.2, independent=True
            )
