"""Words for the lab's notices and refusals."""

import math

from django.utils.translation import gettext_lazy as _

from cheq.ui.numbers import format_number
from cheq.wording import register
from cheq.wording.figures import exact, formatted, rough_percent


def _at_most(limit: float) -> str:
    """Rounded down, so that the figure shown is one that is accepted."""
    return format_number(math.floor(round(100 * limit, 6)) / 100, None)


register(
    {
        "lab_duct_inverted": formatted(
            _("The bottom of the duct cannot be wider than its top: at most %(limit_mm)s mm."), limit_mm=_at_most
        ),
        "lab_ducts_crowded": _("So many ducts leave %(pitch_mm)s mm for each, which their walls alone would fill."),
        "lab_ducts_overlap": formatted(
            _("The ducts would run into each other. Make this at most %(limit_mm)s mm, or use fewer ducts."),
            limit_mm=_at_most,
        ),
        "lab_tube_closed": formatted(
            _("So thick a wall would close the tube: at most %(limit_mm)s mm."), limit_mm=_at_most
        ),
        "lab_joint_too_wide": formatted(
            _("The joint must be narrower than the tube: at most %(limit_mm)s mm."), limit_mm=_at_most
        ),
        "lab_not_laminar": _(
            "The flow in the ducts is not laminar (Reynolds %(reynolds)s, over %(limit)s). Hausen's coefficient is for "
            "laminar flow, so the real absorber will pass its heat to the liquid better than this."
        ),
        "lab_adiabatic": _("Losses through the back and the edges are left out: a real collector will give less."),
        "lab_may_boil": _(
            "The liquid reaches %(outlet_c)s °C. The calculation assumes enough pressure to stop it boiling."
        ),
        "lab_plate_too_hot": _(
            "The plate reaches %(plate_c)s °C, beyond the %(limit)s °C up to which Klein's top loss holds."
        ),
        "lab_no_sun": _(
            "There is no sun, so there is no efficiency. The heater only exchanges heat with the air and the sky."
        ),
        "lab_faint_sun": _(
            "The irradiance is at most %(value)s W/m², too little for an efficiency to mean anything. Is it in kW/m²?"
        ),
        "lab_no_flow": _(
            "With no flow the heater stagnates and gives no heat. The outlet temperatures are those of the still air."
        ),
        "lab_not_turbulent": _(
            "The flow is not turbulent (Reynolds %(reynolds)s, under %(limit)s), and the Nusselt relations are for "
            "turbulent flow. Take the results as rough, or use more air or a narrower heater."
        ),
        "lab_air_out_of_range": _(
            "The air reaches %(air_c)s °C, outside the %(low_c)s to %(high_c)s °C for which its properties are given. "
            "They were taken at the nearest limit."
        ),
        "lab_too_few_points": _(
            "Usable points: %(count)s. A curve needs at least %(fewest)s. Add points, or lower the least irradiance."
        ),
        "lab_impossible_efficiency": formatted(
            _(
                "With this area the points give an efficiency of about %(efficiency)s. Check the area, the flow's "
                "unit, and that inlet and outlet are not swapped."
            ),
            efficiency=rough_percent,
        ),
        "lab_one_temperature": _("A curve needs points at three or more clearly different inlet temperatures."),
        "lab_few_points": _("There are only %(count)s points, where a standard test has %(standard)s."),
        "lab_narrow_test": _("The points span only %(span_k)s K. Outside that range the curve is a guess."),
        "lab_eta0_extrapolated": _(
            "No point is within %(nearest_k)s K of the air's temperature, so η0 is extrapolated."
        ),
        "lab_a2_negative": formatted(
            _(
                "The fit gave a2 = %(a2)s ± %(margin)s. A negative a2 is not physical, so a straight line was fitted "
                "instead."
            ),
            a2=exact,
            margin=exact,
        ),
        "lab_curve_unphysical": _(
            "No real collector has this curve: η0 must be under 1 and a1 above 0. Check the points."
        ),
        "lab_points_above_one": _(
            "Points with an efficiency over 100 %%: %(count)s. They were kept in the fit; check them."
        ),
        "lab_outliers": _(
            "Points far from the curve: %(count)s. They were kept in the fit; check that they were steady."
        ),
        "lab_liquid_too_hot": _("Above %(limit)s °C, the liquid's properties were taken at that temperature."),
        "lab_no_common_range": _("The two tests share no range of reduced temperature, so they cannot be compared."),
        "lab_unlike_irradiance": _(
            "The tests had different irradiance (%(first)s and %(second)s W/m² on average). That alone opens a small "
            "gap "
            "at high temperatures."
        ),
        "lab_unlike_areas": _("The two refer to different kinds of area, which alone makes their efficiencies differ."),
    }
)
