"""Words for input that cannot be calculated. The field's name is added by whoever shows them."""

from django.utils.translation import gettext_lazy as _

from cheq.wording.figures import exact, formatted
from cheq.wording.registry import Words

REFUSALS: dict[str, Words] = {
    "not_finite": _("This must be an ordinary, finite number."),
    "not_positive": _("This must be greater than zero, and it is %(value)s."),
    "negative": _("This cannot be negative, and it is %(value)s."),
    "too_large": formatted(_("This cannot be more than %(limit)s, and it is %(value)s."), value=exact),
    "method_not_applicable": _("This system cannot be calculated with %(method)s. Choose the hourly simulation."),
    "unknown_use": _(
        "The use “%(use)s” is not in the table of %(edition)s. Choose one of that edition's uses, or give the "
        "demand in litres a day."
    ),
    "no_demand": _("There is no hot water demand. Add dwellings, a use or litres a day."),
    "not_twelve_months": _("Twelve monthly values are needed, and there are %(count)s."),
    "never_occupied": _("The occupancy is zero in every month, so there is no demand."),
    "dwellings_missing": _(
        "This system has equipment in each dwelling. Give the number of dwellings, or choose another system."
    ),
    "uneven_series": _(
        "The number of collectors (%(collectors)s) must be a multiple of the number in series (%(in_series)s)."
    ),
    "pool_missing": _("This system heats a covered pool. Give the pool's surface, volume and water temperature."),
    "pool_unexpected": _(
        "The chosen system does not heat a pool. Choose the central system with a pool, or remove the pool."
    ),
    "scop_missing": _("A heat pump needs its seasonal performance for hot water (SCOPdhw), from its data sheet."),
    "thermal_scop": formatted(
        _("A heat pump driven by heat has a SCOP of at most %(limit)s, and this is %(value)s. Is it an electric one?"),
        value=exact,
    ),
    "thermosiphon_drainback": _("A thermosiphon has no pump to refill its collectors. Choose another measure."),
    "skyline_without_width": _("A skyline needs at least two points, at different azimuths."),
    "obstacle_without_width": _("The two azimuths are the same, so the obstacle has no width. Give both its edges."),
    "more_than_rejected": _(
        "%(value)s kWh a year cannot be recovered from a chiller that extracts %(kwh)s. Check both figures."
    ),
    "renewable_share_missing": _("A district network needs the renewable share that its operator declares."),
    "loss_without_tank": _(
        "The backup has no tank, so it cannot have tank losses. Give the volume, or leave the losses blank."
    ),
    "mains_too_warm": _("Mains water at %(value)s °C needs no heating: it must be under %(limit)s °C."),
    "below_mains": _("%(value)s °C is no warmer than the mains water, which reaches %(limit)s °C."),
    "initial_demand_missing": _(
        "An enlargement needs the building's demand before the works, in litres a day at 60 °C."
    ),
    "no_increase": _(
        "The initial demand (%(value)s l/day) must be less than the whole building's after the works (%(limit)s "
        "l/day). Describe the whole building in the demand, not only the part that is added."
    ),
    "extracted_heat_missing": _(
        "In dwellings only a fifth of the heat that a chiller extracts can count. Give the heat that it extracts in"
        " a year."
    ),
    "ghi_impossible": _(
        "The irradiation of %(month)s, %(value)s kWh/m² a day, is impossible here: it must be between 0 and the "
        "%(limit)s that reach the top of the atmosphere. Is it in MJ/m²?"
    ),
    "tilted_without_ghi": _("In %(month)s there is irradiation on the collectors but none on the horizontal."),
}
