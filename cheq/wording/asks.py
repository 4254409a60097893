"""Words for the blanks that matter, each of which asks for a field."""

from django.utils.translation import gettext_lazy as _

from cheq.wording.checks import check_message, check_title
from cheq.wording.figures import Text, beside, fill, litres, percent
from cheq.wording.notices import top_up
from cheq.wording.registry import Words
from solarcore.findings import Check, Values

REQUESTS: dict[str, Text] = {
    "distribution.pipe_length_m": _("Give the loop's length, flow and return together, or 0 if there is none."),
    "distribution.branch_loss": _("Give the loss of the pipes that do not recirculate, if you have calculated it."),
    "backup.tank_volume_l": _("Give the litres of the heater's tank, or 0 if it is instantaneous."),
    "backup.tank_loss_w": _("Give the watts or the class on the energy label of the heater's tank."),
    "storage.loss_w": _("Give the watts or the class on the solar tank's energy label."),
}
_LOSSES: dict[str, Text] = {
    "loop": _("The loop's assumed loss takes about %(points)s points off the result."),
    "backup_tank": _("The assumed loss of the heater's tank takes about %(points)s points off the result."),
    "solar_tank": _("The solar tank's assumed loss takes about %(points)s points off the result."),
}
_DECIDING: dict[tuple[str, str], Text] = {
    ("scope", "lower"): _(
        "HE4 applies to hot water because of assumed losses: %(value)s l/day with them, %(other)s without."
    ),
    ("scope", "higher"): _(
        "Hot water is exempt only because of the losses assumed: %(value)s l/day, which could well be %(other)s."
    ),
    ("band", "lower"): _(
        "The minimum is %(minimum)s and not %(other_minimum)s because of assumed losses: %(value)s l/day with them, "
        "%(other)s without."
    ),
    ("band", "higher"): _(
        "With higher losses than those assumed, the %(value)s l/day could be %(other)s, and the minimum "
        "%(other_minimum)s."
    ),
}
EXISTING_EQUIPMENT = _("Equipment that was already there")
EQUIPMENT: dict[str, Text] = {
    "collectors": _("Only new equipment counts in an enlargement. Say how many of the collectors were already there."),
    "backup": _("Only new equipment counts in an enlargement. Say whether the generator is new."),
    "second": _("Only new equipment counts in an enlargement. Say whether the second generator is new."),
    "pv": _("Only new equipment counts in an enlargement. Say whether the photovoltaic panels are new."),
    "waste_heat": _("Only new equipment counts in an enlargement. Say whether the heat recovery unit is new."),
}


def _matters(values: Values) -> str:
    effect = fill(_LOSSES[str(values["loss"])], {"points": round(100 * float(values["effect"]))})
    return f"{effect} {REQUESTS[str(values['path'])]}"


def _decides(what: str) -> Words:
    def sentence(values: Values) -> str:
        template = _DECIDING[what, str(values["side"])]
        said = fill(template, values, minimum=percent, other_minimum=percent, value=litres, other=litres)
        before = [_("That is the demand before the enlargement.")] if values.get("demand") == "initial" else []
        return " ".join(map(str, [said, *before, REQUESTS[str(values["path"])]]))

    return sentence


def _zone(values: Values) -> str:
    template = _(
        "The irradiation, %(value)s kWh/m² a day, is just under the %(limit)s at which zone %(next)s begins. Official "
        "data may put this place in that zone. State its official zone."
    )
    if "used" in values:
        template = _(
            "The irradiation %(whose)s, %(value)s kWh/m² a day, sets the zone, and is just under the %(limit)s at "
            "which zone %(next)s begins. Official data may put this place in that zone. State its official zone."
        )
    whose = _("of the province's capital") if values.get("source") == "capital" else _("in the climate dataset")
    value = beside(float(values["value"]), float(values["limit"]), decimals=2)
    return fill(template, {**values, "value": value, "whose": str(whose)})


def _other_verdict(template: Text, values: Values) -> str:
    """With what the check that would turn the verdict finds."""
    check = Check(str(values["deciding"]), "pass", str(values["article"]), values)
    found = check_message(check)
    is_plain = check.id in ("minimum", "pool_minimum", "scope", "simulation")
    return fill(template, {"found": found if is_plain else f"{check_title(check)}: {found}"})


def _rows(values: Values) -> Text:
    if "turns_to" not in values:
        return _("No shade of one row on another is counted. Give the number of rows, or 1 if there is only one.")
    template = _(
        "No shade of one row on another is counted. With the rows that the quote draws, the plant would not comply. "
        "%(found)s Give the number of rows, or 1 if there is only one."
    )
    return _other_verdict(template, values)


def _houses(values: Values) -> str:
    template = _(
        "The dwellings are taken to be flats. As single-family houses, the plant would not comply. %(found)s Give the "
        "type of building."
    )
    if values["turns_to"] != "fails":
        template = _(
            "The dwellings are taken to be flats. As single-family houses, the plant would not fail. %(found)s Give "
            "the type of building."
        )
    return _other_verdict(template, values)


ASKS: dict[str, Words] = {
    "loss_matters": _matters,
    "loss_decides_scope": _decides("scope"),
    "loss_decides_band": _decides("band"),
    "loop_decides": _(
        "The pass rests on an assumed loop of %(value)s m, flow and return. A longer one could fail. Give its length."
    ),
    "pool_blanks_decide": _(
        "The pool's pass rests on assumed values, and harder ones could fail it. Leave none of these blank: opening "
        "hours, the hall's humidity and daily renewal."
    ),
    "zone_near_limit": _zone,
    "new_equipment_unstated": lambda values: EQUIPMENT[str(values["equipment"])],
    "heat_pump_rating_unstated": top_up(
        _(
            "The SCOP is taken as rated at only %(rated_c)s °C, so a resistance gives %(share)s of the heat to reach "
            "%(set_point_c)s °C. Give the water temperature on its data sheet."
        )
    ),
    "recirculation_unstated": _(
        "A plant of this kind and size is assumed to recirculate, which rules out a catalogue COP. If it does not, "
        "give a loop length of 0."
    ),
    "ordinance_without_minimum": _("The ordinance has not been checked. Give its minimum."),
    "rows_unstated": _rows,
    "houses_unstated": _houses,
    "occupancy_decides": lambda values: _other_verdict(
        _(
            "The verdict holds only with the declared occupancy. At full occupancy the plant would not comply. "
            "%(found)s"
        ),
        values,
    ),
    "plane_shade_unstated": _(
        "The first plane's obstacles and shading loss do not reach plane %(plane)s. Give its own, or a loss of 0."
    ),
    "plane_azimuth_unstated": _(
        "Plane %(plane)s has no azimuth, and is taken to face south. Give it, or 0 if it does."
    ),
    "pool_scop_unstated": _(
        "A rating for hot water does not hold for the pool, whose heat is not counted as renewable. Give the SCOP of "
        "the pool's heat pump."
    ),
    "pv_share_unstated": _(
        "The photovoltaic electricity is not counted. Say whether it is wired to the heater or, if it is shared, how "
        "much the other services use."
    ),
}
