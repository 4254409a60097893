"""The list of materials of a plant, from its parts and its generators. Sizes that no project states are estimates."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from solarcore._takeoff.layout import gross_is_known, houses, is_partly_new, layouts, new_collectors
from solarcore._takeoff.pumps import Duty, duties
from solarcore.design._building import largeness
from solarcore.design._hot_water import usual_tank_l
from solarcore.design._solar import MOST_IN_BATTERY
from solarcore.plant import Backup, Pipe
from solarcore.results import Assessment
from solarcore.sizing.roof import gross_area_m2
from solarcore.sizing.tanks import TANK_SIZES_L
from solarcore.units import DAYS_IN_MONTH, Monthly

FOSSIL = ("natural_gas", "lpg", "heating_oil", "coal")
USUAL_PANEL_W = 450.0
FRAME_TAGS = ("", "_short", "_shortest")

_WITH_ITS_TANK = ("compact_heat_pump", "combined_heat_pump", "electric_heater")
_SMALLEST_HEATER_L, _LEAST_OF_THE_ESTIMATE = 50, 0.75
_LARGEST_COMPACT_L = 500.0
"""Of a heat pump or an electric heater that is sold with its own tank."""
_HEAT_PUMP_HOURS, _BOILER_HOURS, _POOL_HOURS = 12.0, 6.0, 18.0
"""In which each gives the heat of a day in the heaviest month."""
_LEAST_BOILER_KW, _LEAST_BIOMASS_KW = 24.0, 12.0
_PEAK_KW_M2 = 0.7
_METERED_FROM_M2 = 20.0
_SPARE_FLUID = 1.1
_SETTING_UP_HOURS = 2.0
# Hours to fit one of each, and more for each unit of its size.
_HOURS = {
    **{"collector": (0.5, 0.4), "kit": (5.0, 0.5), "frame": (1.0, 0.4), "roof_frame": (1.0, 0.6), "pipe": (0.2, 0.004)},
    **dict.fromkeys(("coil_tank", "tank", "generator_tank"), (2.5, 0.002)),
    **dict.fromkeys(("plates", "pool_exchanger", "dissipator", "drainback", "dwelling_exchanger"), (3.0, 0.02)),
    **dict.fromkeys(("pump_group", "pump", "controller", "heat_meter", "diverter", "inverter"), (2.0, 0.0)),
    **dict.fromkeys(("battery_valves", "vessel", "mixing_valve", "safety_group", "cover"), (0.5, 0.0)),
    **dict.fromkeys(("heat_pump", "pool_heat_pump", "biomass_boiler", "substation"), (12.0, 0.4)),
    "combined_heat_pump": (16.0, 0.0),
    **{"compact_heat_pump": (4.0, 0.0), "electric_heater": (2.0, 0.0), "resistance": (2.0, 0.0), "panel": (1.2, 0.0)},
}


@dataclass(frozen=True, kw_only=True)
class Item:
    place: str
    """Its place in the plant, which stays when its size or its model changes."""
    kind: str
    quantity: float
    """Zero for what the plant needs and these works do not supply."""
    size: float = 0.0
    """What its price goes by, in a unit that its kind sets."""
    figures: dict[str, float | str] = field(default_factory=dict)
    """Whatever else describes it."""


def _item(kind: str, quantity: float, size: float = 0.0, place: str = "", **figures: float | str) -> Item:
    return Item(place=place or kind, kind=kind, quantity=quantity, size=round(size, 2), figures=figures)


def materials(found: Assessment, panel_w: float | None = None, names: tuple[str, ...] = ("", "")) -> tuple[Item, ...]:
    """``panel_w`` and the generators' ``names`` are what the project says of them, and no calculation needs."""
    parts, pumps = found.plant.parts, duties(found)
    solar = () if not new_collectors(found) else _pumped(found, pumps) if parts.pump else _kits(found)
    items = [*solar, *_generators(found, names), *_panels(found, panel_w)]
    hours = sum(
        one.quantity * (_HOURS[one.kind][0] + _HOURS[one.kind][1] * one.size) for one in items if one.kind in _HOURS
    )
    supplied = any(one.quantity for one in items)
    return *items, _item("labour", math.ceil(hours + _SETTING_UP_HOURS) if supplied else 0)


def _of_the_new(found: Assessment, whole: float) -> int:
    """The new collectors' share of what the whole field needs. The old ones have theirs."""
    return math.ceil(round(whole * new_collectors(found) / found.plant.collectors, 6))


