"""Advice that depends on the plant: never what it already has, nor fewer collectors where none can be spared."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext as _

from cheq.wording.figures import exact, rough_percent
from solarcore.findings import Check
from solarcore.he4.contribution import LEAST_SCOP
from solarcore.results import Assessment

_STEEP_DEG = 60.0
_NOTABLE_SHADE = 0.005


@dataclass(frozen=True, kw_only=True)
class Situation:
    """The defaults are for a plant of which nothing is known."""

    spare_collectors: bool = False
    can_tilt: bool = True
    can_raise: bool = False
    """Whether the collectors follow a roof that frames would be steeper than."""
    pumped: bool = False
    protected: bool = False
    shaded: bool = True
    panels: bool = False
    """Whether there are photovoltaic panels whose electricity counts."""
    panels_shading_loss: float = 0.0
    pool_covered: bool = False
    pool_heat_pump: bool = False
    """Whether the pool has one of its own, and the edition counts it."""
    renewable_generator: bool = False
    heat_pump: bool = False
    electric: bool = False
    mixed: bool = False
    """Whether there are two generators."""
    old_generator: bool = False
    lower_set_point_c: float | None = None
    """A heat pump's rating, where the law lets the water be kept at it and a resistance now goes beyond it."""

    @classmethod
    def of(cls, found: Assessment) -> Self:
        plant, field = found.plant, found.spec.field
        panels = found.pv if _panels_count(found) else None
        old = found.spec.works._old_generators
        new = [one.kind for one, is_old in zip(plant.generators, old, strict=False) if not is_old]
        return cls(
            spare_collectors=_can_spare_collectors(found),
            can_tilt=field.mounting == "general" and plant.tilt_deg < _STEEP_DEG,
            can_raise=field.mounting != "general" and plant.tilt_deg < _STEEP_DEG,
            pumped=plant.parts.pump,
            protected=field.overheating != "none",
            shaded=found.resource.shading_loss > 0,
            panels=panels is not None,
            panels_shading_loss=panels.shading_loss if panels else 0.0,
            pool_covered=bool(plant.pool and plant.pool.cover),
            pool_heat_pump=bool(found.spec.pool and found.spec.pool.scop and found.spec.regulation == "he4-2019"),
            renewable_generator=any(kind in ("heat_pump", "biomass", "pellets") for kind in new),
            heat_pump="heat_pump" in new and not any(one.code == "exhaust_air_not_renewable" for one in found.notices),
            lower_set_point_c=_lower_set_point_c(found),
            mixed=plant.second_backup is not None,
            old_generator=not new,
            electric=any(one.carrier == "electricity" for one in plant.generators),
        )


def _lower_set_point_c(found: Assessment) -> float | None:
    sources = found.verdict.contribution.sources
    only_dwellings = all(use == "dwelling" for use, _share in found.load.use_shares)
    if not only_dwellings or not any(one.kind == "resistance" for one in sources):
        return None
    assumed = {one.path for one in found.assumptions}
    counted = (one for one in sources if one.carrier)
    ratings = [
        generator.preparation_c
        for path, generator, source in zip(("backup", "backup.second"), found.plant.generators, counted, strict=False)
        if generator.preparation_c and any(source.renewable_kwh) and f"{path}.preparation_c" not in assumed
    ]
    return max((rated_c for rated_c in ratings if rated_c < found.plant.set_point_c), default=None)


def _panels_count(found: Assessment) -> bool:
    pv, works = found.spec.pv, found.spec.works
    if pv is None or (works.kind == "enlargement" and works.existing_pv):
        return False
    return bool(pv.share) or pv.other_services_kwh_year is not None


def _can_spare_collectors(found: Assessment) -> bool:
    """Whether every minimum would still be met if its share fell as fast as the field, which is the worst case."""
    plant = found.plant
    step = plant.in_series if plant.parts.pump else plant.collectors // max(plant.storage_tanks, 1)
    if plant.collectors <= step:
        return False
    shares = [check.values for check in found.verdict.checks if "missing_kwh" in check.values]
    return all(float(one["value"]) * (1 - step / plant.collectors) >= float(one["limit"]) for one in shares)


def _ways(*options: tuple[bool, str]) -> str:
    ways = "; ".join(text for applies, text in options if applies)
    return _("What would help: %(ways)s.") % {"ways": ways} if ways else ""


