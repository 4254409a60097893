"""The fields that the lab's formats share."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, ClassVar, Literal, Self

import numpy as np
from django.utils.dates import MONTHS
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from cheq.catalog import lookup
from cheq.catalog.models import CAUTIOUS_IAM50
from cheq.catalog.schema import PlaceInput
from cheq.catalog.wording import satellite_credit
from cheq.problems import InvalidInputError, Problem
from cheq.schema import FieldError, Schema, When, choice, group, number, text
from cheq.schema.base import Slot, slots, slots_along
from solarcore.climate.resource import solar_resource, typical_day
from solarcore.components.fluid import MAX_GLYCOL_FRACTION
from solarcore.lab.day import Day
from solarcore.lab.liquid import Liquid

BRIGHTEST_W_M2 = 1500
AIR_C = (-30, 55)
MOST_READINGS = 1500
"""A day at one-minute steps fits."""
AT_POINT, TYPICAL, UPLOADED = ((When("run", (run,)),) for run in ("point", "typical_day", "uploaded_day"))


def needed(path: str) -> FieldError:
    return FieldError(path, str(_("This value is needed.")), missing=True)


def irradiance(**options: Any) -> Any:
    return number(_("Irradiance on the plane"), "W/m²", 0, BRIGHTEST_W_M2, thousands=True, **options)


def ambient(**options: Any) -> Any:
    return number(_("Air temperature"), "°C", *AIR_C, **options)


def incidence_modifier() -> Any:
    hint = _("Not calculated here: it goes with the curve when you save it as your own collector.")
    return number(_("Incidence modifier at 50°"), "", 0.5, 1, default=CAUTIOUS_IAM50, help=hint)


def _holds(root: Schema, condition: When) -> bool:
    value: Any = root
    for step in condition.path.split("."):
        value = getattr(value, step, None)
    shown = "" if value is None else slots_along(type(root), condition.path)[-1].kind.show(value)
    return shown in condition.values


def walk(root: Schema, part: Schema | None = None, prefix: str = "") -> Iterator[tuple[str, Slot, Any, When | None]]:
    """Each field with its path and value, and the condition that keeps it out of the calculation, if one does."""
    part = part or root
    for name, slot in slots(type(part)).items():
        value, unmet = getattr(part, name), next((one for one in slot.kind.when if not _holds(root, one)), None)
        yield prefix + name, slot, value, unmet
        if isinstance(value, Schema) and not unmet:
            yield from walk(root, value, f"{prefix}{name}.")


class LabFile(Schema):
    implied: ClassVar[Mapping[str, tuple[str, Any]]] = {}
    """Keys whose presence in a file stands for the value of a choice that the file leaves out."""

    name: str | None = text(_("Name of the study"), default=None)

    @model_validator(mode="before")
    @classmethod
    def _imply(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            given = {str(key).strip().lower() for key, value in data.items() if value is not None}
            return {**data, **dict(one for key, one in cls.implied.items() if key in given and one[0] not in given)}
        return data

    @model_validator(mode="after")
    def _nothing_idle(self) -> Self:
        """A value that a file gives must not be passed over in silence."""
        for path, slot, value, unmet in walk(self):
            if unmet and value not in (None, slot.default):
                message = _("It is used only when “%(choice)s” is: %(values)s.")
                raise FieldError(path, message % {"choice": unmet.path, "values": ", ".join(unmet.values)})
        return self


class LiquidInput(Schema):
    glycol_fraction: float = number(
        _("Propylene glycol"), "%", 0, MAX_GLYCOL_FRACTION, default=0.0, help=_("By mass. Zero is plain water.")
    )
    specific_heat_j_kg_k: float | None = number(
        _("Specific heat"), "J/kg·K", 1200, 4400, default=None, thousands=True, help=_("Only for another liquid.")
    )
    density_kg_m3: float | None = number(
        _("Density"), "kg/m³", 600, 1400, default=None, thousands=True, help=_("Only for another liquid.")
    )

    def to_core(self) -> Liquid:
        return Liquid(
            glycol_fraction=self.glycol_fraction,
            stated_specific_heat_j_kg_k=self.specific_heat_j_kg_k,
            stated_density_kg_m3=self.density_kg_m3,
        )


class Reading(Schema):
    hour: float = number(_("Hour"), "h", 0, 24)
    irradiance_w_m2: float = irradiance()
    ambient_c: float = ambient()


class DayInput(Schema):
    file_name: str | None = text(_("File"), default=None)
    readings: list[Reading] | None = group(_("Measured day"), default=None)

    @model_validator(mode="after")
    def _one_day(self) -> Self:
        if not self.readings:
            raise FieldError("readings", str(_("Upload a file with the day's readings.")), missing=True)
        if not 2 <= len(self.readings) <= MOST_READINGS:
            raise FieldError("readings", _("A day needs from 2 to %(most)s readings.") % {"most": MOST_READINGS})
        for at, (earlier, later) in enumerate(pairwise(self.readings), 1):
            if later.hour < earlier.hour + 1e-4:
                raise FieldError(f"readings.{at}.hour", str(_("Each time must be later than the one before it.")))
        return self


@dataclass(frozen=True)
class NamedDay:
    day: Day
    title: str


class WeatherFile(LabFile):
    """A study that can follow a day."""

    implied = {"site": ("run", "typical_day"), "day": ("run", "uploaded_day")}

    tilt_deg: float = number(_("Tilt"), "°", 0, 90, default=35.0)
    run: Literal["point", "typical_day", "uploaded_day"] = choice(
        _("What to calculate"),
        {
            "point": _("One operating point"),
            "typical_day": _("A typical day at a municipality"),
            "uploaded_day": _("A day from my own file"),
        },
        default="point",
    )
    site: PlaceInput | None = group(_("Location"), default=None, when=TYPICAL)
    month: str = choice(_("Month"), {str(at): capfirst(name) for at, name in MONTHS.items()}, default="6", when=TYPICAL)
    azimuth_deg: float = number(
        _("Azimuth"), "°", -180, 180, default=0.0, when=TYPICAL, help=_("0 is south, and west is positive.")
    )
    day: DayInput | None = group(_("Measured day"), default=None, when=UPLOADED)

    @model_validator(mode="after")
    def _has_its_day(self) -> Self:
        if self.run == "typical_day" and self.site is None:
            raise needed("site.municipality")
        if self.run == "uploaded_day" and self.day is None:
            raise needed("day.readings")
        return self

    def named_day(self) -> NamedDay | None:
        if self.day and self.day.readings:
            hours, sun, air = np.array([(one.hour, one.irradiance_w_m2, one.ambient_c) for one in self.day.readings]).T
            if not sun.any():
                raise InvalidInputError(Problem("day.readings", str(_("The irradiance is zero all day."))))
            day = Day(hours=hours, irradiance_w_m2=sun, ambient_c=air)
            return NamedDay(day.daylight(), self.day.file_name or str(_("Measured day")))
        if self.site is None:
            return None
        place = lookup.resolve_site(self.site.municipality, dataset=self.site.dataset, altitude_m=self.site.altitude_m)
        mean = typical_day(solar_resource(place.site, self.tilt_deg, self.azimuth_deg), [int(self.month)])
        words = {"month": str(MONTHS[int(self.month)]).capitalize(), "place": place.municipality}
        title = _("%(place)s · %(month)s, mean day in solar time") % words
        credit = [satellite_credit()] if place.ratio_applied and not place.ratio_edited else []
        return NamedDay(Day.from_typical(mean).daylight(), " · ".join([title, place.dataset.name, *credit]))