def _in_new_dwellings(found: Assessment, whole: int) -> int:
    """Of what each dwelling has. Beside old collectors, the dwellings that drew the initial demand have theirs."""
    initial_l_day = found.spec.works.initial_l_day
    if not (is_partly_new(found) and initial_l_day):
        return _of_the_new(found, whole)
    return max(math.ceil(round(whole * (1 - initial_l_day / found.demand.litres_day_60c), 6)), 1)


def _gross(found: Assessment) -> dict[str, Any]:
    """The collector's name, and whether its gross area is an estimate."""
    collector = found.plant.collector
    return {"name": collector.name} | ({} if gross_is_known(collector) else {"estimated": 1})


def _pipe(found: Assessment, place: str, pipe: Pipe) -> Iterator[Item]:
    metres = _of_the_new(found, pipe.length_m)
    yield _item("pipe", metres, pipe.diameter_mm, f"{place}_pipe")
    if pipe.insulation_mm:
        outer_mm = pipe.diameter_mm + 2 * pipe.insulation_mm
        yield _item(
            "insulation", metres, outer_mm, f"{place}_insulation", pipe=pipe.diameter_mm, wall=pipe.insulation_mm
        )


def _fluid(found: Assessment) -> Item:
    """A pumped circuit is drained to be enlarged. A kit has a circuit of its own."""
    cans = _SPARE_FLUID * found.hardware.fluid_volume_l / 5
    litres = 5 * (math.ceil(cans) if found.plant.parts.pump else _of_the_new(found, cans))
    return _item("fluid", litres, glycol=round(100 * found.plant.glycol_fraction))


def _kits(found: Assessment) -> Iterator[Item]:
    """A kit comes with its frame, its own pipes and its safety valves."""
    plant, kits = found.plant, found.plant.storage_tanks
    new = _of_the_new(found, kits)
    area_m2 = plant.collectors * gross_area_m2(plant.collector) / kits
    yield _item("kit", new, area_m2, litres=round(plant.storage_l / kits), **_gross(found))
    yield _fluid(found)
    yield _item("mixing_valve", new)
    yield _item("connections", new)
    if not plant.kit_each:
        yield from _heat_meter(found)
    yield from _against_overheating(found)


def _frames(found: Assessment) -> Iterator[Item]:
    """For the new collectors. Rows have at most two lengths, and one row may be partly old."""
    batteries, planes = 0, layouts(found)
    for number, layout in enumerate(planes, 1):
        lengths = sorted(filter(None, layout.new_rows), reverse=True)
        batteries += sum(math.ceil(row / MOST_IN_BATTERY) for row in lengths)
        kind = "frame" if layout.on_frames else "roof_frame"
        figures: dict[str, Any] = {"tilt": round(layout.plane.tilt_deg)} | ({"plane": number} if planes[1:] else {})
        for (length, rows), tag in zip(Counter(lengths).items(), FRAME_TAGS, strict=False):
            yield _item(kind, rows, length, f"frames_{number}{tag}", **figures)
    yield _item("battery_valves", batteries)


def _pump(kind: str, place: str, duty: Duty) -> Item:
    flow_m3_h = math.ceil(round(duty.flow_l_h / 10, 6)) / 100
    return _item(kind, 1, flow_m3_h, place, head=math.ceil(round(10 * duty.head_m, 6)) / 10)


def _pumped(found: Assessment, pumps: dict[str, Duty]) -> Iterator[Item]:
    plant, hardware = found.plant, found.hardware
    parts = plant.parts
    tanks = (_in_new_dwellings if parts.dwelling_part == "tank" else _of_the_new)(found, plant.storage_tanks)
    yield _item("collector", new_collectors(found), gross_area_m2(plant.collector), **_gross(found))
    yield from _frames(found)
    each_l = round(plant.storage_l / plant.storage_tanks)
    if hardware.coil_area_m2:
        coil_m2 = hardware.coil_area_m2 / plant.storage_tanks
        yield _item("coil_tank", tanks, each_l, "solar_tank", coil=math.ceil(10 * coil_m2) / 10)
    else:
        yield _item("tank", tanks, each_l, "solar_tank")
        yield _item("plates", 1, math.ceil(hardware.exchanger_kw))
    yield from _pipe(found, "primary", plant.primary_pipe)
    yield _fluid(found)
    if found.spec.field.overheating != "drainback":
        yield _item("vessel", 1, hardware.expansion_vessel_l, cold=round(hardware.cold_pressure_bar, 1))
    yield _pump("pump_group", "primary_pump", pumps["primary"])
    yield from (_pump("pump", f"{name}_pump", pumps[name]) for name in ("secondary", "loop", "pool") if name in pumps)
    yield _item("safety_group", 1, hardware.relief_pressure_bar)
    if parts.solar_loop and plant.distribution_pipe:
        yield from _pipe(found, "loop", plant.distribution_pipe)
    if parts.dwelling_part == "exchanger":
        yield _item(
            "dwelling_exchanger",
            _in_new_dwellings(found, plant.dwellings),
            plant.dwelling_exchangers_kw / plant.dwellings,
        )
    if plant.pool:
        yield _item("pool_exchanger", 1, math.ceil(hardware.exchanger_kw))
    large = 0.0 if plant.heaters > 1 else largeness(found.demand.litres_day_60c) // 1
    yield _item("mixing_valve", _in_new_dwellings(found, plant.heaters), large)
    yield _item("controller", 1, len(pumps.keys() - {"recirculation"}))
    yield from _heat_meter(found)
    yield from _against_overheating(found)


