"""A whole field study: the search, the chosen design through its seasons and its year, and what to warn of."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

import numpy as np

from solarcore.climate.types import Resource
from solarcore.components import heat_transfer
from solarcore.fields import hydraulics
from solarcore.fields.days import SEASON_MONTHS, Day, Season, highest_held_c, season_day, window
from solarcore.fields.ground import ground
from solarcore.fields.line import Line, limiting_c
from solarcore.fields.results import FieldResult, Savings, SeasonHeat, SeasonLine, SizedField
from solarcore.fields.search import Design, deliveries_c, lines_in_parallel, sweep
from solarcore.fields.spec import LEAST_LIFT_K, Choices, IndustrialSpec, water_heat_kwh
from solarcore.fields.year import field_year
from solarcore.findings import InputError, Notice
from solarcore.rules import EnergyFactor

STAGNATION_W_M2, STAGNATION_AIR_C = 1000.0, 30.0
"""The conditions of ISO 9806."""
PRACTICAL_WINDOW_H = 3.0
"""A target that is held for less, though it can be reached, takes a far larger field."""
_MUCH_UNUSED = 0.3


def design_field(
    spec: IndustrialSpec, resource: Resource, fuel: EnergyFactor, measured: Mapping[Season, Day] | None = None
) -> FieldResult:
    """A measured day replaces its season's typical day. The year is always the site's. Raises ``InputError``."""
    process, choices, limits = spec.process, spec.choices, spec.limits
    inlet_c = process.makeup_c if choices.inlet_c is None else choices.inlet_c
    _check(spec, inlet_c)
    days = {season: season_day(resource, spec.collector, season) for season in SEASON_MONTHS} | dict(measured or {})
    boiling_c = hydraulics.boiling_point_c(spec.pressure_bar, resource.site.altitude_m)

    searched = sweep(spec, days, boiling_c, spec.inlets_c, spec.flows_kg_s, limits.most_in_series)
    chosen = plain = searched.smallest(inlet_c=process.makeup_c)
    if choices != Choices():
        flows = (choices.flow_kg_s,) if choices.flow_kg_s else spec.flows_kg_s
        own = sweep(spec, days, boiling_c, (inlet_c,), flows, choices.in_series or limits.most_in_series)
        chosen = own.smallest(in_series=choices.in_series)
    if chosen:
        chosen = replace(chosen, lines=choices.lines or chosen.lines)
        flow_kg_s, in_series = chosen.flow_kg_s, chosen.in_series
    else:
        flow_kg_s = choices.flow_kg_s or spec.nominal_flow_kg_s
        in_series = choices.in_series or limits.most_in_series

    seasons = _season_lines(spec, days, inlet_c, flow_kg_s, in_series, boiling_c)
    field = plain_field = _sized(spec, chosen, seasons, resource, fuel, boiling_c) if chosen else None
    if plain is None:
        plain_field = None
    elif plain != chosen:
        plain_seasons = _season_lines(spec, days, plain.inlet_c, plain.flow_kg_s, plain.in_series, boiling_c)
        plain_field = _sized(spec, plain, plain_seasons, resource, fuel, boiling_c)
    missed = [one for one in seasons if one.season in spec.wanted_seasons]
    missed = [one for one in missed if not (chosen and one.season in chosen.seasons)]
    practical_h = max(PRACTICAL_WINDOW_H, limits.least_window_h)
    practical_c = min((highest_held_c(one.outlet_c, practical_h) or 0.0 for one in missed), default=0.0)
    result = FieldResult(
        spec=spec,
        inlet_c=inlet_c,
        flow_kg_s=flow_kg_s,
        in_series=in_series,
        seasons=seasons,
        field=field,
        plain=plain_field,
        front=searched.front(),
        designs_searched=len(searched),
        practical_target_c=practical_c if practical_c >= inlet_c + LEAST_LIFT_K else None,
        boiling_c=boiling_c,
        stagnation_c=_stagnation_c(spec, resource, seasons),
        notices=(),
    )
    return replace(result, notices=tuple(_notices(result, missed, resource.site.altitude_m)))


def _stagnation_c(spec: IndustrialSpec, resource: Resource, seasons: tuple[SeasonLine, ...]) -> float:
    """Under the standard's conditions, or in the site's worst hour if that is hotter."""
    plane = resource.plane
    sun_w_m2 = spec.collector.effective_w_m2(plane.beam_w_m2, plane.diffuse_w_m2, plane.cos_incidence)
    bright = sun_w_m2 >= sun_w_m2.max() / 2
    hottest_c = np.max(limiting_c(spec.collector, sun_w_m2[bright], plane.t_ambient_c[bright]))
    standard_c = limiting_c(spec.collector, STAGNATION_W_M2, STAGNATION_AIR_C)
    return float(max(standard_c, hottest_c, *(line.peak.limiting_c for line in seasons)))


def _check(spec: IndustrialSpec, inlet_c: float) -> None:
    process = spec.process
    if process.target_c < process.makeup_c + LEAST_LIFT_K:
        raise InputError("process.target_c", "field_target_too_low", t_c=process.makeup_c + LEAST_LIFT_K)
    for path, t_c in (("design.inlet_c", inlet_c), ("search.highest_inlet_c", spec.limits.highest_inlet_c)):
        if t_c is not None and not process.makeup_c <= t_c <= process.target_c - LEAST_LIFT_K:
            raise InputError(path, "field_inlet_range", low=process.makeup_c, high=process.target_c - LEAST_LIFT_K)
    if not any(process.working_days):
        raise InputError("process.monthly_days", "field_no_working_days")


def _peak(spec: IndustrialSpec, day: Day, inlet_c: float, flow_kg_s: float) -> Line:
    at = int(np.argmax(day.effective_w_m2))
    return Line(
        collector=spec.collector,
        flow_kg_s=flow_kg_s,
        inlet_c=inlet_c,
        irradiance_w_m2=float(day.effective_w_m2[at]),
        ambient_c=float(day.ambient_c[at]),
    )


def _season_lines(
    spec: IndustrialSpec, days: Mapping[Season, Day], inlet_c: float, flow_kg_s: float, in_series: int, boiling_c: float
) -> tuple[SeasonLine, ...]:
    found, target_c = [], spec.process.target_c
    for season, day in days.items():
        walk = deliveries_c(spec, inlet_c, flow_kg_s, day.effective_w_m2, day.ambient_c, boiling_c)
        outlet_c = next(islice(walk, in_series - 1, None))
        peak = _peak(spec, day, inlet_c, flow_kg_s)
        held_c = highest_held_c(outlet_c, spec.limits.least_window_h)
        line = SeasonLine(
            season=season,
            day=day,
            outlet_c=outlet_c,
            window=window(outlet_c, target_c),
            reachable_c=held_c if held_c is not None and held_c > inlet_c else None,
            peak=peak,
            profile_c=tuple(min(t_c, boiling_c) for t_c in peak.temperatures_c(in_series)),
            count_for_rise=peak.count_for_rise(spec.limits.min_rise_k),
            count_for_target=peak.count_for_target(target_c) if target_c < boiling_c else None,
        )
        found.append(line)
    return tuple(found)


def _season_heat(spec: IndustrialSpec, design: Design, line: SeasonLine) -> SeasonHeat:
    process, flow_kg_s = spec.process, design.lines * design.flow_kg_s
    hours, mean_c = (line.window.hours, line.window.mean_outlet_c) if line.window else (0.0, design.inlet_c)
    needed = None
    if hours >= spec.limits.least_window_h:
        needed = int(lines_in_parallel(process.duty_kwh_day, design.flow_kg_s, mean_c - process.makeup_c, hours))
    return SeasonHeat(
        season=line.season,
        lines_needed=needed,
        solar_kwh=water_heat_kwh(flow_kg_s, mean_c - design.inlet_c, hours),
        preheat_kwh=water_heat_kwh(flow_kg_s, design.inlet_c - process.makeup_c, hours),
        surplus=water_heat_kwh(flow_kg_s, mean_c - process.makeup_c, hours) / process.duty_kwh_day - 1,
        water_m3=float(flow_kg_s * 3600 * hours / heat_transfer.water(mean_c).density_kg_m3),
    )


def _sized(
    spec: IndustrialSpec,
    design: Design,
    lines: tuple[SeasonLine, ...],
    resource: Resource,
    fuel: EnergyFactor,
    boiling_c: float,
) -> SizedField:
    process, site = spec.process, resource.site
    year = field_year(spec, design, resource.plane, boiling_c)
    fuel_kwh = sum(year.solar_kwh) / process.boiler_efficiency
    line_pump_w = hydraulics.pump_power_w(design.flow_kg_s, design.drop_kpa, design.inlet_c, spec.pump_efficiency)
    pump_kw = design.lines * line_pump_w / 1000
    highest_c = max(year.highest_outlet_c, *(line.peak.temperatures_c(design.in_series)[-1] for line in lines))
    windows = [line.window for line in lines if line.window and line.season in design.seasons]
    solar_lines = max(
        lines_in_parallel(process.duty_kwh_day, design.flow_kg_s, one.mean_outlet_c - design.inlet_c, one.hours)
        for one in windows
    )
    return SizedField(
        design=design,
        area_m2=design.collectors * spec.collector.area_m2,
        seasons=tuple(_season_heat(spec, design, line) for line in lines),
        lines_for_solar_duty=int(solar_lines),
        year=year,
        savings=Savings(
            fuel_kwh=fuel_kwh, primary_kwh=fuel_kwh * fuel.primary_non_renewable, co2_kg=fuel_kwh * fuel.co2_kg
        ),
        line_pump_w=line_pump_w,
        field_pump_kw=pump_kw,
        pump_kwh_year=pump_kw * year.delivery_hours,
        needed_pressure_bar=hydraulics.pressure_against_boiling_bar(highest_c, site.altitude_m),
        highest_outlet_c=highest_c,
        ground=ground(
            lines=design.lines,
            in_series=design.in_series,
            gross_area_m2=spec.gross_area_m2,
            length_m=spec.slope_length_m,
            tilt_deg=spec.tilt_deg,
            latitude_deg=site.latitude_deg,
        ),
    )


def _rounded_up_bar(bar: float) -> float:
    return float(np.ceil(10 * bar) / 10)


def _notices(result: FieldResult, missed: list[SeasonLine], altitude_m: float) -> Iterator[Notice]:
    spec, field = result.spec, result.field
    if spec.process.target_c >= result.boiling_c:
        needed_bar = hydraulics.pressure_against_boiling_bar(spec.process.target_c + LEAST_LIFT_K, altitude_m)
        yield Notice("field_target_boils", {"boiling_c": result.boiling_c, "bar": _rounded_up_bar(needed_bar)})
    # A feed that already boils says nothing of the collectors.
    for line in missed if result.inlet_c < result.boiling_c else ():
        values: dict[str, float | str] = {"season": line.season, "limiting_c": line.peak.limiting_c}
        if line.reachable_c is None:
            yield Notice("field_season_cold", values)
        else:
            yield Notice("field_season_missed", values | {"reachable_c": line.reachable_c})
    if field is None:
        return
    worst = next(heat for heat in field.seasons if heat.season == field.design.worst_season)
    if worst.lines_needed and field.design.lines < worst.lines_needed:
        yield Notice("field_too_few_lines", {"season": worst.season, "lines": worst.lines_needed})
    if field.highest_outlet_c > result.boiling_c:
        values = {"boiling_c": result.boiling_c, "highest_c": field.highest_outlet_c}
        yield Notice("field_boils", values | {"bar": _rounded_up_bar(field.needed_pressure_bar)})
    if field.design.drop_kpa > spec.limits.most_drop_kpa:
        yield Notice("field_high_drop", {"drop_kpa": field.design.drop_kpa, "limit_kpa": spec.limits.most_drop_kpa})
    if field.year.unused_fraction > _MUCH_UNUSED:
        yield Notice("field_much_unused", {"share": field.year.unused_fraction})
