"""A project's site: its municipality, the dataset's station for it, and the user's own values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from django.db.models import QuerySet
from django.utils.text import slugify
from django.utils.translation import gettext as _

from cheq.catalog import shipped
from cheq.catalog.models import ClimateDataset, Municipality, Station
from cheq.catalog.plausibility import misplaced_weather, monthly_faults, too_sunny_weather
from cheq.catalog.recall import recalled
from cheq.catalog.search import find_municipality
from cheq.catalog.sites import CLIMATE_KEYS, is_scaled, ratio_of, site_at
from cheq.problems import InvalidInputError, Problem
from solarcore import units
from solarcore._shipped.places import rise_m
from solarcore.climate.site import monthly_means
from solarcore.climate.types import Site, WeatherYear

MONTHLY_KEYS = (*CLIMATE_KEYS, "tilted_kwh_m2_day")


@dataclass(frozen=True, kw_only=True)
class ResolvedSite:
    site: Site
    usual: Site
    """Without the user's own monthly values or weather."""
    municipality: Municipality
    dataset: ClimateDataset
    station: str
    """The capital or other town whose values were used."""
    reference_altitude_m: float
    """The altitude that those values hold for."""
    at_station: bool
    """Whether those values are the municipality's own."""
    rise_m: float
    """The height above them that the temperatures were corrected for."""
    ratio: float | None
    """The municipality's yearly irradiation over its capital's, if the capital's values were used and it is known."""
    ratio_applied: bool
    """Whether ``site`` has the capital's irradiation times that ratio."""
    ratio_edited: bool
    """Whether the ratio is an administrator's and not the satellite's."""
    edited: bool
    """Whether a shipped dataset's station was changed or added, so that the dataset's source no longer covers it."""
    overridden: tuple[str, ...]
    """The monthly lists that come from the user, typed or through a weather file."""


@recalled
def _datasets() -> QuerySet[ClimateDataset]:
    return ClimateDataset.objects.all()


@recalled
def _stations(*keys: str) -> QuerySet[Station]:
    return Station.objects.select_related("province").filter(pk__in=keys).order_by()


@recalled
def _name_of(code: str) -> QuerySet[Municipality, str]:
    return Municipality.objects.values_list("name", flat=True).filter(pk=code)


def find_dataset(key_or_name: str | None, *, former_name: bool = True) -> ClimateDataset | None:
    """By key, by name in any letter case, or by the name that it was created with. A blank asks for the default."""
    wanted = (key_or_name or "").strip()
    datasets = _datasets()
    if not wanted:
        return next((dataset for dataset in datasets if dataset.is_default), None)
    matches = [dataset for dataset in datasets if dataset.key == wanted]
    matches += [dataset for dataset in datasets if dataset.name.casefold() == wanted.casefold()]
    if former_name:
        matches += [dataset for dataset in datasets if dataset.key == slugify(wanted)]
    return matches[0] if matches else None