def _heat_meter(found: Assessment) -> Iterator[Item]:
    if found.plant.area_m2 > _METERED_FROM_M2:
        yield _item("heat_meter", 1, math.ceil(found.hardware.flow_l_h / 1000))


def _against_overheating(found: Assessment) -> Iterator[Item]:
    plant, measure = found.plant, found.spec.field.overheating
    roofs = plant.dwellings if plant.kit_each else 1
    new = _of_the_new(found, roofs)
    if measure == "dissipator":
        yield _item("dissipator", new, math.ceil(_PEAK_KW_M2 * plant.area_m2 / roofs), "overheating")
    elif measure == "covering":
        yield _item("cover", new * math.ceil(plant.collectors / roofs / 2), place="overheating")
    elif measure == "diversion":
        yield _item("diverter", new, place="overheating")
    elif measure == "drainback":
        yield _item("drainback", 1, 10 * math.ceil(found.hardware.fluid_volume_l / 10), "overheating")


def _heaviest_day_kwh(kwh: Monthly) -> float:
    return float(np.max(np.divide(kwh, DAYS_IN_MONTH)))


def _power_kw(found: Assessment, hours: float, with_pool: bool) -> float:
    """For all the heat, as on a day without sun."""
    pool_kwh = _heaviest_day_kwh(found.pool.demand_kwh) if found.pool and with_pool else 0.0
    return _heaviest_day_kwh(found.load.gross_kwh) / hours + pool_kwh / _POOL_HOURS


def _boiler_tank_share(found: Assessment) -> float:
    """A small boiler is instantaneous."""
    plant = found.plant
    return 1.0 if plant.parts.heaters == "central" else largeness(found.demand.litres_day_60c / plant.heaters)


def _as_sold_l(litres: float) -> float:
    """The next size down, as a larger tank would lose more than was calculated. One far below it is no substitute."""
    sold = max((size for size in (_SMALLEST_HEATER_L, *TANK_SIZES_L) if size <= litres), default=0)
    return sold if sold >= _LEAST_OF_THE_ESTIMATE * litres and litres <= TANK_SIZES_L[-1] else litres


def _generator_tank_l(found: Assessment) -> float:
    """Each one's. A volume that the project or a model gives stands, and an estimate becomes a size that is sold."""
    plant = found.plant
    litres = round(plant.backup_tank_l / plant.backup_tanks) if plant.backup_tanks else 0
    is_given = found.spec.backup.tank_volume_l or any(one.model for one in plant.generators)
    return litres if is_given else _as_sold_l(litres)


def boilers_alone(found: Assessment, fuel: str) -> tuple[Item, Item]:
    """Those that would serve the same building and its pool alone, and their tanks."""
    heaters = found.plant.heaters
    kw = max(math.ceil(_power_kw(found, _BOILER_HOURS, True) / heaters), _LEAST_BOILER_KW)
    tank_l = _as_sold_l(usual_tank_l((), found.demand.litres_day_60c / heaters)[0])
    tanks = heaters if _boiler_tank_share(found) == 1 else 0
    return _item("boiler", heaters, kw, fuel=fuel), _item("generator_tank", tanks, tank_l)


def spared_heat_kwh(found: Assessment) -> float:
    """They need not keep warm a tank that only a heat pump or a heater needs."""
    if any(one.kind in FOSSIL for one in found.plant.generators):
        return 0.0
    return (1 - _boiler_tank_share(found)) * sum(found.load.backup_tank_loss_kwh)


