"""The checks and notices of an assessment, sorted by what they bear on."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from cheq import wording
from cheq.projects.editor.steps import step_of
from solarcore.findings import Check, Notice
from solarcore.results import Assessment, Status, Verdict

_CHECK_WORDS = {"pass": gettext_lazy("Met"), "fail": gettext_lazy("Not met"), "advice": gettext_lazy("Advice")}
_ORDINANCES = ("ordinance", "pool_ordinance")
_VALIDITY = ("heat_pump_rating", "method_range", "pool_method_range")
"""They say what was left out of the verdict, so they stand beside it whatever their status."""
_CONDITIONS = ("closed_months", "uses_closed_months", "pool_closed_months", "pool_partly_closed", "occupancy_decides")
CAUSES = ("heat_pump_rating_unstated", "pv_share_unstated", "pool_scop_unstated")
"""Blanks that keep a source from counting. They bear on a verdict only where its minimum is missed."""
_END_IN_A_REQUEST = (
    *("pv_share_unstated", "pool_scop_unstated"),
    *("short_loop", "loop_without_length", "loop_decides", "low_pipe_loss", "recirculation_unstated"),
    *("small_backup_tanks", "low_backup_loss", "low_storage_loss", "large_kit", "fewer_heaters", "unequal_houses"),
    *("scop_above_certificate", "certificate_retyped", "heat_source_unstated", "pool_blanks_decide"),
    *("shade_left_out", "panels_less_shaded", "panels_face_south", "pv_beyond_demand", "harsh_climate"),
    *("rows_unstated", "houses_unstated", "plane_shade_unstated", "plane_azimuth_unstated"),
    *("ordinance_without_minimum", "loss_decides_scope", "loss_decides_band", "new_generator_in_enlargement"),
    *("zone_near_limit", "low_altitude", "high_altitude", "tiny_initial_demand"),
)
"""Their last sentence, in every language, only tells the author what to do."""
_DESIGN = ("metering", "legionella", "pool_outside_rite", "frost_risk", "pipe_too_narrow")
OVERHEATING = ("hourly_stagnation", "hourly_relief")
_LEAST_STAGNATION_HOURS = 10
"""In a year. Fewer are an odd afternoon or two, on which no advice is given."""


@dataclass(frozen=True, kw_only=True)
class Finding:
    """A check or a notice, in words."""

    id: str
    status: str
    """A check's, or else ``caution``, ``condition`` or ``advice``."""
    message: str
    title: str = ""
    remedy: str = ""
    article: str = ""
    binding: bool = False
    """Whether the edition, or an ordinance, requires it of this project."""
    path: str = ""
    """The field that would settle it."""

    @property
    def word(self) -> str:
        return str(_CHECK_WORDS[self.status])

    @property
    def statement(self) -> str:
        """The message for a reader who is not the project's author."""
        said, stop, _request = self.message.rpartition(". ")
        return f"{said}." if stop and self.id in _END_IN_A_REQUEST else self.message

    @property
    def step(self) -> str:
        return step_of(self.path)

    @property
    def text(self) -> str:
        article = f" ({self.article})" if self.article else ""
        head = f"{self.title}{article}: " if self.title else ""
        return f"{head}{self.message} {self.remedy}".rstrip()


def is_ordinance(check: Check) -> bool:
    return check.values.get("check", check.id) in _ORDINANCES


def is_out_of_range(found: Assessment) -> bool:
    """Whether the plant lies outside the deciding method's data."""
    return any(notice.code.startswith("out_of_range") for notice in found.result.warnings)


def _is_required(verdict: Verdict) -> bool:
    return any(check.id in ("minimum", "pool_minimum") for check in verdict.checks)


def he4_status(verdict: Verdict) -> Status:
    """The verdict with any ordinance left aside."""
    if any(check.status == "fail" and not is_ordinance(check) for check in verdict.checks):
        return "fails"
    return "complies" if _is_required(verdict) else "not_required"


def _binds(check: Check, found: Assessment) -> bool:
    if check.status == "fail" or check.id in ("scope", *_VALIDITY) or is_ordinance(check):
        return True
    own_edition = check.article.startswith(f"HE4 {found.spec.regulation[-4:]}")
    return own_edition and check.status == "pass" and _is_required(found.verdict)


