"""What a file seems to be, for telling someone who brought it to the wrong place."""

import re

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

_WEATHER = r"^[\" ]?LOCATION\b|\b\d{8}:\d{4}\b|\.met\W{0,40}$"
_KINDS = (
    (
        r'"format"\s*:\s*"cheq-',
        gettext_noop("This seems to be a project or a study. Open it with “Import”, in the list of projects."),
    ),
    (
        r"\bH_hor\b",
        gettext_noop("This seems to be a PVGIS horizon. Upload it as a project's skyline."),
    ),
    (
        r"\bE_[dm]\b",
        gettext_noop("This seems to be PVGIS's estimate of a photovoltaic plant, which holds no weather."),
    ),
    (
        r"\bH\(h\)_m\b",
        gettext_noop(
            "This seems to be a PVGIS monthly table. An administrator can import it as climate data; for a project, "
            "download the typical meteorological year (TMY) instead."
        ),
    ),
    (
        r"\bHb?\((?:i|i_opt|n)\)_m\b",
        gettext_noop(
            "This seems to be a PVGIS monthly table with no horizontal irradiation. Download it again with “Global "
            "horizontal irradiation” and “Average temperature” ticked."
        ),
    ),
    (
        _WEATHER,
        gettext_noop("This seems to be a year of hourly weather. Upload it as a project's weather file."),
    ),
    (
        r"\bG\(i\)",
        gettext_noop("This seems to be a PVGIS mean day. Upload it as a study's measured day."),
    ),
    (
        r"^Statistics for|SizingPeriod:DesignDay|^Site:Location",
        gettext_noop("This seems to be a summary that comes with a weather file. Use the .epw file beside it."),
    ),
    (
        r"\A\s*<(?:!doctype html|html)",
        gettext_noop("This seems to be a web page. Download the file itself, or save the table as XLSX or CSV."),
    ),
)


def seems(text: str, *, weather: bool = True) -> str:
    """What begins with this text and where it belongs, or nothing. ``weather`` allows that as an answer."""
    start = "\n".join(map(str.strip, text[:6000].split("\n")))
    kinds = (kind for kind in _KINDS if weather or kind[0] != _WEATHER)
    return next((_(words) for pattern, words in kinds if re.search(pattern, start, re.I | re.M)), "")
