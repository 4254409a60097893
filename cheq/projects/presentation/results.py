"""A calculation as the results page, the report and the command line tell it."""

from dataclasses import dataclass
from typing import Any

from django.utils.functional import cached_property
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from cheq import wording
from cheq.catalog.wording import Advice, climate_sentences, own_year_advice
from cheq.projects.calculation import Calculation
from cheq.projects.editor.steps import step_of
from cheq.projects.presentation import certificate, drawings, edited, findings, plant, sources, tables
from cheq.projects.presentation.findings import Finding
from cheq.projects.schema.project import BASES, EDITIONS, SYSTEMS
from cheq.ui import charts
from cheq.ui.numbers import format_percent, format_share
from solarcore.he4.demand import _follows_occupancy
from solarcore.results import Verdict

STATUS_WORDS = {
    "complies": gettext_lazy("COMPLIES"),
    "fails": gettext_lazy("DOES NOT COMPLY"),
    "not_required": gettext_lazy("NOT REQUIRED"),
}
_PAGE_CHART_HEIGHT, _REPORT_CHART_HEIGHT = 270, 190


@dataclass(frozen=True)
class MethodRow:
    key: str
    name: str
    chosen: bool
    result: Any
    verdict: Verdict
    word: str
    solar_kwh: float
    warnings: list[str]

    @property
    def overruled(self) -> bool:
        return self.verdict.own_status != self.verdict.status

    @property
    def reason(self) -> str:
        """Why it fails, where its figure does not show it."""
        if self.overruled:
            return _("not confirmed by the simulation")
        failed = [check for check in self.verdict.checks if check.status == "fail"]
        return wording.check_title(failed[0]) if failed and all(one.id != "minimum" for one in failed) else ""


