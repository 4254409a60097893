"""Money, and the indicative prices."""

import math
from decimal import ROUND_HALF_UP, Decimal

from solarcore._takeoff.materials import Item

INDICATIVE_EUR: dict[str, tuple[str, str]] = {
    "collector": ("60", "210"),  # m² of gross area
    "kit": ("550", "380"),  # m² of gross area
    "frame": ("50", "95"),  # collectors in the row
    "roof_frame": ("30", "70"),  # collectors in the row
    "battery_valves": ("110", "0"),
    "coil_tank": ("380", "2.4"),  # l
    "tank": ("450", "1.7"),  # l
    "plates": ("250", "14"),  # kW
    "pipe": ("-4", "0.8"),  # mm
    "insulation": ("-2", "0.13"),  # mm, over the insulation
    "fluid": ("4", "0"),
    "vessel": ("35", "1.6"),  # l
    "pump_group": ("360", "170"),  # m³/h
    "pump": ("260", "110"),  # m³/h
    "safety_group": ("70", "0"),
    "dwelling_exchanger": ("280", "4"),  # kW
    "pool_exchanger": ("500", "16"),  # kW
    "mixing_valve": ("85", "500"),  # 1 for a large consumer's
    "controller": ("40", "160"),  # pumps
    "heat_meter": ("280", "50"),  # m³/h
    "connections": ("120", "0"),
    "dissipator": ("500", "28"),  # kW
    "cover": ("45", "0"),
    "diverter": ("260", "0"),
    "drainback": ("300", "4"),  # l
    "compact_heat_pump": ("1000", "5"),  # l
    "combined_heat_pump": ("5500", "5"),  # l
    "heat_pump": ("3000", "480"),  # kW of heat
    "pool_heat_pump": ("1500", "260"),  # kW of heat
    "electric_heater": ("90", "2.2"),  # l
    "resistance": ("120", "30"),  # kW
    "substation": ("1200", "35"),  # kW
    "boiler": ("100", "65"),  # kW
    "biomass_boiler": ("2800", "170"),  # kW
    "generator_tank": ("380", "2.2"),  # l
    "heat_recovery": ("2500", "0"),
    "panel": ("10", "0.26"),  # Wp
    "pv_supply": ("450", "0.45"),  # kWh a year
    "panel_frame": ("55", "0"),
    "inverter": ("450", "190"),  # kWp
    "labour": ("35", "0"),
}
"""For each kind: euros for one, and more for each unit of its size. They are round indicative selling prices for Spain,
before VAT, of this program's own and from no survey or maker's list."""

ZERO = Decimal("0.00")


def cents(value: Decimal | float) -> Decimal:
    """Half a cent rounds away from zero, as on an invoice."""
    return Decimal(str(value)).quantize(ZERO, ROUND_HALF_UP) + 0


def indicative_eur(item: Item) -> Decimal:
    """Whole euros from ten up, so as to claim no precision."""
    base, slope = map(Decimal, INDICATIVE_EUR[item.kind])
    price = max(base + slope * Decimal(str(item.size)), Decimal(1))
    return cents(price.quantize(Decimal(1 if price >= 10 else "0.1"), ROUND_HALF_UP))


def product_of(item: Item) -> str:
    """What a firm's price is remembered for. A named model is one product, and anything else one for each size."""
    told = [str(item.figures[name]) for name in ("name", "fuel", "litres", "wall", "glycol") if item.figures.get(name)]
    size = math.ceil(item.size) if item.kind in ("pump_group", "pump") else item.size  # One pump serves many flows.
    return ":".join([item.kind, f"{size:g}", *told])[:300]
