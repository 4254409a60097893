"""Words for the inputs that look like slips."""

from django.utils.translation import gettext_lazy as _

from cheq.wording.figures import exact, fill, formatted, percent, rough_percent, share_beside
from cheq.wording.registry import Words
from solarcore.findings import Values


def _whole_refurbishment(values: Values) -> str:
    """What brings an existing building into scope: HE4 2013 §1.1 a, and HE4 2019 §1 b."""
    if values.get("edition") == "he4-2013":
        return str(_("the whole thermal installation is refurbished"))
    return str(_("it replaces all the heat generation"))


DOUBTS: dict[str, Words] = {
    "no_distribution_loop": _(
        "The project declares no distribution loop. If the building has one, its losses must be counted, and the "
        "result will be lower."
    ),
    "short_loop": _(
        "The distribution loop is %(value)s m long, and about %(usual)s m is usual for this demand. Check that it "
        "includes the flow, the return and every riser."
    ),
    "brief_recirculation": _(
        "The recirculation runs for %(hours)s h a day, and its losses are counted for that time alone. The result "
        "holds only if the plant is run that way."
    ),
    "loop_without_length": _(
        "A distribution loop is described but has no length, so none is counted. Give its length, or 0 if there is "
        "no loop."
    ),
    "low_pipe_loss": _(
        "A pipe of %(diameter)s mm with %(thickness)s mm of insulation loses unusually little heat. Check that they "
        "are the bare pipe's outer diameter and the thickness of the insulation's wall."
    ),
    "efficiency_above_one": formatted(
        _("An efficiency of %(value)s is impossible for this generator, which cannot give more heat than it takes."),
        value=rough_percent,
    ),
    "small_backup_tanks": _(
        "The generators' storage of %(litres)s l is shared among %(heaters)s dwellings, at %(each)s l each. Check "
        "that it is the sum of all their tanks."
    ),
    "low_backup_loss": _(
        "A loss of %(value)s W/K is very low for %(litres)s l of hot water storage. Check its unit, and that it is the "
        "sum of all the tanks."
    ),
    "low_storage_loss": _(
        "A loss of %(value)s W/K is very low for %(litres)s l of solar storage. Check its unit, and that it is the "
        "sum of all the tanks."
    ),
    "waste_heat_without_engine": _(
        "The waste heat comes from a heat pump's engine, but no generator is such a machine. It counts only if the "
        "building has one."
    ),
    "unequal_houses": _(
        "The houses differ in size or in equipment, and only their mean is checked. Check each type in a project of "
        "its own."
    ),
    "fewer_heaters": _(
        "There are fewer heat pumps or tanks than the %(dwellings)s dwellings, so they are calculated as shared. "
        "If each dwelling has its own, give their total; if not, choose a central system."
    ),
    "scop_above_certificate": formatted(
        _(
            "The declared SCOPdhw is %(value)s, and this model's certificate gives %(cop)s at %(t_c)s °C. Check that "
            "it is this machine's, or leave it blank."
        ),
        value=exact,
        cop=exact,
    ),
    "certificate_retyped": formatted(
        _(
            "The declared SCOPdhw is this model's certified COP of %(cop)s, but the plant goes beyond that test. "
            "Check that the maker declares it for this demand, tank and recirculation."
        ),
        cop=exact,
    ),
    "indoor_air_rating": formatted(
        _(
            "The COP of %(cop)s was measured on indoor air, and heat taken from heated rooms is not renewable. If the "
            "unit draws outdoor air or stands in a cold room, use the lower COP for that air."
        ),
        cop=exact,
    ),
    "heat_source_unstated": formatted(
        _(
            "The COP of %(cop)s may have been measured on indoor air: the catalogue does not say. Check in the data "
            "sheet that it holds for the air that the unit will draw."
        ),
        cop=exact,
    ),
    "heat_pump_mostly_idle": _(
        "This model would use %(resting)s kWh a year at rest, more than the %(kwh)s kWh that its COP implies. It is "
        "far too large for this demand: choose a smaller one."
    ),
    "waste_heat_beyond_engine": _(
        "%(value)s kWh of waste heat is more than the %(kwh)s kWh that the engine would burn in this plant. It holds "
        "only if the engine runs for other services too."
    ),
    "waste_heat_beyond_pool": _(
        "%(value)s kWh is far more than a dehumidifier can recover from a pool that needs %(kwh)s kWh a year."
    ),
    "shade_left_out": _(
        "The roof's shade is not applied to a yearly figure of electricity. Check that the figure already allows for "
        "it, or give the panels instead."
    ),
    "panels_less_shaded": formatted(
        _(
            "The panels lose %(own)s to shade, and the collectors %(theirs)s. If they share a roof, leave the panels' "
            "shading loss blank."
        ),
        own=rough_percent,
        theirs=rough_percent,
    ),
    "large_kit": _(
        "The thermosiphon is calculated as one kit of %(value)s m². If there are several, give their number."
    ),
    "panels_face_south": _(
        "The panels are calculated facing south, but the roof faces %(azimuth)s°. Give their tilt and azimuth."
    ),
    "new_generator_in_small_enlargement": lambda values: fill(
        _("The generator is new. If %(works)s, HE4 applies to the whole building: enter the works as a refurbishment."),
        {"works": _whole_refurbishment(values)},
    ),
    "new_generator_in_enlargement": lambda values: fill(
        _(
            "The generator is new, and only the increase in demand is judged. If %(works)s, HE4 applies to the whole "
            "building, which would not comply: it reaches %(value)s, and needs %(limit)s. In that case, enter the "
            "works as a refurbishment."
        ),
        {**values, "works": _whole_refurbishment(values)},
        value=lambda share: share_beside(share, float(values["limit"])),
        limit=percent,
    ),
    "pv_beyond_demand": _(
        "%(value)s kWh of electricity is many times the demand of %(kwh)s kWh. Give only what is assigned to hot water."
    ),
    "panels_without_tank": _(
        "The panels are credited month by month, but the heater stores only %(litres)s l of the %(day)s l used each "
        "day. Without a larger tank, much of their electricity cannot become hot water."
    ),
    "heat_pump_without_tank": _(
        "The heat pump is given no tank, and nearly all have one. Its loss adds to the demand: give its litres."
    ),
    "dehumidifier_without_pool": _(
        "The waste heat comes from a dehumidifier, but the building has no pool. If it comes from cooling, only a "
        "fifth of the heat extracted may count in dwellings."
    ),
    "enlargement_left_out": _(
        "An initial demand is given, but the works are not an enlargement, so all equipment is counted as new."
    ),
    "tiny_initial_demand": _(
        "The works are exempt because the demand was only %(value)s l/day, and it is now %(litres)s. Check that the "
        "first figure is in litres, not in people."
    ),
    "rows_left_out": _(
        "Rows are given, but collectors that lie on the roof cast no shade on each other, so none is counted."
    ),
    "low_altitude": _(
        "The altitude is %(value)s m, and the town centre is at %(usual)s m. A lower site has warmer water and air. "
        "Check that it is this building's."
    ),
    "high_altitude": _(
        "The altitude is %(value)s m, and the town centre is at %(usual)s m. A higher site has colder water and air. "
        "Check that it is this building's."
    ),
    "harsh_climate": _(
        "The project's own climate is much colder or duller than the database's, which lowers the over-production. "
        "Check that it is this site's."
    ),
    "warm_mains": _(
        "The project's own mains water is on average %(excess)s K warmer than the database's, which lowers the "
        "demand. The technician must justify its source."
    ),
    "warm_air": _(
        "The project's own air is on average %(excess)s K warmer than the database's. The technician must justify its "
        "source."
    ),
    "high_irradiation": formatted(
        _("The project's own irradiation is %(excess)s above the database's for this site and orientation."),
        excess=rough_percent,
    ),
}
