"""Towns and their climate: from a station's twelve months to a municipality's site."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import Any

from solarcore._shipped import names
from solarcore._shipped.files import Records, read_fixture, read_records
from solarcore.climate.site import AltitudeCorrections, Lapse, correct_for_altitude
from solarcore.climate.types import MonthlyClimate, Site
from solarcore.units import monthly

CLIMATE_KEYS = ("ghi_kwh_m2_day", "t_ambient_c", "t_mains_c")
DEFAULT_DATASET = "cte-pvgis"


@cache
def provinces() -> Records:
    return read_records("provinces.csv", "code", reference_altitude_m=float)


@cache
def municipalities() -> Records:
    return read_records("municipalities.csv", "code", latitude=float, longitude=float, altitude_m=float, population=int)


@cache
def datasets() -> Records:
    return read_records("climate/index.csv", "key")


@cache
def stations() -> Records:
    found: Records = {}
    for dataset in datasets():
        months: dict[str, list[dict[str, str]]] = defaultdict(list)
        for row in read_fixture(f"climate/{dataset}.csv"):
            months[row["province_code"]].append(row)
        for code, rows in months.items():
            found[f"{dataset}:{code}"] = {
                "dataset_id": dataset,
                "province_id": code,
                "altitude_m": provinces()[code]["reference_altitude_m"],
                **{key: [float(row[key]) for row in rows] for key in CLIMATE_KEYS},
            }
    return found


@cache
def ratios() -> Records:
    """Each municipality's yearly irradiation over its provincial capital's."""
    return read_records("climate/ratios.csv", "code", ratio=float)


@cache
def islands() -> dict[str, list[str]]:
    """The INE codes on each island."""
    found = defaultdict(list)
    for row in read_fixture("islands.csv"):
        found[row["island"]].append(row["code"])
    return dict(found)


@cache
def _corrections() -> AltitudeCorrections:
    def lapse(variable: str) -> Lapse:
        rows = [row for row in read_fixture("climate/altitude.csv") if row["variable"] == variable]
        return Lapse(
            b_c_per_m=monthly(float(row["b_c_per_m"]) for row in rows),
            applies_below_capital=tuple(row["applies_below_capital"] == "yes" for row in rows),
        )

    return AltitudeCorrections(t_mains=lapse("t_mains"), t_ambient=lapse("t_ambient"))


def rise_m(*, altitude_m: float, town_altitude_m: float, station_altitude_m: float, at_station: bool) -> float:
    """The height above the station that temperatures are corrected for.

    The station's own town takes its values as they are, unless the user gives an altitude that is not the town's:
    the gazetteer and the building code differ on Toledo by 117 m, and both mean the same place.
    """
    return 0.0 if at_station and altitude_m == town_altitude_m else altitude_m - station_altitude_m


def build_site(
    *,
    latitude_deg: float,
    longitude_deg: float,
    town_altitude_m: float,
    territory: str,
    station: Mapping[str, Any],
    at_station: bool,
    ratio: float | None,
    altitude_m: float | None = None,
) -> Site:
    """``station`` holds ``altitude_m`` and the three monthly lists; ``altitude_m`` is the user's own figure.

    ``ratio`` scales the irradiation. Where it lowers it, the station's stays as the reference for the solar zone.
    """
    if altitude_m is None:
        altitude_m = station["altitude_m"] if at_station else town_altitude_m
    rise = rise_m(
        altitude_m=altitude_m,
        town_altitude_m=town_altitude_m,
        station_altitude_m=station["altitude_m"],
        at_station=at_station,
    )
    scale = 1.0 if ratio is None else ratio
    climate = MonthlyClimate(
        ghi_kwh_m2_day=monthly(scale * value for value in station["ghi_kwh_m2_day"]),
        t_ambient_c=monthly(station["t_ambient_c"]),
        t_mains_c=monthly(station["t_mains_c"]),
    )
    return Site(
        latitude_deg=latitude_deg,
        longitude_deg=longitude_deg,
        altitude_m=float(altitude_m),
        climate=correct_for_altitude(climate, rise, _corrections()),
        territory=territory,
        reference_ghi_kwh_m2_day=monthly(station["ghi_kwh_m2_day"]) if scale < 1 else None,
    )


def _is_called(text: str, place: Mapping[str, Any]) -> bool:
    return names.is_name_of(text, place["name"], place["other_names"])


def _code_of(text: str) -> str:
    towns = municipalities()
    if text.zfill(5) in towns:
        return text.zfill(5)
    found = [code for code, town in towns.items() if _is_called(text, town)]
    if not found and (parts := names.name_and_province(text)):
        within = {code for code, province in provinces().items() if _is_called(parts[1], province)}
        found = [code for code, town in towns.items() if code[:2] in within and _is_called(parts[0], town)]
    if len(found) != 1:
        options = "; ".join(f"{code} {towns[code]['name']} ({provinces()[code[:2]]['name']})" for code in found)
        raise LookupError(f"{text!r} is not the name or the INE code of one municipality. {options}".strip())
    return found[0]


def shipped_site(municipality: str, altitude_m: float | None = None) -> Site:
    """A Spanish municipality with the default climate, its local irradiation and its temperatures by altitude.

    It is given by INE code (not postcode), by name, or as "Name (Province)". Raises :class:`LookupError` unless that
    means exactly one.
    """
    code = _code_of(municipality.strip())
    town, province = municipalities()[code], provinces()[code[:2]]
    at_station = province["capital_code"] == code
    return build_site(
        latitude_deg=town["latitude"],
        longitude_deg=town["longitude"],
        town_altitude_m=town["altitude_m"],
        territory=province["territory"],
        station=stations()[f"{DEFAULT_DATASET}:{code[:2]}"],
        at_station=at_station,
        ratio=None if at_station else ratios().get(code, {}).get("ratio"),
        altitude_m=altitude_m,
    )
