"""The words of each line of a list of materials."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from cheq.projects.presentation.plant import plane_name
from cheq.quotes.schema import CARRIERS, PLACE_NAMES
from cheq.ui.numbers import format_number
from solarcore._takeoff.materials import Item
from solarcore.sizing.tanks import TANK_SIZES_L

_DESCRIPTIONS = {
    "collector": gettext_lazy("Solar collector of %(size)s m² gross"),
    "kit": gettext_lazy("Thermosiphon kit of %(size)s m² gross and %(litres)s l, with its frame and safety valves"),
    "battery_valves": gettext_lazy("Shut-off and balancing valves and air vent, for one battery"),
    "coil_tank": gettext_lazy("Solar tank of %(size)s l, with a coil of at least %(coil)s m²"),
    "tank": gettext_lazy("Solar tank of %(size)s l"),
    "plates": gettext_lazy("Plate exchanger of %(size)s kW"),
    "pipe": gettext_lazy("%(place)s: copper, Ø %(size)s mm, with fittings"),
    "insulation": gettext_lazy("Insulation, %(wall)s mm thick, for pipe of Ø %(pipe)s mm"),
    "fluid": gettext_lazy("Solar fluid with %(glycol)s %% propylene glycol"),
    "vessel": gettext_lazy("Solar expansion vessel of %(size)s l, for %(cold)s bar cold"),
    "pump_group": gettext_lazy("Solar pump group for %(size)s m³/h at %(head)s m of head"),
    "pump": gettext_lazy("%(place)s for %(size)s m³/h at about %(head)s m of head"),
    "safety_group": gettext_lazy("Safety valve of %(size)s bar, with gauge and filling valves"),
    "dwelling_exchanger": gettext_lazy("Exchanger of %(size)s kW for one dwelling"),
    "pool_exchanger": gettext_lazy("Pool exchanger of %(size)s kW, with its diverting valve"),
    "mixing_valve": gettext_lazy("Thermostatic mixing valve"),
    "controller": gettext_lazy("Differential controller with its sensors"),
    "heat_meter": gettext_lazy("Heat meter for %(size)s m³/h"),
    "connections": gettext_lazy("Water connections, valves and sundries"),
    "dissipator": gettext_lazy("Heat dissipator of %(size)s kW, with its diverting valve"),
    "cover": gettext_lazy("Summer cover for one collector"),
    "diverter": gettext_lazy("Three-way valve to divert surplus heat"),
    "drainback": gettext_lazy("Drain-back vessel of %(size)s l"),
    "compact_heat_pump": gettext_lazy("Heat pump water heater of about %(size)s l"),
    "combined_heat_pump": gettext_lazy("Heat pump for heating and hot water, with a tank of about %(size)s l"),
    "heat_pump": gettext_lazy("Heat pump for hot water, of about %(size)s kW"),
    "pool_heat_pump": gettext_lazy("Pool heat pump of about %(size)s kW"),
    "electric_heater": gettext_lazy("Electric water heater of %(size)s l"),
    "resistance": gettext_lazy("Electric heating element of about %(size)s kW"),
    "substation": gettext_lazy("District heating substation of about %(size)s kW"),
    "boiler": gettext_lazy("Boiler of about %(size)s kW: %(fuel)s"),
    "biomass_boiler": gettext_lazy("Boiler of about %(size)s kW, with hopper and flue: %(fuel)s"),
    "generator_tank": gettext_lazy("Hot water tank of about %(size)s l"),
    "heat_recovery": gettext_lazy("Heat recovery unit"),
    "panel": gettext_lazy("Photovoltaic panel of %(size)s Wp"),
    "pv_supply": gettext_lazy("Photovoltaic panels that give hot water %(size)s kWh a year"),
    "panel_frame": gettext_lazy("Mounting for one photovoltaic panel"),
    "inverter": gettext_lazy("Inverter for %(size)s kWp, with cable and protections"),
    "labour": gettext_lazy("Fitting, testing and commissioning"),
}


def describe(item: Item) -> str:
    figures = {"size": item.size, **item.figures}
    words = {name: value if isinstance(value, str) else format_number(value, None) for name, value in figures.items()}
    words["place"] = str(PLACE_NAMES[item.place])
    if "estimated" in words:
        words["size"] = _("about %(size)s") % {"size": format_number(item.size, 1)}
    if "fuel" in words:
        words["fuel"] = carrier(words["fuel"])
    if item.place == "generator_connections":
        text = _("The generator's water connections, valves and sundries")
    elif item.kind == "frame":
        text = ngettext(
            "Frame at %(tilt)s° for a row of %(size)s collector",
            "Frame at %(tilt)s° for a row of %(size)s collectors",
            int(item.size),
        )
    elif item.kind == "roof_frame":
        text = ngettext(
            "Roof fixings for a row of %(size)s collector",
            "Roof fixings for a row of %(size)s collectors",
            int(item.size),
        )
    elif "controller" in words:
        text = _("Inverter or heater controller for %(size)s kWp, with cable and protections")
    elif item.kind == "heat_pump" and "fuel" in words:
        text = _("Gas-driven heat pump for hot water, of about %(size)s kW")
    else:
        text = str(_DESCRIPTIONS[item.kind])
    if "resistance" in words:
        text += " " + _("(with its electric resistance)")
    if is_outsize(item):
        words["most"] = format_number(TANK_SIZES_L[-1])
        text += " " + _("(the usual sizes end at %(most)s l)")
    plane = plane_name(int(item.figures["plane"])) if "plane" in words else ""
    return ": ".join(filter(None, [plane, text % words, words.get("name")]))


def is_outsize(item: Item) -> bool:
    return item.kind in ("coil_tank", "tank", "generator_tank") and item.size > TANK_SIZES_L[-1]


def carrier(kind: str) -> str:
    """Within a sentence, and often within brackets."""
    name = str(CARRIERS[kind]).partition(" (")[0]  # type: ignore[index]
    return name if name[:2].isupper() else name[0].lower() + name[1:]