def _minimum(check: Check, plant: Situation) -> str:
    sunny, renewables = check.values.get("collectors") != 0, check.values.get("edition") == "he4-2019"
    set_point = _("a set point of %(t)s °C, the heat pump's rating, which dwellings may use")
    shade = _("less shade on the photovoltaic panels, which lose %(loss)s of their light to it")
    return _ways(
        (plant.panels_shading_loss >= _NOTABLE_SHADE, shade % {"loss": rough_percent(plant.panels_shading_loss)}),
        (bool(plant.lower_set_point_c), set_point % {"t": exact(plant.lower_set_point_c or 0)}),
        (sunny, _("more or better collectors, with their storage")),
        (sunny and plant.shaded, _("less shading")),
        (renewables and plant.heat_pump, _("a heat pump with a higher SCOPdhw or rated temperature")),
        (renewables and not plant.renewable_generator and not plant.old_generator, _("a heat pump or biomass")),
        (plant.panels, _("more photovoltaic panels")),
        (renewables and plant.electric and not plant.panels, _("photovoltaic electricity for the heater")),
        (renewables and plant.renewable_generator and plant.mixed, _("a larger share for the renewable generator")),
        (renewables and plant.old_generator, _("a new renewable generator, as the existing one does not count")),
        (sunny or plant.electric, _("lower losses in tanks and pipes")),
    )


def _pool_minimum(check: Check, plant: Situation) -> str:
    sunny = check.values.get("collectors") != 0
    # A heat pump's renewable share is 1 − 1/SCOP, so none reaches the whole demand.
    rest = 1 - float(check.values["limit"])
    scop = max(math.ceil(round(10 / rest, 9)) / 10, LEAST_SCOP["electric"]) if rest > 0 else 0.0
    heat_pump = _("a pool heat pump with a SCOP of %(scop)s or more, biomass or recovered heat") % {"scop": exact(scop)}
    return _ways(
        (sunny, _("more collectors")),
        (sunny and not plant.pool_covered, _("a cover outside opening hours")),
        (sunny, _("a lower water temperature")),
        ((not sunny or plant.pool_heat_pump) and bool(scop), heat_pump),
    )


def _overproduction(check: Check, plant: Situation) -> str:
    """Never lower losses: they are part of the demand, so the ratio would rise."""
    if check.status == "advice" and plant.protected:
        return ""
    return _ways(
        (plant.spare_collectors, _("fewer collectors")),
        (plant.can_tilt, _("a steeper tilt, which moves the output towards winter")),
        (plant.can_raise, _("frames steeper than the roof, which move the output towards winter")),
        (not plant.spare_collectors, _("smaller collectors, if the minimum is still met")),
    )


def _protection(check: Check, plant: Situation) -> str:
    if plant.pumped:
        return _(
            "Provide a measure and declare it: a heat dissipator, partial covering, partial draining, another use for "
            "the surplus, or drain-back."
        )
    return _("Provide a measure and declare it, such as a heat dissipator or partial covering.")


def _plant_efficiency(check: Check, plant: Situation) -> str:
    return _ways(
        (plant.spare_collectors, _("fewer collectors")),
        (True, _("a more efficient collector")),
        (True, _("lower losses in tanks and pipes")),
    )


def _orientation(check: Check, plant: Situation) -> str:
    return _ways(
        (True, _("a plane that faces nearer south, at a tilt nearer the optimum")),
        (check.values["mounting"] == "general", _("declaring the mounting, if they lie parallel to the roof or in it")),
    )


WAYS: dict[str, Callable[[Check, Situation], str]] = {
    "minimum": _minimum,
    "pool_minimum": _pool_minimum,
    "overproduction_peak": _overproduction,
    "overproduction_months": _overproduction,
    "overheating_protection": _protection,
    "plant_efficiency": _plant_efficiency,
    "orientation_loss": _orientation,
}


def against_overheating(plant: Situation) -> str:
    """Nothing, where a measure is declared."""
    if plant.protected:
        return ""
    return _ways(
        (True, _("a measure against overheating")),
        (plant.spare_collectors, _("fewer collectors")),
        (plant.can_tilt, _("a steeper tilt, which moves the output towards winter")),
        (True, _("a larger tank")),
    )
