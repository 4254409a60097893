"""A user's weather year, carried inside the project."""

import base64
import binascii
from functools import lru_cache

from django.utils.translation import gettext as _

from cheq.files.weather import read_weather_file
from cheq.problems import InvalidInputError, Problem
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.site import WeatherInput
from cheq.schema.kinds import printable
from solarcore.climate.storage import from_bytes, to_bytes
from solarcore.climate.types import WeatherYear
from solarcore.findings import InputError


def weather_input(name: str, content: bytes) -> WeatherInput:
    """An EPW, PVGIS or CTE file as ``site.weather``."""
    data = base64.b64encode(to_bytes(read_weather_file(content))).decode()
    return WeatherInput(name=printable(name)[:120] or "weather", data=data)


def with_weather_file(project: ProjectFile, name: str, content: bytes) -> ProjectFile:
    site = project.site.model_copy(update={"weather": weather_input(name, content)})
    return project.model_copy(update={"site": site})


@lru_cache(maxsize=16)
def stored_year(data: str) -> WeatherYear:
    try:
        return from_bytes(base64.b64decode(data, validate=True))
    except (binascii.Error, InputError, ValueError):
        message = _("The stored weather year is damaged. Remove it and upload the file again.")
        raise InvalidInputError(Problem("site.weather", message)) from None