def resolve_site(
    municipality: str,
    *,
    dataset: str | None = None,
    altitude_m: float | None = None,
    monthly: Mapping[str, Sequence[float] | None] | None = None,
    weather: WeatherYear | None = None,
    plane_deg: tuple[float, float] | None = None,
) -> ResolvedSite:
    """``plane_deg`` is the collectors' (tilt, azimuth), which tightens the limit on ``tilted_kwh_m2_day``."""
    town = find_municipality(municipality)
    if town is None:
        message = _("No municipality has the INE code “%(code)s”.") % {"code": municipality}
        raise InvalidInputError(Problem("site.municipality", message))
    chosen = find_dataset(dataset)
    if chosen is None:
        message = _("There is no climate dataset “%(name)s”. Choose one of: %(names)s.") % {
            "name": dataset or "",
            "names": ", ".join(ClimateDataset.objects.values_list("name", flat=True)),
        }
        raise InvalidInputError(Problem("site.dataset", message))
    station = station_for(chosen, town)
    at_station = station.town_code == town.code
    site = site_at(town, station, altitude_m)
    ratio = ratio_of(town, station)
    sunniest = site.reference_ghi_kwh_m2_day or site.climate.ghi_kwh_m2_day  # Of the town and its capital.
    own = {key: values for key, values in (monthly or {}).items() if values is not None}
    if weather is not None:
        own |= _weather_means(weather, sunniest, town, own)
    if problems := _problems(own, site, plane_deg, from_weather=weather is not None):
        raise InvalidInputError(*problems)
    lists = {key: units.monthly(values) for key, values in own.items()}
    return ResolvedSite(
        site=replace(
            site,
            climate=replace(site.climate, **{key: lists[key] for key in CLIMATE_KEYS if key in lists}),
            reference_ghi_kwh_m2_day=sunniest if "ghi_kwh_m2_day" in lists else site.reference_ghi_kwh_m2_day,
            tilted_kwh_m2_day=lists.get("tilted_kwh_m2_day"),
            weather=weather,
        ),
        usual=site,
        municipality=town,
        dataset=chosen,
        station=town.name if at_station else _name_of(station.town_code)[0],
        reference_altitude_m=station.altitude_m,
        at_station=at_station,
        rise_m=rise_m(
            altitude_m=site.altitude_m,
            town_altitude_m=town.altitude_m,
            station_altitude_m=station.altitude_m,
            at_station=at_station,
        ),
        ratio=ratio,
        ratio_applied=ratio is not None and is_scaled(station) and "ghi_kwh_m2_day" not in lists,
        ratio_edited=ratio is not None and ratio != shipped.ratios().get(town.code, {}).get("ratio"),
        edited=_is_edited(station),
        overridden=tuple(key for key in MONTHLY_KEYS if key in lists),
    )


def _is_edited(station: Station) -> bool:
    original = shipped.stations().get(station.key, {})
    changed = any(getattr(station, key) != original.get(key) for key in ("altitude_m", *CLIMATE_KEYS))
    return changed and station.dataset_id in shipped.datasets()


def station_for(dataset: ClimateDataset, town: Municipality) -> Station:
    """The municipality's own station, or else its province's. Another dataset is never used in its place."""
    keys = [Station.key_of(dataset.key, code) for code in (town.code, town.province_id)]
    stations = _stations(*keys)
    if not stations:
        message = _("The dataset “%(name)s” has no data for %(place)s.") % {"name": dataset.name, "place": town}
        raise InvalidInputError(Problem("site.dataset", message))
    return min(stations, key=lambda station: station.municipality_id is None)


def _weather_means(
    weather: WeatherYear, usual_ghi: units.Monthly, town: Municipality, typed: Mapping[str, object]
) -> dict[str, Sequence[float]]:
    means = monthly_means(weather)._asdict()
    refusal = misplaced_weather(weather, town.name, town.latitude, town.longitude)
    if refusal := refusal or too_sunny_weather(weather, town.name, usual_ghi):
        raise InvalidInputError(Problem("site.weather", refusal))
    if clashes := [key for key in means if key in typed]:
        message = _("The weather file already gives these values. Remove either them or the file.")
        raise InvalidInputError(*(Problem(f"site.monthly.{key}", message) for key in clashes))
    return means


def _problems(
    own: Mapping[str, Sequence[float]], site: Site, plane_deg: tuple[float, float] | None, *, from_weather: bool
) -> list[Problem]:
    problems = []
    for key, values in own.items():
        path = "site.weather" if from_weather and key in ("ghi_kwh_m2_day", "t_ambient_c") else f"site.monthly.{key}"
        if key in MONTHLY_KEYS:
            faults = monthly_faults(key, values, site.latitude_deg, plane_deg=plane_deg)
            problems += [Problem(path, fault.message) for fault in faults]
        else:
            problems.append(Problem(path, _("Use one of: %(choices)s.") % {"choices": ", ".join(MONTHLY_KEYS)}))
    return problems
