"""The figures that a report hands on to the energy certificate."""

from django.utils.translation import gettext as _

from cheq.projects.presentation.results import Presentation
from cheq.projects.presentation.tables import Row, judges_increase
from cheq.ui.numbers import format_share
from solarcore.results import Assessment


def _whole_share(found: Assessment) -> float:
    """Hot water's sources come first and add up to its demand. The pool's follow, and have no panels."""
    demand_kwh, heat_kwh, renewable_kwh = sum(found.load.gross_kwh), 0.0, 0.0
    for source in found.energy.sources:
        if source.kind == "pv" or heat_kwh < demand_kwh * (1 - 1e-9):
            heat_kwh, renewable_kwh = heat_kwh + sum(source.heat_kwh), renewable_kwh + sum(source.renewable_kwh)
    return renewable_kwh / demand_kwh


def rows(shown: Presentation) -> list[Row]:
    """For the whole building, even in an enlargement. None where the report rejects the solar heat or a COP."""
    found = shown.assessment
    rejects = any(check.id in ("method_range", "heat_pump_rating") for check in found.verdict.checks)
    if rejects or (shown.refused_share is not None and not shown.pool_leads):
        return []
    if not judges_increase(found):
        return shown.tables["certificate"]
    whole = _("Renewable share of the whole building's hot water"), format_share(_whole_share(found))
    return [whole if row[0] == shown.share_name else row for row in shown.tables["certificate"]]
