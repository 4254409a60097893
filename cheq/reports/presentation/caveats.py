"""The cautions and conditions of a report's first page, as the public sees them: by subject, with no figures."""

from collections.abc import Iterable

from django.utils.translation import gettext_lazy as _

from cheq.schema.kinds import Words

_SUBJECTS: list[tuple[tuple[str, ...], Words]] = [
    (("closed_months", "uses_closed_months"), _("It holds only for the months of use that the report declares.")),
    (
        ("pool_closed_months", "pool_partly_closed"),
        _("It holds only if the pool is heated no more than the report declares."),
    ),
    (("occupancy_decides",), _("It holds only at the occupancy that the report declares.")),
    (("low_set_point",), _("It holds only at the water temperature that the report declares.")),
    (("legionella",), _("The water is kept cooler than the rules on Legionella require.")),
    (("loop_decides",), _("It rests on an assumed length of the recirculation loop.")),
    (("loss_decides_scope", "loss_decides_band"), _("What HE4 requires here depends on assumed heat losses.")),
    (("pool_blanks_decide", "pool_outside_rite"), _("It depends on the conditions taken for the pool.")),
    (("houses_unstated",), _("It depends on the dwellings being flats, which was assumed.")),
    (("rows_unstated", "plane_shade_unstated"), _("Some shade on the collectors may have been left out.")),
    (("new_equipment_unstated",), _("The report does not say which equipment is new.")),
    (("ordinance_without_minimum",), _("A municipal ordinance is named, but has not been checked.")),
    (("zone_near_limit",), _("Official data may put the site in a zone with a higher minimum.")),
    (
        ("high_altitude", "low_altitude", "harsh_climate", "warm_mains", "warm_air", "high_irradiation"),
        _("The altitude or the climate used is not the usual one for the municipality."),
    ),
    (("indoor_air_rating", "heat_source_unstated"), _("It depends on where the heat pump takes its heat from.")),
]
_BY_CODE = {code: words for codes, words in _SUBJECTS for code in codes}
_ELSEWHERE = ("unverified_tables", "uncertified_collector")
"""The public page has always had a sentence of its own for these."""
_ANY_OTHER = _("There is a caution about the data or the calculation, which the report explains.")


def subjects(codes: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(str(_BY_CODE.get(code, _ANY_OTHER)) for code in codes if code not in _ELSEWHERE))
