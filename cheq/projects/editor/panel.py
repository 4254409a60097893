"""What the live panel says beside the verdict."""

from typing import Any

from django.utils.translation import gettext as _

from cheq import wording
from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.calculation import Calculation
from cheq.projects.editor.asks import Request
from cheq.projects.presentation.findings import is_out_of_range
from cheq.projects.schema.project import BASES


def panel(calculation: Calculation, asked: list[Request], step: str) -> dict[str, Any]:
    """A caution that asks for a field is a link to that field, where its sentence is."""
    found = calculation.assessment
    verdict, plant = found.verdict, found.plant
    cautions = [
        wording.describe(notice)
        for notice in found.notices
        if notice.rank == "verdict" and ("path" not in notice.values or notice.code == "doubtful_value")
    ]
    failures = [wording.check_title(check) for check in verdict.checks if check.status == "fail"]
    links = [(f"{one.step_from(step)}#{one.path}", one.label) for one in asked]
    unexplained = bool(failures) and verdict.achieved_fraction >= verdict.required_fraction
    decisive = links[0][0] if asked and asked[0].decisive else ""
    outside = is_out_of_range(found)
    reason = wording.method_reason(found.method_reason) if found.method_reason and plant.collectors else ""
    if reason and outside:  # The building may be inside the method's data, but its plant is not.
        reason = _("%(method)s decides.") % {"method": BASES[verdict.method]}
    return {
        "verdict": verdict,
        "plant": plant,
        "solar_fraction": found.result.solar_fraction,
        "only_sun": bool(plant.collectors) and abs(verdict.achieved_fraction - found.result.solar_fraction) < 1e-6,
        "litres_day": found.demand.litres_day_60c,
        "pool": found.pool.verdict if found.pool else None,
        "generators": " + ".join(str(BACKUP_KINDS[one.kind]) for one in plant.generators),
        "reason": reason,
        "out_of_range": outside and calculation.project.chosen_method in ("metasol", "fchart"),
        "failures": failures,
        "cautions": cautions,
        "links": links,
        "alert": "results" if cautions or unexplained else decisive,
    }
