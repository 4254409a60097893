"""Where a site's climate comes from: what was corrected, and what was not."""

from typing import NamedTuple
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from cheq.catalog.resolve import ResolvedSite
from cheq.ui.numbers import format_number

_PVGIS_YEAR = "https://re.jrc.ec.europa.eu/api/v5_3/tmy"
_DOUBTFUL_RATIO = 0.95


class Advice(NamedTuple):
    text: str
    link_text: str
    url: str


def satellite_credit() -> str:
    return _("Local irradiation: CM SAF satellite data of 2008, 2010 and 2011, copyright (2011) EUMETSAT.")


def _words(place: ResolvedSite) -> dict[str, str]:
    return {
        "town": place.municipality.name,
        "station": place.station,
        "dataset": place.dataset.name,
        "altitude": format_number(place.reference_altitude_m, 0),
        "rise": format_number(abs(place.rise_m), 0),
        "ratio": format_number(place.ratio or 1, 3),
    }


def _irradiation(place: ResolvedSite) -> list[str]:
    if "ghi_kwh_m2_day" in place.overridden or place.at_station:
        return []
    credits = []
    if not place.ratio_applied:
        text = _("The horizontal irradiation is that of %(station)s, with no correction for %(town)s.")
    elif place.ratio_edited:
        text = _(
            "The horizontal irradiation is that of %(station)s × %(ratio)s, an administrator's ratio for %(town)s."
        )
    else:
        text = _(
            "The horizontal irradiation is that of %(station)s × %(ratio)s, the yearly ratio for %(town)s by satellite."
        )
        credits = [satellite_credit()]
    return [text % _words(place), *credits]


def _temperatures(place: ResolvedSite) -> list[str]:
    words = _words(place)
    mains, air = (key not in place.overridden for key in ("t_mains_c", "t_ambient_c"))
    if place.rise_m > 0 and mains and air:
        return [_("The mains water and air temperatures are corrected for a site %(rise)s m higher.") % words]
    found = []
    if mains and place.rise_m > 0:
        found.append(_("The mains water temperature is corrected for a site %(rise)s m higher.") % words)
    if air and place.rise_m > 0:
        found.append(_("The air temperature is corrected for a site %(rise)s m higher.") % words)
    if mains and place.rise_m < 0:
        found.append(_("The mains water temperature is corrected for a site %(rise)s m lower.") % words)
    if air and place.rise_m < 0:
        found.append(_("The air temperature is not corrected, as the site is lower."))
    if (mains or air) and not place.rise_m:
        found.append(_("Nothing is corrected for altitude."))
    return found


def climate_sentences(place: ResolvedSite) -> list[str]:
    """For screen and report. The values that the user gave are never corrected, nor put down to the dataset."""
    origin = _("Dataset “%(dataset)s”, values for %(station)s (%(altitude)s m).") % _words(place)
    if place.site.weather:
        origin = _(
            "The irradiation and the air temperature are the weather file's. Otherwise: dataset “%(dataset)s”, values "
            "for %(station)s (%(altitude)s m)."
        ) % _words(place)
    elif place.overridden:
        origin = _(
            "Apart from the values typed in: dataset “%(dataset)s”, values for %(station)s (%(altitude)s m)."
        ) % _words(place)
    return [origin, *_temperatures(place), *_irradiation(place)]


def own_year_advice(place: ResolvedSite) -> Advice | None:
    """How to get the town's own year, where it takes its capital's irradiation uncorrected."""
    if place.at_station or place.ratio_applied or {"ghi_kwh_m2_day", "tilted_kwh_m2_day"} & {*place.overridden}:
        return None
    words, town = _words(place), place.municipality
    text = _("%(town)s may get less sun than %(station)s. To use its own, upload its typical year as a weather file.")
    query = urlencode({"lat": f"{town.latitude:.4f}", "lon": f"{town.longitude:.4f}", "outputformat": "epw"})
    return Advice(text % words, _("Download the year of %(town)s from PVGIS") % words, f"{_PVGIS_YEAR}?{query}")


def irradiation_doubt(place: ResolvedSite) -> str | None:
    """Bears on the verdict: the town is known to be much duller than the capital whose irradiation it takes."""
    if place.ratio is None or place.ratio >= _DOUBTFUL_RATIO or own_year_advice(place) is None:
        return None
    text = _(
        "%(town)s gets %(less)s %% less sun than %(station)s, and the dataset “%(dataset)s” does not allow for it."
    )
    return text % (_words(place) | {"less": format_number(100 * (1 - place.ratio), 0)})
