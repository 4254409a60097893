"""Where the plant is."""

import re
from dataclasses import dataclass
from typing import Any, ClassVar

from django.utils.translation import gettext_lazy as _

from cheq.catalog import lookup
from cheq.catalog.resolve import find_dataset
from cheq.schema import Schema, group, months, number
from cheq.schema.kinds import Text, declare


@dataclass(frozen=True, kw_only=True)
class MunicipalityCode(Text):
    """Stored as the INE code; typed and shown as a name."""

    def clean(self, value: Any) -> str:
        written = super().clean(value)
        return written.zfill(5) if re.fullmatch(r"[0-9]{4,5}", written) else self.read(written)

    def read(self, typed: str) -> str:
        if found := lookup.match_municipality(typed):
            return found.code
        if near := lookup.search_municipalities(typed, 4):
            raise ValueError(_("Choose one municipality: %(names)s.") % {"names": "; ".join(map(str, near))})
        raise ValueError(_("No municipality is called “%(text)s”.") % {"text": typed[:60]})

    def show(self, value: Any) -> str:
        return str(lookup.find_municipality(str(value)) or value)


@dataclass(frozen=True, kw_only=True)
class _DatasetKey(Text):
    """Stored as the key, because an administrator may later give the name to another dataset."""

    def clean(self, value: Any) -> str:
        written = super().clean(value)
        return found.key if written and (found := find_dataset(written)) else written


@dataclass(frozen=True, kw_only=True)
class _CarriedText(Text):
    """Text that the program writes, and no form shows."""

    widget: ClassVar[str] = "group"


class PlaceInput(Schema):
    """The part of a site that studies share with projects."""

    municipality: str = declare(
        MunicipalityCode(label=_("Municipality"), help=_("Type part of its name, or its INE code."))
    )
    altitude_m: float | None = number(
        _("Altitude"),
        "m",
        -20,
        3500,
        default=None,
        thousands=True,
        help=_("It corrects the air and mains temperatures."),
    )
    dataset: str | None = declare(_DatasetKey(label=_("Climate dataset")), None)


class MonthlyInput(Schema):
    ghi_kwh_m2_day: list[float | None] | None = months(
        _("Irradiation on the horizontal"), _("kWh/m² a day"), 0.01, 50, gaps=True
    )
    tilted_kwh_m2_day: list[float] | None = months(
        _("Irradiation on the collectors"),
        _("kWh/m² a day"),
        0.01,
        50,
        help=_("Before shading. Give all twelve months or none, and review them if the tilt or azimuth changes."),
    )
    t_ambient_c: list[float | None] | None = months(_("Air temperature"), "°C", -20, 40, gaps=True)
    t_mains_c: list[float | None] | None = months(_("Mains water temperature"), "°C", -10, 35, gaps=True)


class WeatherInput(Schema):
    """An uploaded year travels inside the project, so that the project always gives the same result."""

    name: str = declare(_CarriedText(label=_("Weather file")))
    data: str = declare(_CarriedText(label=_("Weather file"), longest=1_000_000))


class SiteInput(PlaceInput):
    monthly: MonthlyInput = group(_("Own monthly values"), factory=MonthlyInput)
    weather: WeatherInput | None = group(_("Weather file"), default=None)
