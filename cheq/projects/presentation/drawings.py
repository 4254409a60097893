"""The plant's diagram, and the sun's path over what shades it."""

from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from cheq.projects.calculation import Calculation
from cheq.projects.presentation import plant, tables
from cheq.projects.schema.field import FieldInput, PlaneInput
from cheq.ui.diagrams import system_diagram
from cheq.ui.numbers import format_number, format_percent
from cheq.ui.sunpath import sun_path_diagram
from solarcore.spec import FieldSpec, PlaneSpec


@dataclass(frozen=True)
class Shade:
    """Of one plane."""

    title: str
    drawing: SafeString | None
    rows: list[tables.Row]


def diagram(calculation: Calculation) -> SafeString:
    built = calculation.assessment.plant
    captions = {"backup": " + ".join(tables.generator_name(one) for one in built.generators)}
    if built.parts.collectors:
        captions["field"] = f"{format_number(built.collectors)} × {tables.quantity(built.collector.area_m2, 'm²', 2)}"
        captions["storage"] = plant.tanks_text(built.storage_l, built.storage_tanks).partition(" = ")[0]
    if built.pool:
        captions["pool"] = tables.quantity(built.pool.surface_m2, "m²", None)
    if pool_heat_pump := bool(calculation.project.pool and calculation.project.pool.scop):
        captions["pool"] += f", {_('with its own heat pump')}"
    if built.pv and not built.parts.collectors:
        captions["pv"] = tables.quantity(built.pv.peak_kw, "kWp", None)
    return system_diagram(
        built.system,
        captions=captions,
        generator=built.backup.kind,
        second=built.second_backup.kind if built.second_backup else None,
        pv=bool(built.pv),
        pool=bool(built.pool),
        pool_heat_pump=pool_heat_pump,
        recirculation=bool(built.recirculation),
    )


def shades(calculation: Calculation) -> list[Shade]:
    """Only where something casts a shadow."""
    given, field = calculation.project.field, calculation.assessment.spec.field
    if given is None:
        return []
    latitude_deg, panels = calculation.place.site.latitude_deg, calculation.assessment.pv
    if not calculation.assessment.plant.parts.collectors:
        if not (panels and (field.skyline or field.obstacles)):
            return []
        drawing = sun_path_diagram(latitude_deg, field.skyline, field.obstacles)
        loss = _("Shading loss"), format_percent(panels.shading_loss)
        return [Shade(f"{_('Shading')} · {_('Photovoltaics')}", drawing, [loss])]
    typed: list[FieldInput | PlaneInput] = [given, *given.other_planes]
    planes: list[FieldSpec | PlaneSpec] = [field, *field.other_planes]
    found = []
    for number, (one, plane) in enumerate(zip(typed, planes, strict=True), 1):
        if plane.skyline or plane.obstacles:
            title = f"{_('Shading')} · {plant.plane_name(number)}" if field.other_planes else _("Shading")
            drawing = sun_path_diagram(latitude_deg, plane.skyline or field.skyline, plane.obstacles)
            used = one.model_copy(update={"skyline": one.skyline or given.skyline})
            found.append(Shade(title, drawing, plant.shading_rows(used)))
    return found
