"""Words for what a field's calculation says as data."""

from collections.abc import Callable

from django.utils.translation import gettext_lazy as _

from cheq import wording
from cheq.schema.kinds import Words
from cheq.ui.numbers import format_number, format_percent
from cheq.wording.figures import exact, fill, formatted
from solarcore.fields.days import Season
from solarcore.findings import Values

SEASONS: dict[Season, Words] = {
    "winter": _("Winter"),
    "spring": _("Spring"),
    "summer": _("Summer"),
    "autumn": _("Autumn"),
}


def season_in_sentence(season: Season) -> str:
    return str(SEASONS[season]).lower()


def clock(hours: float) -> str:
    """``10:45``."""
    return "{:02d}:{:02d}".format(*divmod(round(60 * hours), 60))


def duration(hours: float) -> str:
    """``3 h 15 min``."""
    return "{}\xa0h\xa0{:02d}\xa0min".format(*divmod(round(60 * hours), 60))


def _seasonal(template: Words) -> Callable[[Values], str]:
    def words(values: Values) -> str:
        season = season_in_sentence(values["season"])  # type: ignore[arg-type]
        return fill(template, {**values, "season": season}, limiting_c=format_number)

    return words


wording.register(
    {
        "field_target_too_low": _("It must be at least %(t_c)s °C, which is 5 K above the make-up water."),
        "field_inlet_range": formatted(
            _("It must be between the make-up water's %(low)s °C and %(high)s °C, which is 5 K below the target."),
            low=exact,
            high=exact,
        ),
        "field_no_working_days": _("The plant must work in at least one month."),
        "field_target_boils": _(
            "At this pressure water boils at %(boiling_c)s °C, so it cannot be delivered at the target. "
            "Raise the pressure to at least %(bar)s bar."
        ),
        "field_season_missed": _seasonal(
            _(
                "In %(season)s this line does not hold the target for a useful time. It can hold %(reachable_c)s °C, "
                "and no line of these collectors would pass %(limiting_c)s °C on that day."
            )
        ),
        "field_season_cold": _seasonal(
            _(
                "In %(season)s this line does not warm the water that it is fed for a useful time. "
                "No line of these collectors would pass %(limiting_c)s °C on that day."
            )
        ),
        "field_too_few_lines": _seasonal(_("In %(season)s these lines fall short: the duty takes %(lines)s.")),
        "field_boils": _(
            "On the best days the outlet would reach %(highest_c)s °C, and at this pressure water boils at "
            "%(boiling_c)s °C. Raise the pressure above %(bar)s bar, or the flow on those days. "
            "No heat above the boiling point is counted."
        ),
        "field_high_drop": _(
            "A line loses %(drop_kpa)s kPa, more than the limit of %(limit_kpa)s kPa. "
            "Less flow through fewer collectors gives much the same temperature."
        ),
        "field_much_unused": formatted(
            _(
                "%(share)s of the solar heat that this field could give in a year finds no use, on sunny days and "
                "days off. Fewer lines, or sizing for a sunnier season, would use each collector better."
            ),
            share=lambda fraction: format_percent(fraction, 0),
        ),
    }
)
