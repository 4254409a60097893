"""Words for the readings of the law and the cautions that come with an assessment."""

from django.utils.translation import gettext_lazy as _

from cheq.ui.numbers import format_share
from cheq.wording.figures import Text, exact, fill, formatted, month_name, percent, rough_percent
from cheq.wording.registry import Words
from solarcore.findings import Values


def _as_given(values: Values) -> str:
    return str(values["text"])


def _with_months(template: Text) -> Words:
    return lambda values: fill(
        template, {"months": ", ".join(month_name(int(n)) for n in str(values["months"]).split(","))}
    )


def top_up(template: Text) -> Words:
    withheld = _(
        "No photovoltaic electricity is counted for that resistance, as the other generator could do its work: the "
        "stricter reading."
    )
    kept = _("The other generator keeps its declared share of the heat, so it does not replace the resistance.")

    def words(values: Values) -> str:
        reason = [withheld] if values.get("pv_withheld") else [kept] if values.get("other_generator") else []
        return " ".join(map(str, [fill(template, values, share=rough_percent), *reason]))

    return words


NOTICES: dict[str, Words] = {
    "unverified_tables": _(
        "The tables of %(edition)s have not been confirmed against the legal text. Check the demand and the minimum"
        " against it before signing."
    ),
    "uncertified_collector": _(
        "The collector is not certified: its curve was designed or fitted by the user. The one that is installed "
        "must be certified, with a curve at least as good."
    ),
    "metasol_units_inferred": _(
        "METASOL is applied with its published coefficients. The units of its variables are inferred, because those"
        " in its paper give impossible results, so the figures may differ from CHEQ4's."
    ),
    "metasol_own_fit": _(
        "METASOL's authors published no equation for a plant with a pool. This result comes from this program's own "
        "fit to its hourly simulation, made by their procedure. It is not CHEQ4's."
    ),
    "fchart_losses": _(
        "f-chart was fitted for one house with no distribution. Here the solar loop and the dwellings' tanks, if "
        "any, are added to its load, and the sun is credited with none of the losses behind the backup."
    ),
    "fchart_solar_side_losses": _(
        "f-chart has no equipment in each dwelling, so the losses of sharing out the solar heat are estimated on the "
        "high side. Its figure may therefore be well below the other methods'."
    ),
    "fchart_backup_losses": formatted(
        _(
            "The backup's tank and the hot water pipes lose %(share)s of the demand, and f-chart credits the sun with "
            "none of that. Its figure may therefore be well below the other methods'."
        ),
        share=rough_percent,
    ),
    "exhaust_air_not_renewable": _(
        "This heat pump draws on exhaust air, which Directive (EU) 2018/2001 leaves out of ambient energy, so its "
        "heat is not counted as renewable. A model on outdoor air, ground or water would count."
    ),
    "own_climate": _(
        "The irradiation is the project's own, not the database's. The technician must justify its source."
    ),
    "enlargement_increase": formatted(
        _(
            "In this enlargement the minimum is taken of the increase alone, %(share)s of the building's demand, and no"
            " month counts more than that. The band is chosen on the whole building, the stricter reading."
        ),
        share=rough_percent,
    ),
    "enlargement_whole_building": _(
        "HE4 2006 has no rule for enlargements, so the minimum is applied to the whole building: the stricter reading."
    ),
    "new_generator_first": _(
        "The old generator is taken to serve the initial demand and the new one the increase, in no month with more "
        "heat than its share of the whole building gives."
    ),
    "ordinance_on_increase": _(
        "The ordinance is read as HE4 is: its minimum is taken of the increase in demand, with new equipment alone. If "
        "it asks for a share of the whole building's demand, that has not been checked."
    ),
    "ordinance_on_pool": formatted(
        _("The ordinance's minimum (%(ordinance)s) is applied to the pool too: the stricter reading."),
        ordinance=percent,
    ),
    "no_centralisation": _(
        "The centralisation factor (%(factor)s) is not applied. It is kept for the systems with a central backup "
        "for several dwellings: the stricter reading."
    ),
    "occupancy_ignored": _(
        "HE4 2013 is checked at full occupancy, so the monthly occupancy is not applied. Months of low occupancy "
        "may still need protection against overheating."
    ),
    "threshold_at_full_occupancy": _(
        "Whether HE4 applies, and its minimum, are decided on the demand at full occupancy: the stricter reading. "
        "The monthly occupancy is applied to the energy."
    ),
    "upper_end_of_range": _("Where the table gives a range of litres for a use, its upper end is taken."),
    "backup_without_tank": _("The heater is taken to be instantaneous, with no tank losses."),
    "horizontal_not_superposed": _(
        "Superposition is never horizontal. Under %(limit)s° of tilt, the general limits on losses apply."
    ),
    "season_not_shown": _(
        "The monthly occupancy does not show the seasonal use that is declared. The orientation and tilt loss is also "
        "found for use all year, and the greater is taken: the stricter reading."
    ),
    "heat_pump_not_renewable": formatted(
        _(
            "The heat pump (SCOPdhw %(scop)s) does not count as renewable. That needs a SCOPdhw of at least %(limit)s, "
            "rated with water at %(t_c)s °C or more."
        ),
        scop=exact,
    ),
    "backup_counts": formatted(
        _("%(share)s of the generators' heat for hot water counts as renewable."), share=format_share
    ),
    "backup_counts_for_increase": formatted(
        _("%(share)s of the heat that the generators give to the increase counts as renewable."), share=format_share
    ),
    "heat_pump_topped_up": top_up(
        _(
            "The heat pump counts up to its rated %(rated_c)s °C. A resistance takes the water to %(set_point_c)s °C, "
            "and gives %(share)s of the heat."
        )
    ),
    "pv_up_to_use": _("Photovoltaic electricity counts only up to what hot water uses in each month."),
    "pv_shared": _(
        "The photovoltaic electricity is shared each month among the services by their use (HE0 §4.1.10). The other "
        "services are taken to use theirs evenly through the year, or as the occupancy goes where that varies."
    ),
    "pv_shared_with_pool": _(
        "The pool's heater shares the panels, so the %(kwh)s kWh a year that it would use with no solar heat are added "
        "to the other services: the stricter reading."
    ),
    "pool_heat_pump_not_renewable": formatted(
        _("The pool's heat pump (SCOP %(scop)s) does not count as renewable. That needs a SCOP of at least %(limit)s."),
        scop=exact,
    ),
    "waste_heat_to_pool": _(
        "Of the recovered heat, %(kwh)s kWh a year are assigned to the pool and %(rest)s are left for hot water."
    ),
    "pv_by_month": _(
        "The photovoltaic electricity is spread over the months as the sunlight is, and counts only up to the "
        "electricity that the heater uses for hot water in each month."
    ),
    "pv_needs_electric_backup": _(
        "The photovoltaic electricity is not counted, because the heater does not run on electricity: the stricter "
        "reading."
    ),
    "waste_heat_by_month": _(
        "Waste heat counts only up to each month's demand, and a chiller's only in the warm months. The recovery unit "
        "must be separate from the building's thermal installation."
    ),
    "waste_heat_capped": _(
        "Because the building has dwellings, the chiller's waste heat is limited to a fifth of the heat that it "
        "extracts: %(kwh)s kWh a year."
    ),
    "pool_full_minimum": _(
        "The pool is held to the full minimum whatever the hot water demand: the stricter reading. No photovoltaic "
        "electricity counts for it."
    ),
    "dwellings_always_full": _(
        "Dwellings are checked at their full legal demand in every month. If they stand empty for part of the year, "
        "the plant saves less than is shown."
    ),
    "closed_months": _with_months(_("The building is closed in %(months)s. The verdict holds only if it is.")),
    "uses_closed_months": _with_months(
        _("The uses other than dwellings are closed in %(months)s. The verdict holds only if they are.")
    ),
    "pool_closed_months": _with_months(_("The pool is not heated in %(months)s. The verdict holds only if it is not.")),
    "pool_partly_closed": _with_months(
        _("The pool is unheated for all or part of %(months)s. The verdict holds only with that calendar.")
    ),
    "planes_on_one_pump": _(
        "The planes are taken to share one pump, so that one in shade loses heat while another collects."
    ),
    "field_left_out": _("The file describes equipment that this system does not have. It is left out."),
    "zone_stated": _(
        "The official solar zone, %(stated)s, is as stated by the author. The irradiation gives %(zone)s."
    ),
    "zone_not_lowered": _("The stated solar zone is %(stated)s. The irradiation gives %(zone)s, which is kept."),
    "doubtful_value": _as_given,
    "unused_values": _as_given,
    "duller_town": _as_given,
    "weather_file": _as_given,
    "pv_not_counted": _(
        "Under this edition the photovoltaic panels count for nothing, and are left out of the results and the "
        "quote. Remove them if they are no part of this project."
    ),
    "joule_table_for_top_up": _(
        "The heat pump is taken as rated at %(rated_c)s °C, so a resistance takes the water to %(set_point_c)s °C. "
        "The minimum is therefore that of table 2.2, for Joule-effect backup: the stricter reading."
    ),
    "only_solar_counts": _(
        "Under this edition only solar thermal heat is counted. Replacing it with other renewable or waste energy "
        "needs a separate justification, which this program does not make."
    ),
    "zone_not_relaxed": _(
        "The irradiation used here would give zone %(own_zone)s. That of the dataset's station, %(zone)s, is kept "
        "because it is stricter."
    ),
    "orientation_two_ways": _(
        "HE4 2013 gives no formula for the orientation and tilt loss. The greater of two is taken: the calculated "
        "loss of yearly irradiation, and the formula of 2006. The shading loss is added to it."
    ),
    "on_band_limit": _(
        "The demand, %(litres)s l/day, is exactly on the limit between two bands. It is placed in the lower one, as"
        " the ministry's comments on HE4 2013 do."
    ),
    "overproduction_reading": _(
        "Over-production is judged on the heat that the field could give. Months above the demand count whether or "
        "not they are consecutive, and a protective measure does not lift the limits: the stricter reading."
    ),
    "low_demand_months": _(
        "Months with less than half the demand of the rest of the year (%(months)s) are left out of the "
        "over-production limits, but need protection."
    ),
    "metering": _(
        "The field's nominal power is %(power_kw)s kW. Above %(limit)s kW, RITE requires a meter of the solar "
        "energy and a yearly check of the contribution."
    ),
    "legionella": _(
        "The set point is %(t_c)s °C. Outside purely residential buildings, RD 487/2022 on Legionella requires the "
        "final tank to be kept at 60 °C or more."
    ),
    "low_set_point": _(
        "The losses are calculated with hot water at %(t_c)s °C, not at the reference 60 °C. The result holds only "
        "if the plant is run at that setting."
    ),
    "pool_outside_rite": _(
        "The pool's conditions are outside RITE's, and its demand depends on them: water at 24 to 30 °C "
        "(therapeutic pools aside), air 1 to 2 K warmer and at most 30 °C, and humidity under 65 per cent."
    ),
    "frost_risk": _(
        "The fluid freezes at %(t_c)s °C, and this site calls for protection down to about %(needed_c)s °C. Add "
        "glycol, unless the field drains itself."
    ),
    "pipe_too_narrow": _(
        "The fluid runs at %(value)s m/s in the primary pipe. Choose a wider one, to stay under %(limit)s m/s."
    ),
}
