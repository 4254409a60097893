"""A project's place, with its own monthly values or weather year."""

from dataclasses import dataclass
from typing import ClassVar

from django.utils.translation import gettext_lazy as _

from cheq.catalog.schema import PlaceInput
from cheq.projects.schema.conditions import NOT_ONLY_A_HEATER
from cheq.schema import Schema, group, months
from cheq.schema.kinds import Text, declare


@dataclass(frozen=True, kw_only=True)
class _CarriedText(Text):
    """Text that the program writes, and no form shows."""

    widget: ClassVar[str] = "group"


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
        when=NOT_ONLY_A_HEATER,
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
