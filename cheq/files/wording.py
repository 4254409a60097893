"""What was changed or found in reading a weather year, for pages, reports, JSON and the command line."""

from collections.abc import Callable, Mapping

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solarcore.climate.types import WeatherYear
from solarcore.findings import Notice

_NOMINAL_SOURCES = ("met", "cte_epw")


def has_nominal_position(year: WeatherYear) -> bool:
    """The code's reference climates carry one position for the Canaries and one for the rest of Spain."""
    return year.source in _NOMINAL_SOURCES


def weather_notices(year: WeatherYear) -> list[Notice]:
    """What the user and the reader of a report should know of a year from a file. Each has a ``weather_`` code."""
    known = [one for one in year.notices if one.code in _NOTICES and set(one.values) == set(_NOTICES[one.code][0])]
    return [*known, *([Notice("weather_nominal")] if has_nominal_position(year) else [])]


def weather_sentences(year: WeatherYear) -> list[str]:
    """:func:`weather_notices` in the user's language, in the same order."""
    return [_NOTICES[notice.code][1](**notice.values) for notice in weather_notices(year)]


def _recentred(minutes: int) -> str:
    early = _(
        "The weather file's sunlight came %(minutes)d minutes ahead of the sun, and was re-centred on solar noon."
    )
    late = _("The weather file's sunlight came %(minutes)d minutes behind the sun, and was re-centred on solar noon.")
    return (early if minutes < 0 else late) % {"minutes": abs(minutes)}


def _uneven(minutes: int) -> str:
    morning = _(
        "The weather file's mornings are sunnier than its afternoons, by a shift of %(minutes)d minutes. Its dawn and "
        "dusk are on time, so it was left as it is. It favours collectors that face east."
    )
    afternoon = _(
        "The weather file's afternoons are sunnier than its mornings, by a shift of %(minutes)d minutes. Its dawn and "
        "dusk are on time, so it was left as it is. It favours collectors that face west."
    )
    return (morning if minutes < 0 else afternoon) % {"minutes": abs(minutes)}


def _clipped(hours: int) -> str:
    return ngettext(
        "%(hours)d hour of the weather file had more sun than reaches the top of the atmosphere, and was clipped to "
        "that.",
        "%(hours)d hours of the weather file had more sun than reaches the top of the atmosphere, and were clipped to "
        "that.",
        hours,
    ) % {"hours": hours}


def _several_years(**years: int) -> str:
    message = _(
        "The weather file holds the years %(first)d to %(last)d. Each month has their mean irradiation and "
        "temperature, with the days of one of them."
    )
    return message % years


def _single_year(year: int) -> str:
    message = _("The weather file is the year %(year)d alone, which may be sunnier or duller than a typical year.")
    return message % {"year": year}


def _diffuse_estimated() -> str:
    return _("The weather file gives no diffuse irradiance, so it was estimated from the global.")


def _nominal() -> str:
    return _(
        "The weather file is a CTE reference climate: it stands for a whole climate zone, and its position is nominal."
    )


_NOTICES: Mapping[str, tuple[tuple[str, ...], Callable[..., str]]] = {
    "weather_recentred": (("minutes",), _recentred),
    "weather_uneven": (("minutes",), _uneven),
    "weather_clipped": (("hours",), _clipped),
    "weather_several_years": (("first", "last"), _several_years),
    "weather_single_year": (("year",), _single_year),
    "weather_diffuse_estimated": ((), _diffuse_estimated),
    "weather_nominal": ((), _nominal),
}
"""The values that each takes, and its words. A stored year is a user's data, so others are passed over."""