def checks(found: Assessment) -> list[Finding]:
    """Those that fail come first, a cause before its effect. A limit that every plane meets takes one line."""
    situation, rows = wording.Situation.of(found), []
    every = found.verdict.checks
    for check in sorted(
        every, key=lambda one: (one.status != "fail", one.status == "fail" and one.id not in _VALIDITY)
    ):
        binding = _binds(check, found)
        # Advice is listed under a heading of its own, so it need not say that it is advice.
        message = wording.check_message(check if binding else replace(check, status="pass"))
        planes = [one for one in every if one.id == check.id and "plane" in one.values]
        if planes and {(one.status, one.values["limit"]) for one in planes} == {("pass", check.values["limit"])}:
            if check is not planes[0]:
                continue
            message = wording.planes_message(planes)
            check = replace(check, values={name: value for name, value in check.values.items() if name != "plane"})
        rows.append(
            Finding(
                id=check.id,
                status=check.status,
                title=wording.check_title(check),
                message=message,
                remedy=wording.check_remedy(check, situation),
                article="" if check.id in _ORDINANCES else check.article,
                binding=binding,
                path=str(check.values.get("path", "")),
            )
        )
    return rows


def _noticed(notice: Notice, status: str, remedy: str = "") -> Finding:
    path = str(notice.values.get("path", ""))
    return Finding(id=notice.code, status=status, message=wording.describe(notice), remedy=remedy, path=path)


def cautions(found: Assessment) -> list[Finding]:
    """What bears on the verdict: the doubts, and then the conditions on which it holds."""
    bearing = (notice for notice in found.notices if notice.rank == "verdict")
    rows = [_noticed(notice, "condition" if notice.code in _CONDITIONS else "caution") for notice in bearing]
    return sorted(
        rows, key=lambda row: (row.status == "condition", row.id != "new_equipment_unstated", row.id not in CAUSES)
    )


def _is_advice(notice: Notice) -> bool:
    return notice.code in _DESIGN or "path" in notice.values


def _overheating(found: Assessment) -> list[Notice]:
    """The simulation's own notice or, where the monthly rule asks for no measure, the few hours that it found."""
    simulated = found.methods.get("hourly")
    if simulated is None or simulated.details is None:
        return []
    if notices := [notice for notice in simulated.warnings if notice.code in OVERHEATING]:
        return notices
    hours = round(sum(simulated.details.stagnation_hours))
    asked = any(check.id == "overheating_protection" and check.status != "pass" for check in found.verdict.checks)
    if asked or hours < _LEAST_STAGNATION_HOURS:
        return []
    if not found.plant.parts.pump:
        return [Notice("hourly_relief", {"hours": hours, "limit_c": found.plant.storage_max_c})]
    return [Notice("hourly_stagnation", {"hours": hours, "peak_c": round(simulated.details.peak_collector_c)})]


def advice(found: Assessment) -> Iterator[Finding]:
    """The notices that would improve the design or its description, and leave the verdict as it is."""
    for notice in _overheating(found):
        if remedy := wording.against_overheating(wording.Situation.of(found)):
            yield _noticed(notice, "advice", remedy)
    drains = found.spec.field.overheating == "drainback"
    for notice in found.notices:
        if notice.rank != "verdict" and _is_advice(notice) and not (drains and notice.code == "frost_risk"):
            yield _noticed(notice, "advice")


def criteria(found: Assessment) -> list[str]:
    """How the law was read."""
    return [wording.describe(one) for one in found.notices if one.rank != "verdict" and not _is_advice(one)]


def explanation(verdict: Verdict) -> str:
    """What the verdict's word leaves unsaid."""
    status = he4_status(verdict)
    failed = {check.id for check in verdict.checks if check.status == "fail" and not is_ordinance(check)}
    if verdict.status == "fails" and status == "complies":
        return _("HE4 is met. Only the municipal ordinance is not.")
    if verdict.status == "fails" and status == "not_required":
        return _("HE4 requires nothing here. Only the municipal ordinance is not met.")
    if failed == {"simulation"}:
        return _("The chosen method passes the plant, but the hourly simulation does not confirm it.")
    if not verdict.required_fraction:
        return next(wording.check_message(check) for check in verdict.checks if check.id == "scope")
    return ""
