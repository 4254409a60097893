"""A dataset's stations, into and out of files."""

from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from cheq.catalog import shipped
from cheq.catalog.history import CLIMATE_LABELS
from cheq.catalog.imports.climate_table import read_climate_table
from cheq.catalog.imports.places import Gazetteer, Place, PlaceError, usual_altitude_m
from cheq.catalog.imports.plans import Plan
from cheq.catalog.models import ClimateDataset, Municipality, Province, Station, free_key
from cheq.catalog.plausibility import misplaced_weather, too_sunny_weather
from cheq.catalog.resolve import find_dataset, site_at, station_for
from cheq.catalog.shipped import Records
from cheq.catalog.sites import CLIMATE_KEYS
from cheq.files.limits import refusal
from cheq.files.unread import remark
from cheq.files.weather import is_weather_file, read_weather_file
from cheq.files.wording import has_nominal_position, weather_sentences
from cheq.problems import InvalidInputError
from solarcore.climate.site import monthly_means
from solarcore.climate.types import MonthlyClimate, WeatherYear
from solarcore.he4.doubts import site_doubts
from solarcore.units import monthly

EXPORT_HEADER = ("province_code", "province", "ine_code", "altitude_m", "month", *CLIMATE_KEYS)


def read_climate(data: bytes, dataset: ClimateDataset | None = None, place: str = "") -> Records:
    """The stations in a monthly table or a weather file. ``place`` is for a file that holds one place's values."""
    gazetteer = Gazetteer()
    try:
        named = gazetteer.place(place) if place else None
    except PlaceError as error:
        raise refusal(str(error)) from error
    if is_weather_file(data):
        return _from_weather(read_weather_file(data), dataset, named, gazetteer)
    records = read_climate_table(data, named)
    for code, record in records.items():
        if absent := [key for key in CLIMATE_KEYS if key not in record]:
            town = gazetteer.town_of(gazetteer.coded(code))
            present = present_values(town, dataset, record["altitude_m"])
            record.update({key: present[key] for key in ("altitude_m", *absent)})
            message = _("The file does not give these values, so each place that lacks them keeps its own: %(names)s.")
            remark(message % {"names": ", ".join(str(CLIMATE_LABELS[key]) for key in absent)})
    return records


def present_values(
    town: Municipality, dataset: ClimateDataset | None, altitude_m: float | None = None
) -> dict[str, Any]:
    """The altitude and months that a town has today: in this dataset or, if it does not cover it, the default."""
    default = ClimateDataset.objects.get(is_default=True)
    try:
        station = station_for(dataset or default, town)
    except InvalidInputError:
        station = station_for(default, town)
    site = site_at(town, station, altitude_m)
    lists = {key: [round(value, 3) for value in getattr(site.climate, key)] for key in CLIMATE_KEYS}
    return {"altitude_m": site.altitude_m, **lists}


def _from_weather(
    year: WeatherYear, dataset: ClimateDataset | None, place: Place | None, gazetteer: Gazetteer
) -> Records:
    """Weather files have no mains temperature, so the place keeps the one that it has."""
    if place is None and has_nominal_position(year):
        raise refusal(_("A CTE reference climate does not say where it applies. Name the province or municipality."))
    place = place or gazetteer.nearest((year.latitude_deg, year.longitude_deg))
    town = gazetteer.town_of(place)
    values, means = present_values(town, dataset), monthly_means(year)
    reason = misplaced_weather(year, town.name, town.latitude, town.longitude)
    if reason := reason or too_sunny_weather(year, town.name, present_values(town, None)["ghi_kwh_m2_day"]):
        raise refusal(reason)
    values["ghi_kwh_m2_day"] = [round(value, 3) for value in means.ghi_kwh_m2_day]
    values["t_ambient_c"] = [round(value, 2) + 0.0 for value in means.t_ambient_c]
    for sentence in weather_sentences(year):
        remark(sentence)
    return {place.code: values}


def new_station(dataset: ClimateDataset, place: Place, **values: Any) -> Station:
    province, town = (place.province, place) if isinstance(place, Municipality) else (place, None)
    key = Station.key_of(dataset.key, place.code)
    return Station(key=key, dataset=dataset, province=province, municipality=town, **values)


def _is_much_kinder(station: Station) -> bool:
    if station.town_code not in shipped.municipalities():
        return False
    usual = shipped.shipped_site(station.town_code, station.altitude_m)
    climate = MonthlyClimate(**{key: monthly(getattr(station, key)) for key in CLIMATE_KEYS})
    return any(site_doubts(replace(usual, climate=climate), usual, usual.altitude_m, (0.0, 0.0)))


def plan_climate(records: Records, *, name: str, source: str = "", licence: str = "") -> Plan:
    """Put the stations in the dataset of this name, creating it if need be. Its other stations stay."""
    plan, gazetteer = Plan(), Gazetteer()
    before = find_dataset(name, former_name=False)
    dataset = ClimateDataset(
        key=before.key if before else free_key(ClimateDataset, name),
        name=before.name if before else name,
        source=source or (before.source if before else ""),
        licence=licence or (before.licence if before else ""),
        is_default=bool(before and before.is_default),
    )
    plan.include(before, dataset)
    plan.unchanged = 0
    stored = {station.place_code: station for station in Station.objects.filter(dataset_id=dataset.key)}
    kinder = []
    for code, values in records.items():
        place = gazetteer.coded(code)
        altitude_m = values["altitude_m"]
        if altitude_m is None:
            altitude_m = stored[code].altitude_m if code in stored else usual_altitude_m(place)
        station = new_station(dataset, place, **{**values, "altitude_m": altitude_m})
        plan.include(stored.get(code), station)
        if _is_much_kinder(station):
            kinder.append(place.name)
    if kinder:
        note = _("Much warmer or sunnier than the shipped climate, which makes it easier to comply: %(names)s")
        plan.notes.append(note % {"names": ", ".join(kinder[:10]) + ("…" if kinder[10:] else ".")})
    covered, total = len(gazetteer.provinces.keys() & {*stored, *records}), Province.objects.count()
    if covered < total:
        note = _("The dataset covers %(covered)d of the %(total)d provinces. It cannot be used where it has no data.")
        plan.notes.append(note % {"covered": covered, "total": total})
    if dataset.is_default and plan.changes:
        plan.notes.append(_("This is the default dataset, so new calculations change. Issued reports do not."))
    return plan


def climate_rows(dataset: ClimateDataset) -> list[list[object]]:
    """For :data:`EXPORT_HEADER`."""
    return [
        [
            *(station.province_id, station.province.name, station.municipality_id, station.altitude_m, month + 1),
            *(getattr(station, key)[month] for key in CLIMATE_KEYS),
        ]
        for station in dataset.stations.select_related("province")
        for month in range(12)
    ]
