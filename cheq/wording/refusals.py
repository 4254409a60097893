"""Words for input that cannot be calculated. The field's name is added by whoever shows them."""

from django.utils.translation import gettext_lazy as _

from cheq.wording.figures import exact, formatted, percent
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
    "pool_needs_central_heater": _(
        "An individual heater does not heat a pool. Choose the central heater, or remove the pool."
    ),
    "never_heated": _("The pool is heated in no month. If it is not heated at all, remove it."),
    "collectors_required": _(
        "%(edition)s asks for solar heat. Replacing it needs a comparison of emissions and primary energy that this "
        "program does not make. Choose a solar system, or the 2019 edition."
    ),
    "collector_missing": _("This system needs a collector."),
    "too_many_planes": _("There can be at most %(limit)s other planes."),
    "rows_overlap": _(
        "Rows %(value)s m apart would overlap, as each takes %(limit)s m of roof. Measure from the front of one row to "
        "the front of the next."
    ),
    "more_than_the_field": _("%(value)s collectors cannot have been there already: the whole field has %(limit)s."),
    "loss_given_twice": _("Give the tank's loss in one way only: watts, energy class or W/K."),
    "share_missing": _("With two generators, give the first one's share of the heat."),
    "second_missing": formatted(
        _("The first generator gives %(share)s of the heat. Choose the one that gives the rest."), share=percent
    ),
    "pv_given_twice": _("Give the photovoltaics either as panels or as kWh a year, not both."),
    "pv_without_electric_heater": _(
        "Photovoltaics count only through an electric heater or heat pump, and this plant has neither."
    ),
    "share_given_twice": _("Give either the share or the other services' electricity, not both."),
    "model_is_electric": _("The catalogue's heat pumps are electric."),
    "rating_without_scop": _(
        "The catalogue rates this model at %(value)s °C. Leave this blank, or give the SCOPdhw at your temperature too."
    ),
    "colder_rating_missing": _(
        "The year's mean air here is %(value)s °C. Under %(limit)s °C the colder-climate rating applies, and the "
        "catalogue has none for this model. Give the SCOPdhw from its data sheet."
    ),
    "scop_missing": _("Choose a heat pump from the catalogue, or give the SCOPdhw on its data sheet."),
    "thermal_scop": formatted(
        _("A heat pump driven by heat has a SCOP of at most %(limit)s, and this is %(value)s. Is it an electric one?"),
        value=exact,
    ),
    "thermosiphon_drainback": _("A thermosiphon has no pump to refill its collectors. Choose another measure."),
    "pool_needs_no_heat": _(
        "With these conditions the pool would need no heat. Check the water's and the hall's temperatures."
    ),
    "skyline_without_width": _("A skyline needs at least two points, at different azimuths."),
    "obstacle_without_width": _("The two azimuths are the same, so the obstacle has no width. Give both its edges."),
    "more_than_rejected": _(
        "%(value)s kWh a year cannot be recovered from a chiller that extracts %(kwh)s. Check both figures."
    ),
    "more_than_recovered": _(
        "The pool cannot have %(value)s kWh a year of the %(kwh)s that are recovered in all. Lower this figure, or "
        "raise the waste heat recovered."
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
