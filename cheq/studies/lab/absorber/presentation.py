"""What the absorber's page and PDF say."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from cheq.catalog.schema.collector import REFERENCE_AREAS
from cheq.studies.lab.absorber.calculation import Outcome
from cheq.studies.lab.absorber.pictures import cross_section, whole_plate
from cheq.studies.lab.absorber.schema import SHAPES
from cheq.studies.lab.presentation import (
    Block,
    Figures,
    Pair,
    Picture,
    Report,
    Section,
    Table,
    Text,
    curve_cells,
    hour_ticks,
    in_two_columns,
    plot,
    stated,
)
from cheq.studies.lab.sketches import absorber_plan, absorber_section
from cheq.ui.charts import BLUE, GREEN, GREY, INK, RED, SUN, VIOLET, Series
from cheq.ui.numbers import format_number as num
from cheq.ui.numbers import format_percent
from cheq.wording import describe
from solarcore.lab.absorber import DayRun, TubeAndFin, hottel_whillier
from solarcore.units import Array

_RIVAL_COLOURS = (BLUE, GREEN, VIOLET, INK, GREY)
_COEFFICIENTS = ("η0", "a1 (W/m²K)", "a2 (W/m²K²)")


def _summary(outcome: Outcome) -> Section:
    state, absorber, at = outcome.state, outcome.model.absorber, outcome.state.conditions
    where = _("At %(sun)s W/m², with the air at %(air)s °C, the inlet at %(inlet)s °C and a wind of %(wind)s m/s.")
    values = {"sun": at.irradiance_w_m2, "air": at.ambient_c, "inlet": at.inlet_c, "wind": at.wind_m_s}
    figures = [
        (_("Efficiency"), format_percent(state.efficiency) if at.irradiance_w_m2 else "—", ""),
        (_("Useful heat"), num(state.useful_w), "W"),
        (_("Outlet temperature"), num(state.outlet_c, 1), "°C"),
        (_("Efficiency factor F′"), num(state.efficiency_factor, 3), ""),
        (_("Heat removal factor FR"), num(state.removal_factor, 3), ""),
        (_("Loss coefficient UL"), num(state.loss_w_m2_k, 2), "W/m²K"),
    ]
    meaning = _(
        "F′ says how well heat gets from the plate into the liquid: 1 is perfect, and closer ducts or a thicker plate "
        "raise it. FR also counts the liquid's warming along the ducts, so it rises with the flow. UL is the heat "
        "lost for each degree that the plate is above the air."
    )
    powers = [
        (_("Sunlight absorbed"), state.absorbed_w),
        (_("Useful heat"), state.useful_w),
        (_("Lost through the cover"), state.top_loss_w),
        (_("Lost through the back"), state.back_loss_w),
        (_("Lost through the edges"), state.edge_loss_w),
    ]
    per_kelvin = (None, None, state.top_loss_w_m2_k, absorber.back_loss_w_m2_k, absorber.edge_loss_w_m2_k)
    balance = [
        (name, num(watts, 1), "" if loss is None else num(loss, 2))
        for (name, watts), loss in zip(powers, per_kelvin, strict=True)
    ]
    details = [
        (_("Mean temperature of the plate"), f"{num(state.plate_c, 1)} °C"),
        (_("Flow through the collector"), f"{num(absorber.flow_kg_s, None)} kg/s"),
        (_("Reynolds number"), num(absorber.reynolds)),
        (_("Coefficient from wall to liquid"), f"{num(absorber.duct_coefficient_w_m2_k)} W/m²K"),
        (_("Heat capacity"), f"{num(outcome.model.heat_capacity_j_k / 1000 / absorber.area_m2, 1)} kJ/m²K"),
    ]
    if isinstance(absorber.section, TubeAndFin):
        simple = hottel_whillier(absorber, state.loss_w_m2_k).efficiency_factor
        details.append((_("F′ by Hottel and Whillier's formula"), num(simple, 3)))
    blocks: list[Block] = [
        Text(where % {name: num(value, None) for name, value in values.items()}, "plain"),
        Figures(figures),
        Text(meaning),
        Pair(Table((_("Energy balance"), "W", "W/m²K"), balance), Table((_("Other results"), ""), details)),
    ]
    return Section(_("Operating point"), blocks)


def _along(outcome: Outcome) -> Picture:
    model, state = outcome.model, outcome.state
    ends_m = np.linspace(0, model.absorber.length_m, model.sections + 1)
    series = [
        Series(
            _("Hottest line of the plate"), state.field_c.max(axis=1).tolist(), (ends_m[1:] - ends_m[1] / 2).tolist()
        ),
        Series(_("Liquid"), state.liquid_c.tolist(), ends_m.tolist()),
    ]
    return plot(_("Along the ducts"), series, x_label=_("Distance from the inlet (m)"), y_label="°C", from_zero=False)


def _fields(outcome: Outcome) -> list[Section]:
    model, state = outcome.model, outcome.state
    pitch, close, plan = _("Cross-section at mid-length"), _("The duct, close up"), _("The whole plate")
    x_mm = 1000 * model.points_m[model.surface, 0]
    across = [
        Series(name, [*row[::-1], *row], [*-x_mm[::-1], *x_mm], color=colour)
        for name, row, colour in zip(
            (_("Inlet"), _("Mid-length"), _("Outlet")),
            state.field_c[[0, model.sections // 2, -1]][:, model.surface],
            (BLUE, VIOLET, RED),
            strict=True,
        )
    ]
    hottest = _("The hottest spot of the plate is at %(hottest)s °C.") % {"hottest": num(state.field_c.max(), 1)}
    note = _("The flatter these lines, the less the plate overheats between ducts.")
    axes = {"x_label": _("Distance from the duct's centre (mm)"), "y_label": "°C", "from_zero": False}
    blocks = [
        Pair(
            Picture(plan, whole_plate(plan, model, state), hottest),
            plot(_("Across the plate"), across, note, **axes),
        ),
        Pair(
            Picture(pitch, cross_section(pitch, model, state), _("One duct with its share of the plate, to scale.")),
            Picture(close, cross_section(close, model, state, close=True), _("With a colour scale of its own."))
            if isinstance(model.absorber.section, TubeAndFin)
            else _along(outcome),
        ),
    ]
    return [Section(_("Temperature field"), blocks[:1]), Section(_("Cross-section"), blocks[1:])]


def _line(label: str, excess_k: Array, efficiency: Array, colour: str, *, dashed: bool = False) -> Series:
    """The part of a curve in which the liquid is warmer than the air and still gains heat."""
    x = np.linspace(max(excess_k[0], 0), max(excess_k[-1], 1), 60)
    y = 100 * np.interp(x, excess_k, efficiency)
    return Series(label, np.where(y >= 0, y, np.nan).tolist(), x.tolist(), "dashed" if dashed else "line", colour)


def _curves(outcome: Outcome) -> Section:
    """A rival's inlet temperature is worked out at this absorber's flow for each square metre."""
    absorber, on_inlet, on_mean = outcome.model.absorber, [], []
    for sweep, colour in reversed(list(zip(outcome.sweeps, ("#f3c969", SUN, RED), strict=True))):
        label = f"{num(sweep.irradiance_w_m2)} W/m²"
        on_inlet.append(_line(label, sweep.inlet_excess_k, sweep.efficiency, colour))
        on_mean.append(_line(label, sweep.mean_excess_k, sweep.efficiency, colour))
    brightest = outcome.sweeps[-1]
    sun, mean_k = brightest.irradiance_w_m2, brightest.mean_excess_k
    for rival, colour in zip(outcome.rivals, _RIVAL_COLOURS, strict=False):
        useful_w_m2 = rival.useful_w_m2(np.full_like(mean_k, sun), mean_k)
        inlet_k = mean_k - useful_w_m2 * absorber.area_m2 / (2 * absorber.capacity_rate_w_k)
        on_inlet.append(_line(rival.name, inlet_k, useful_w_m2 / sun, colour, dashed=True))
        on_mean.append(_line(rival.name, mean_k, useful_w_m2 / sun, colour, dashed=True))
    axis: dict[str, Any] = {"y_label": _("Efficiency (%)"), "y_ticks": range(0, 101, 20)}
    mean, inlet = _("On the mean fluid temperature"), _("On the inlet temperature")
    blocks: list[Block] = [
        Text(
            _(
                "η = η0 − a1·ΔT/G − a2·ΔT²/G, on the absorber's area. Certificates and HE4 projects count ΔT from the "
                "mean fluid temperature; many papers count it from the inlet."
            )
        ),
        Pair(
            plot(mean, on_mean, x_label=_("Mean fluid less air temperature (K)"), **axis),
            plot(inlet, on_inlet, x_label=_("Inlet less air temperature (K)"), **axis),
        ),
        Pair(
            *(
                Table(
                    (title, *_COEFFICIENTS),
                    [
                        (f"{num(one.irradiance_w_m2)} W/m²", *curve_cells(getattr(one, name)))
                        for one in outcome.sweeps[::-1]
                    ],
                )
                for title, name in ((mean, "on_mean"), (inlet, "on_inlet"))
            )
        ),
    ]
    if outcome.rivals:
        blocks += _rival_table(outcome)
    return Section(_("Efficiency curve"), blocks)


def _rival_table(outcome: Outcome) -> list[Block]:
    suns, excess_k = [sweep.irradiance_w_m2 for sweep in outcome.sweeps], 40.0
    own = [one.on_mean.efficiency(one.irradiance_w_m2, np.array([excess_k]))[0] for one in outcome.sweeps]
    rows = [(_("This design"), REFERENCE_AREAS["absorber"], curve_cells(outcome.sweeps[-1].on_mean), own)]
    for rival in outcome.rivals:
        shares = [rival.useful_w_m2(sun, excess_k) / sun for sun in suns]
        rows.append((rival.name, REFERENCE_AREAS[rival.reference_area], curve_cells(rival), shares))
    curves = Table((_("Collector"), *_COEFFICIENTS), [(f"{name} · {area}", *cells) for name, area, cells, _at in rows])
    head = (_("Efficiency 40 K above the air"), *(f"{num(sun)} W/m²" for sun in suns))
    working = Table(head, [(name, *map(format_percent, shares)) for name, _area, _cells, shares in rows])
    note = _(
        "Catalogue collectors are drawn at 1000 W/m². Each is on its own reference area: a curve on the gross area "
        "reads lower than the same collector's on the absorber's."
    )
    return [Pair(curves, working), Text(note)]


def _day(outcome: Outcome, run: DayRun) -> Section:
    hours, area = run.day.hours.tolist(), outcome.model.absorber.area_m2
    axis: dict[str, Any] = {"x_label": _("Hour"), "x_ticks": hour_ticks(hours)}
    powers = [
        Series(_("Incident sunlight"), (area * run.day.irradiance_w_m2).tolist(), hours, "area", SUN, [0] * len(hours)),
        Series(_("Useful heat"), run.useful_w.tolist(), hours, color=RED),
    ]
    temperatures = [
        Series(_("Plate"), run.plate_c.tolist(), hours, color=SUN),
        Series(_("Outlet"), run.outlet_c.tolist(), hours, color=RED),
        Series(_("Outside air"), run.day.ambient_c.tolist(), hours, "dashed", BLUE),
    ]
    figures = [
        (_("Incident sunlight"), num(run.incident_kwh, 2), "kWh"),
        (_("Heat gained"), num(run.gained_kwh, 2), "kWh"),
        (
            _("Efficiency of the day"),
            format_percent(run.gained_kwh / run.incident_kwh) if run.incident_kwh else "—",
            "",
        ),
        (_("Net of the hours that lose heat"), num(run.useful_kwh, 2), "kWh"),
    ]
    note = _(
        "With the heat capacity of the metal and the liquid. The inlet temperature and the flow stay fixed, and τα "
        "does not fall with the sun's angle. For a real roof, save the collector and use it in a project."
    )
    pair = Pair(
        plot(_("Power"), powers, y_label="W", **axis),
        plot(_("Temperatures"), temperatures, y_label="°C", from_zero=False, **axis),
    )
    return Section(_("Through the day"), [Text(outcome.day_title, "plain"), Figures(figures), pair, Text(note)])


def _conclusion(outcome: Outcome) -> str:
    state, at = outcome.state, outcome.state.conditions
    values = {"sun": num(at.irradiance_w_m2, None), "inlet": num(at.inlet_c, None), "heat": num(abs(state.useful_w))}
    if state.useful_w <= 0 or not at.irradiance_w_m2:
        return _("At %(sun)s W/m², with the inlet at %(inlet)s °C, this absorber gains no heat from the sun.") % values
    words = _(
        "At %(sun)s W/m², this absorber turns %(share)s of the sunlight into %(heat)s W of heat, and warms the liquid "
        "from %(inlet)s to %(outlet)s °C."
    )
    return words % {**values, "share": format_percent(state.efficiency), "outlet": num(state.outlet_c, 1)}


def report(outcome: Outcome) -> Report:
    given, model = outcome.given, outcome.model
    method = _(
        "Conduction in the cross-section by quadratic finite elements (%(unknowns)s unknowns), marched over "
        "%(sections)s sections, after Álvarez et al., Case Studies in Thermal Engineering (2016). Klein's top loss "
        "and Hausen's duct coefficient. The flow divides equally and the joints are perfect; headers, shading by the "
        "frame and dirt are left out, so a built collector will give somewhat less."
    ) % {"unknowns": num(len(model.points_m)), "sections": model.sections}
    sketches = Pair(
        Picture(_("Cross-section"), absorber_section(given.shape)), Picture(_("Seen from above"), absorber_plan())
    )

    return Report(
        title=given.name or _("Absorber by finite elements"),
        subtitle=f"{SHAPES[given.shape]} · {num(model.absorber.area_m2, 2)} m²",
        conclusion=_conclusion(outcome),
        caution=_("A calculated design. It is not certified, and it does not replace a test."),
        warnings=[describe(notice) for notice in outcome.notices],
        sections=[
            _summary(outcome),
            *_fields(outcome),
            _curves(outcome),
            *([_day(outcome, outcome.day)] if outcome.day else []),
            Section(_("Method"), [Text(method)], folded=True),
            Section(_("Data used"), [sketches, in_two_columns(stated(given))], folded=True),
        ],
        offers=outcome.offers,
    )