class Presentation:
    """Each part is worked out when a template first asks for it, so the live panel pays only for its own."""

    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        self.project, self.place, self.rules = calculation.project, calculation.place, calculation.rules
        self.assessment = found = calculation.assessment
        self.verdict, self.result, self.plant = found.verdict, found.result, found.plant
        self.solar = self.plant.parts.collectors
        self.word = STATUS_WORDS[self.verdict.status]
        self.edition, self.method = EDITIONS[self.project.regulation], str(BASES[self.verdict.method])
        if self.result.own_fit:
            self.method = _("METASOL (this program's own fit)")
        self.system = SYSTEMS[self.project.system]
        self.pool_word = STATUS_WORDS[found.pool.verdict.status] if found.pool else ""
        self.solar_kwh, self.gross_kwh = sum(self.result.solar_kwh), sum(found.load.gross_kwh)

    @property
    def pool_leads(self) -> bool:
        """Whether the pool alone has a minimum to meet, or alone misses its own."""
        asked = self.verdict.required_fraction or self.project.works.ordinance_fraction
        failed = {check.values.get("check", check.id) for check in self.verdict.checks if check.status == "fail"}
        misses_alone = "pool_minimum" in failed and not failed & {"minimum", "ordinance"}
        return bool(self.assessment.pool) and (not asked or misses_alone)

    @property
    def headline(self) -> Verdict:
        """Whose share and minimum stand beside the verdict's word."""
        pool = self.assessment.pool
        return pool.verdict if pool and self.pool_leads else self.verdict

    @property
    def headline_name(self) -> str:
        return _("Covered pool") if self.pool_leads else self.share_name

    @property
    def share_name(self) -> str:
        return wording.share_name(self.assessment)

    @property
    def counts_more_than_sun(self) -> bool:
        """Whether the share that is judged differs from the solar fraction."""
        return abs(self.verdict.achieved_fraction - self.result.solar_fraction) > 1e-6

    @property
    def caps_solar_heat(self) -> bool:
        """Whether an enlargement counts less solar heat than the plant gives."""
        return sum(self.verdict.contribution.solar_kwh) < self.solar_kwh - 0.5

    @property
    def sources_title(self) -> str:
        if tables.judges_increase(self.assessment):
            return _("Each source in a year, for the increase alone")
        return _("Each source in a year, for hot water") if self.assessment.pool else _("Each source in a year")

    @property
    def energy_title(self) -> str:
        if tables.judges_increase(self.assessment):
            return _("Energy and emissions of the whole building")
        if self.assessment.pool:
            return _("Energy and emissions, with the pool")
        return _("Energy and emissions")

    @property
    def method_reason(self) -> str:
        code = self.assessment.method_reason
        return wording.method_reason(code) if code and self.solar and not self.out_of_range else ""

    @property
    def explanation(self) -> str:
        return findings.explanation(self.verdict)

    @property
    def he4_status(self) -> str:
        return findings.he4_status(self.verdict)

    @property
    def he4_word(self) -> str:
        return str(STATUS_WORDS[self.he4_status])

    @property
    def generator_step(self) -> str:
        return step_of("backup.kind")

    @property
    def refused_share(self) -> float | None:
        """The share by the simulation, where that refuses the one in the headline."""
        leading = "pool_minimum" if self.pool_leads else "minimum"
        refusals = (
            check.values for check in self.verdict.checks if check.id == "simulation" and check.status == "fail"
        )
        return next((float(values["value"]) for values in refusals if values["check"] == leading), None)

    @property
    def plant_summary(self) -> str:
        return plant.summary(self.calculation)

    @cached_property
    def checks(self) -> list[Finding]:
        return findings.checks(self.assessment)

    @property
    def required_checks(self) -> list[Finding]:
        return [check for check in self.checks if check.binding]

    @property
    def good_practice(self) -> str:
        followed = (check for check in self.checks if not check.binding and check.status == "pass")
        return "; ".join(f"{check.title[0].lower()}{check.title[1:]} ({check.article})" for check in followed)

    @property
    def failures(self) -> list[str]:
        return list(dict.fromkeys(check.title for check in self.checks if check.status == "fail"))

    @cached_property
    def bearing(self) -> list[Finding]:
        """The notices that belong beside the verdict."""
        return findings.cautions(self.assessment)

    @property
    def cautions(self) -> list[str]:
        return [caution.message for caution in self.bearing]

    @property
    def unstated_equipment(self) -> list[Finding]:
        return [caution for caution in self.bearing if caution.id == "new_equipment_unstated"]

    @cached_property
    def advice(self) -> list[Finding]:
        unmet = [check for check in self.checks if check.status == "advice" and not check.binding]
        return [*(check for check in unmet if check.remedy), *findings.advice(self.assessment)]

    @cached_property
    def attention(self) -> list[Finding]:
        """The weightiest first. A blank that could lift the result is asked for only while the plant fails."""
        failed = [check for check in self.checks if check.status == "fail"]
        cause = [one for one in self.bearing if one.id in findings.CAUSES][:1]
        others = (one for one in self.bearing if one not in cause)
        return [*cause, *failed, *others, *(one for one in self.advice if failed and one.path)]

    @cached_property
    def criteria(self) -> list[str]:
        return findings.criteria(self.assessment)

    @cached_property
    def methods(self) -> list[MethodRow]:
        verdicts = self.assessment.verdicts
        return [
            MethodRow(
                key=key,
                name=str(BASES[key]),
                chosen=key == self.verdict.method,
                result=result,
                verdict=verdicts[key],
                word=str(STATUS_WORDS[verdicts[key].status]),
                solar_kwh=sum(result.solar_kwh),
                warnings=[wording.describe(one) for one in result.warnings if one.code not in findings.OVERHEATING],
            )
            for key, result in self.assessment.methods.items()
        ]

    @property
    def disagreement(self) -> str:
        """For the comparison of methods. It is no warning: the simulation has refereed the verdict."""
        return _("On their own figures, the methods differ on the verdict.") if self.assessment.methods_disagree else ""

    @property
    def out_of_range(self) -> bool:
        return findings.is_out_of_range(self.assessment)

    @property
    def offers_simulation(self) -> bool:
        """Whether a correlation fails a project that the simulation passes."""
        simulated = self.assessment.verdicts.get("hourly")
        return self.verdict.status == "fails" and simulated is not None and simulated.status != "fails"

    @property
    def climate_sentences(self) -> list[str]:
        return climate_sentences(self.place)

    @property
    def edited_data(self) -> list[str]:
        return [str(edited.SENTENCES[key]) for key in edited.edited(self.calculation)]

    @property
    def counts_waste_heat(self) -> bool:
        pool = self.assessment.pool
        return any(self.verdict.contribution.waste_heat_kwh) or bool(
            pool and any(pool.verdict.contribution.waste_heat_kwh)
        )

    @property
    def own_year(self) -> Advice | None:
        return own_year_advice(self.place) if self.solar or self.assessment.pv else None

    @property
    def own_climate(self) -> str:
        return ", ".join(tables.field_row(f"site.monthly.{key}", "")[0].lower() for key in self.place.overridden)

    @property
    def _rejects_performance(self) -> bool:
        """Whether a check turns down the solar heat or a catalogue COP."""
        rejected = any(check.id in ("method_range", "heat_pump_rating") for check in self.verdict.checks)
        return rejected or (self.refused_share is not None and not self.pool_leads)

    @cached_property
    def tables(self) -> dict[str, Any]:
        calculation, found = self.calculation, self.assessment
        return {
            "assumptions": tables.assumptions(calculation),
            "works": tables.works_rows(self.project, found),
            "climate": tables.climate_grid(found),
            "demand": tables.demand_rows(found),
            "demand_totals": tables.demand_totals(found),
            "losses": tables.losses_text(found),
            "hot_water": tables.hot_water_grid(found),
            "sources": tables.source_rows(found.verdict),
            "pool": tables.pool_grid(found),
            "energy": tables.energy_rows(found),
            "certificate": [] if self._rejects_performance else certificate.rows(found),
            "certificate_months": None if self._rejects_performance else certificate.months(found),
        }

    @cached_property
    def sections(self) -> list[plant.Section]:
        return plant.sections(self.calculation)

    @property
    def occupancy(self) -> str:
        """Only where the verdict takes it into account, which under 2013 is for the protection alone."""
        shares, found = self.assessment.spec.demand.occupancy, self.assessment
        applied = _follows_occupancy(found.load, found.demand)
        if shares and min(shares) < 1 and found.spec.regulation == "he4-2013" and self.solar:
            return f"{plant.calendar_text(shares)} ({_('only for the protection against overheating')})"
        return plant.calendar_text(shares) if shares and applied else ""

    def chart(self) -> SafeString:
        return sources.chart(self.verdict.contribution, _PAGE_CHART_HEIGHT)

    def low_chart(self) -> SafeString:
        """For the report, where it shares a page with its table."""
        return sources.chart(self.verdict.contribution, _REPORT_CHART_HEIGHT)

    def pool_chart(self) -> SafeString | None:
        pool = self.assessment.pool
        return sources.chart(pool.verdict.contribution, _PAGE_CHART_HEIGHT) if pool else None

    def methods_chart(self) -> SafeString:
        colors = {"metasol": charts.SUN, "fchart": charts.BLUE, "hourly": charts.GREEN}
        series = [charts.Series(row.name, row.result.solar_kwh, color=colors[row.key]) for row in self.methods]
        series.append(
            charts.Series(_("Gross demand"), self.assessment.load.gross_kwh, kind="dashed", color=charts.MUTED)
        )
        return charts.chart(_("Solar heat by each method"), series, categories=charts.month_names(), y_label="kWh")

    def diagram(self) -> SafeString:
        return drawings.diagram(self.calculation)

    @cached_property
    def shades(self) -> list[drawings.Shade]:
        return drawings.shades(self.calculation)

    def as_text(self) -> str:
        minimum = self.headline.required_fraction
        share = f"{self.headline_name}: {format_share(self.headline.achieved_fraction)}"
        rule = self.edition if self.he4_status == self.verdict.status else _("Municipal ordinance")
        head = [
            f"{self.project.name or _('Untitled')} · {self.place.municipality}",
            f"{rule}: {self.word}",
            self.explanation,
            f"{share} ({_('Minimum')}: {format_percent(minimum, None)})" if minimum else share,
            f"{_('Method')}: {self.method}. {self.method_reason}",
            *self.cautions,
            *self.edited_data,
        ]
        blocks = {
            _("Checks"): [f"[{check.word}] {check.text}" for check in self.required_checks],
            f"{_('Demand')} ({_('l/day')})": [f"{label}: {text}" for label, text in self.tables["demand_totals"]],
            **{one.title: [f"{label}: {text}" for label, text in one.rows] for one in self.sections},
            _("The methods side by side"): self._methods_text(),
            _("Design advice"): [one.text for one in self.advice],
            _("Criteria applied"): [*self.criteria, " ".join(self.climate_sentences)],
        }
        lines = [line for line in head if line]
        for title, block in blocks.items():
            lines += ["", title, *(f"  {line}" for line in block)] if block else []
        return "\n".join(line.rstrip() for line in lines)

    def _methods_text(self) -> list[str]:
        lines = []
        for row in self.methods if self.solar else ():
            fraction = f"{_('Solar fraction')} {format_share(row.result.solar_fraction)}"
            note = f" ({row.reason})" if row.reason else ""
            lines.append(f"{'*' if row.chosen else ' '} {row.name}: {fraction}, {row.word}{note}")
            lines += [f"    {warning}" for warning in row.warnings]
        return [*lines, self.disagreement] if self.disagreement else lines