def _generator(found: Assessment, generator: Backup, place: str, name: str, old: bool | None) -> Item:
    plant, pool = found.plant, found.spec.pool
    kind, units, shares_pool = generator.kind, generator.units, not (pool and pool.scop)
    hours = _HEAT_PUMP_HOURS if kind in ("heat_pump", "electricity") else _BOILER_HOURS
    share = generator.share or 1.0  # One that is given no heat stands in for the other.
    kw = max(math.ceil(share * _power_kw(found, hours, shares_pool) / units), 1)
    count = 0 if kind in FOSSIL or old else units
    tank_l = _generator_tank_l(found)
    compact = 0 < tank_l <= _LARGEST_COMPACT_L and plant.backup_tanks == units and not (pool and shares_pool)
    if kind == "heat_pump":
        if generator.drive == "thermal":
            return _item("heat_pump", count, kw, place, name=name, fuel=generator.carrier)
        if model := generator.model:
            sold_as = "combined_heat_pump" if model.heats_rooms else "compact_heat_pump"
            return _item(sold_as, count, tank_l, place, name=model.name)
        if compact:
            return _item("compact_heat_pump", count, tank_l, place, name=name)
        return _item("heat_pump", count, kw, place, name=name)
    if kind == "electricity":
        if compact and not any(one.kind == "heat_pump" for one in plant.generators):
            return _item("electric_heater", count, tank_l, place)
        return _item("resistance", count, kw, place)
    if kind == "district":
        return _item("substation", count, max(kw, _LEAST_BOILER_KW), place)
    if kind in FOSSIL:
        return _item("boiler", count, max(kw, _LEAST_BOILER_KW), place, fuel=kind)
    return _item("biomass_boiler", count, max(kw, _LEAST_BIOMASS_KW), place, fuel=kind)


def _with_resistance(found: Assessment, item: Item, generator: Backup) -> Item:
    """A heat pump that stops short of the temperature is sold with the resistance that finishes the heating."""
    lowest_c = min((one.preparation_c for one in found.plant.generators if one.share and one.preparation_c), default=0)
    is_used = any(one.kind == "resistance" and any(one.heat_kwh) for one in found.energy.sources)
    has_one = is_used and generator.share and generator.preparation_c == lowest_c
    return replace(item, figures=item.figures | {"resistance": 1}) if has_one else item


def _generators(found: Assessment, names: tuple[str, ...]) -> Iterator[Item]:
    plant, places = found.plant, ("generator", "second_generator")
    old = found.spec.works._old_generators
    items = [_generator(found, *one) for one in zip(plant.generators, places, names, old, strict=False)]
    yield from (_with_resistance(found, one, generator) for one, generator in zip(items, plant.generators, strict=True))
    supplied = any(one.quantity for one in items)
    if plant.backup_tanks and not any(one.kind in _WITH_ITS_TANK for one in items):
        yield _item("generator_tank", plant.backup_tanks * supplied, _generator_tank_l(found))
    if supplied:
        yield _item("connections", max(one.quantity for one in items), place="generator_connections")
    if found.pool and found.spec.pool and found.spec.pool.scop:
        yield _item("pool_heat_pump", 1, max(math.ceil(_heaviest_day_kwh(found.pool.demand_kwh) / _POOL_HOURS), 1))
    if any(source.kind == "waste_heat" for source in found.energy.sources):
        yield _item("heat_recovery", 0)


def _panels(found: Assessment, panel_w: float | None) -> Iterator[Item]:
    array, works = found.plant.pv, found.spec.works
    if works.kind == "enlargement" and works.existing_pv:
        return
    if array is None:
        if any(source.kind == "pv" for source in found.energy.sources):
            yield _item("pv_supply", 0, round(found.spec.backup.pv_kwh_year), "panel")
        return
    watts = panel_w or USUAL_PANEL_W
    panels = math.ceil(round(1000 * array.peak_kw / watts, 6))
    yield _item("panel", panels, watts)
    yield _item("panel_frame", panels)
    is_wired = bool(found.spec.pv and found.spec.pv.share == 1)  # All their electricity goes to the heaters.
    arrays = min(found.plant.heaters if is_wired else houses(found), panels)
    each_kw = math.ceil(panels / arrays) * watts / 1000 if arrays > 1 else array.peak_kw
    inverter = _item("inverter", arrays, each_kw)
    feeds_resistances = is_wired and all(one.kind == "electricity" for one in found.plant.generators)
    yield replace(inverter, figures={"controller": 1}) if feeds_resistances else inverter
