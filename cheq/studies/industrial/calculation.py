"""From a validated study to its result."""

from dataclasses import dataclass, replace

import numpy as np

from cheq.catalog import lookup
from cheq.problems import InvalidInputError, Problem
from cheq.studies.industrial.measured import MeasuredDayInput
from cheq.studies.industrial.schema.field import FieldFile
from cheq.studies.industrial.schema.plate import FlatPlateInput
from cheq.wording import describe
from solarcore.climate.resource import solar_resource
from solarcore.climate.types import Resource, Site
from solarcore.components.collector import Collector
from solarcore.fields.days import HOURS, Day, measured_day, season_day
from solarcore.fields.flat_plate import PAPER_PLATE
from solarcore.fields.hydraulics import RatedDrop
from solarcore.fields.line import FieldCollector
from solarcore.fields.results import FieldResult
from solarcore.fields.spec import Choices, IndustrialSpec, Limits, Process, spread_days
from solarcore.fields.study import design_field
from solarcore.findings import InputError
from solarcore.units import DAYS_IN_MONTH, daily_mean, monthly

_WINTER_TILT_DEG = 10


@dataclass(frozen=True)
class FieldOutcome:
    given: FieldFile
    place: lookup.ResolvedSite
    result: FieldResult

    @property
    def certified(self) -> bool:
        collector = self.result.spec.collector
        return isinstance(collector, Collector) and collector.certified

    @property
    def assumed(self) -> dict[str, float]:
        """The values that blank fields took, by path."""
        result, given = self.result, self.given
        values = {
            "process.makeup_c": result.spec.process.makeup_c,
            "site.altitude_m": self.place.site.altitude_m,
            "field.tilt_deg": result.spec.tilt_deg,
            "design.inlet_c": result.inlet_c,
            "design.flow_kg_s": result.flow_kg_s,
            "design.in_series": result.in_series,
            **({"design.lines": result.field.design.lines} if result.field else {}),
            "search.nominal_flow_kg_s": result.spec.nominal_flow_kg_s,
            "search.highest_inlet_c": result.spec.inlets_c[-1],
        }
        blank = {path: value for path, value in values.items() if _stated(given, path) is None}
        sheet = given.collector.assumed() if given.collector else {}
        return blank | ({"collector.iam50": sheet["iam50"]} if "iam50" in sheet else {})


def _stated(given: FieldFile, path: str) -> object:
    section, name = path.split(".")
    return getattr(getattr(given, section), name)


def _collector(given: FieldFile, tilt_deg: float) -> FieldCollector:
    if given.collector is not None:
        return given.collector.to_core()
    plate = PAPER_PLATE if given.collector_model == "paper" else (given.flat_plate or FlatPlateInput()).to_core()
    return replace(plate, tilt_deg=tilt_deg)


def _spec(given: FieldFile, site: Site) -> IndustrialSpec:
    process, circuit, tilt_deg = given.process, given.circuit, given.field.tilt_deg
    if tilt_deg is None:
        tilt_deg = float(round(site.latitude_deg + _WINTER_TILT_DEG))
    days = spread_days(process.working_days)
    if process.monthly_days is not None:
        days = monthly(np.minimum(process.monthly_days, DAYS_IN_MONTH))
    rated = None
    if circuit.rated_drop_kpa and circuit.rated_flow_kg_s:
        rated = RatedDrop(drop_kpa=circuit.rated_drop_kpa, flow_kg_s=circuit.rated_flow_kg_s)
    return IndustrialSpec(
        process=Process(
            target_c=process.target_c,
            makeup_c=process.makeup_c or round(daily_mean(site.climate.t_mains_c), 1),
            duty_kwh_day=process.duty_kwh_day,
            working_days=days,
            boiler_efficiency=process.boiler_efficiency,
        ),
        collector=_collector(given, tilt_deg),
        tilt_deg=tilt_deg,
        choices=Choices(**given.design.model_dump(exclude={"size_for"})),
        limits=Limits(**given.search.model_dump()),
        size_for=None if given.design.size_for == "worst" else given.design.size_for,
        pressure_bar=circuit.pressure_bar,
        pump_efficiency=circuit.pump_efficiency,
        rated_drop=rated,
        collector_length_m=given.field.collector_length_m,
    )


def _day(given: MeasuredDayInput, resource: Resource, collector: FieldCollector) -> Day:
    """Air temperatures that are left out are interpolated or, if all are, taken from the season's typical day."""
    hours = [reading.hour for reading in given.readings]
    known = [(reading.hour, reading.ambient_c) for reading in given.readings if reading.ambient_c is not None]
    at_h, air_c = np.transpose(known) if known else (HOURS, season_day(resource, collector, given.season).ambient_c)
    return measured_day(hours, [reading.irradiance_w_m2 for reading in given.readings], np.interp(hours, at_h, air_c))


def calculate(given: FieldFile) -> FieldOutcome:
    place = lookup.resolve_site(given.site.municipality, dataset=given.site.dataset, altitude_m=given.site.altitude_m)
    spec = _spec(given, place.site)
    resource = solar_resource(place.site, spec.tilt_deg, given.field.azimuth_deg, given.field.shading_loss)
    factors = lookup.load_rules("he4-2019").energy_factors
    fuel = factors.get((given.process.fuel, place.site.territory)) or factors[given.process.fuel, "all"]
    measured = {day.season: _day(day, resource, spec.collector) for day in given.measured_days}
    try:
        return FieldOutcome(given, place, design_field(spec, resource, fuel, measured))
    except InputError as error:
        raise InvalidInputError(Problem(error.path, describe(error.notice))) from None
