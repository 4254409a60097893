"""From a stored station's twelve months to a stored municipality's site."""

from cheq.catalog import shipped
from cheq.catalog.models import Municipality, Station
from solarcore._shipped.places import CLIMATE_KEYS, build_site
from solarcore.climate.types import Site

__all__ = ["CLIMATE_KEYS", "is_scaled", "ratio_of", "site_at"]


def ratio_of(town: Municipality, station: Station) -> float | None:
    """The town's irradiation over the station's, if the station is its capital's and the ratio is known."""
    known = getattr(town, "irradiationratio", None)
    return known.ratio if known and station.town_code != town.code else None


def is_scaled(station: Station) -> bool:
    """Ratios apply to the shipped datasets and to copies of them, not to irradiation that an administrator brought."""
    originals = (shipped.stations().get(Station.key_of(key, station.province_id), {}) for key in shipped.datasets())
    copied = any(original.get("ghi_kwh_m2_day") == station.ghi_kwh_m2_day for original in originals)
    return copied or station.dataset_id in shipped.datasets()


def site_at(town: Municipality, station: Station, altitude_m: float | None = None) -> Site:
    return build_site(
        latitude_deg=town.latitude,
        longitude_deg=town.longitude,
        town_altitude_m=town.altitude_m,
        territory=town.province.territory,
        station=vars(station),
        at_station=station.town_code == town.code,
        ratio=ratio_of(town, station) if is_scaled(station) else None,
        altitude_m=altitude_m,
    )
