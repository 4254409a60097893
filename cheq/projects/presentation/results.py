"""A calculation as the results page, the report and the command line tell it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from cheq import wording
from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.calculation import Calculation
from cheq.projects.presentation import tables
from cheq.projects.schema.project import BASES, EDITIONS, SYSTEMS
from cheq.ui import charts
from cheq.ui.diagrams import system_diagram
from cheq.ui.numbers import format_number, format_percent, format_share
from cheq.ui.sunpath import sun_path_diagram
from solarcore.he4.contribution import electricity_share
from solarcore.results import Verdict
from solarcore.spec import METASOL_NUMBER

STATUS_WORDS = {
    "complies": gettext_lazy("COMPLIES"),
    "fails": gettext_lazy("DOES NOT COMPLY"),
    "not_required": gettext_lazy("NOT REQUIRED"),
}
_CHECK_WORDS = {"pass": gettext_lazy("Met"), "fail": gettext_lazy("Not met"), "advice": gettext_lazy("Advice")}
_SOURCE_COLORS = (charts.GREEN, charts.BLUE, charts.VIOLET)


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


class Presentation:
    """Each part is worked out when a template first asks for it, so the live panel pays only for its own."""

    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        self.project, self.place, self.rules = calculation.project, calculation.place, calculation.rules
        self.assessment = found = calculation.assessment
        self.verdict, self.result, self.plant = found.verdict, found.result, found.plant
        self.word = STATUS_WORDS[self.verdict.status]
        self.edition, self.method = EDITIONS[self.project.regulation], str(BASES[self.verdict.method])
        if self.result.own_fit:
            self.method = _("METASOL (this program's own fit)")
        self.system, self.system_number = SYSTEMS[self.project.system], METASOL_NUMBER.get(self.project.system)
        self.pool_word = STATUS_WORDS[found.pool.verdict.status] if found.pool else ""
        self.solar_kwh, self.gross_kwh = sum(self.result.solar_kwh), sum(found.load.gross_kwh)

    @property
    def share_name(self) -> str:
        return _("Renewable contribution") if self.project.regulation == "he4-2019" else _("Solar contribution")

    @property
    def counts_more_than_sun(self) -> bool:
        """Whether the share that is judged differs from the solar fraction."""
        return abs(self.verdict.achieved_fraction - self.result.solar_fraction) > 1e-6

    @property
    def caps_solar_heat(self) -> bool:
        """Whether an enlargement counts less solar heat than the plant gives."""
        return sum(self.verdict.contribution.solar_kwh) < self.solar_kwh - 0.5

    @cached_property
    def checks(self) -> list[dict[str, Any]]:
        """Those that fail come first. One that cites another edition is only good practice."""
        return [
            {
                "id": check.id,
                "status": check.status,
                "word": _CHECK_WORDS[check.status],
                "title": wording.check_title(check),
                "message": wording.check_message(check),
                "remedy": wording.check_remedy(check),
                "article": check.article,
                "binding": check.article.startswith(f"HE4 {self.project.regulation[-4:]}"),
            }
            for check in sorted(self.verdict.checks, key=lambda check: check.status != "fail")
        ]

    @property
    def good_practice(self) -> str:
        followed = (check for check in self.checks if not check["binding"] and check["status"] == "pass")
        return "; ".join(f"{check['title'][0].lower()}{check['title'][1:]} ({check['article']})" for check in followed)

    @property
    def failures(self) -> list[str]:
        return [wording.check_title(check) for check in self.verdict.checks if check.status == "fail"]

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
                warnings=[wording.describe(notice) for notice in result.warnings],
            )
            for key, result in self.assessment.methods.items()
        ]

    @property
    def disagreement(self) -> str:
        if not self.assessment.methods_disagree:
            return ""
        verdicts = self.assessment.verdicts.items()
        each = "; ".join(f"{BASES[key]}, {STATUS_WORDS[verdict.status]}" for key, verdict in verdicts)
        return _("The methods disagree on the verdict: %(each)s.") % {"each": each}

    @property
    def out_of_range(self) -> bool:
        return any(notice.code.startswith("out_of_range") for notice in self.result.warnings)

    @property
    def offers_simulation(self) -> bool:
        """Whether the chosen correlation is in enough doubt for the simulation to be offered in its place."""
        return self.out_of_range and self.verdict.method != "hourly"

    @cached_property
    def notices(self) -> list[str]:
        return [wording.describe(notice) for notice in self.assessment.notices if notice.rank != "verdict"]

    @cached_property
    def cautions(self) -> list[str]:
        """The notices that belong beside the verdict."""
        return [wording.describe(notice) for notice in self.assessment.notices if notice.rank == "verdict"]

    @property
    def own_climate(self) -> str:
        return ", ".join(tables.field_row(f"site.monthly.{key}", "")[0].lower() for key in self.place.overridden)

    @cached_property
    def tables(self) -> dict[str, Any]:
        calculation, found = self.calculation, self.assessment
        return {
            "assumptions": tables.assumptions(calculation),
            "works": tables.stated(self.project, "works.kind", "works.ordinance_fraction")
            + tables.stated(
                self.project, *(["works.initial_l_day"] if self.project.works.kind == "enlargement" else [])
            ),
            "climate": tables.climate_grid(found),
            "demand": tables.demand_rows(found),
            "hot_water": tables.hot_water_grid(found),
            "pool": tables.pool_grid(found),
            "collector": tables.collector_rows(calculation),
            "plant": tables.plant_rows(calculation),
            "shading": tables.shading_rows(self.project),
            "pool_data": tables.pool_rows(found),
            "hardware": tables.hardware_rows(found),
            "energy": tables.energy_rows(found),
        }

    def chart(self) -> SafeString:
        return _contribution_chart(self.verdict)

    def low_chart(self) -> SafeString:
        """For the report, where it shares a page with its table."""
        return _contribution_chart(self.verdict, height=200)

    def pool_chart(self) -> SafeString | None:
        return _contribution_chart(self.assessment.pool.verdict) if self.assessment.pool else None

    def methods_chart(self) -> SafeString:
        colors = {"metasol": charts.SUN, "fchart": charts.BLUE, "hourly": charts.GREEN, "monthly": charts.GREEN}
        series = [charts.Series(row.name, row.result.solar_kwh, color=colors[row.key]) for row in self.methods]
        series.append(
            charts.Series(_("Gross demand"), self.assessment.load.gross_kwh, kind="dashed", color=charts.MUTED)
        )
        return charts.chart(_("Solar heat by each method"), series, categories=charts.month_names(), y_label="kWh")

    def diagram(self) -> SafeString:
        plant = self.plant
        captions = {
            "field": f"{format_number(plant.collectors)} × {tables.quantity(plant.collector.area_m2, 'm²', 2)}",
            "storage": tables.quantity(plant.storage_l, "l"),
            "backup": str(BACKUP_KINDS[self.project.backup.kind]),
        }
        if plant.pool:
            captions["pool"] = tables.quantity(plant.pool.surface_m2, "m²", None)
        electric = electricity_share(self.assessment.spec.backup) > 0
        return system_diagram(plant.system, electric=electric, captions=captions)

    def sun_path(self) -> SafeString | None:
        """Only where something casts a shadow."""
        field = self.assessment.spec.field
        if not (field.skyline or field.obstacles):
            return None
        return sun_path_diagram(self.place.site.latitude_deg, field.skyline, field.obstacles)

    def as_text(self) -> str:
        share = format_share(self.verdict.achieved_fraction)
        lines = [
            f"{self.project.name or _('Untitled')} · {self.place.municipality}",
            f"{self.edition}: {self.word}",
            f"{self.share_name}: {share} ({_('Minimum')}: {format_percent(self.verdict.required_fraction, None)})",
            *self.cautions,
        ]
        for binding, heading in ((True, _("Checks")), (False, _("Good practice, not required by this edition"))):
            if checks := [check for check in self.checks if check["binding"] == binding]:
                lines += ["", heading]
                lines += ["[{word}] {title} ({article}): {message} {remedy}".format_map(check) for check in checks]
        lines.append("")
        for row in self.methods:
            fraction = f"{_('Solar fraction')} {format_share(row.result.solar_fraction)}"
            lines.append(f"{'*' if row.chosen else ' '} {row.name}: {fraction}, {row.word}")
            lines += [f"    {warning}" for warning in row.warnings]
        return "\n".join(line.rstrip() for line in [*lines, self.disagreement, *self.notices])


def _contribution_chart(verdict: Verdict, height: int = 330) -> SafeString:
    counted = verdict.contribution
    rest = [max(demand - covered, 0) for demand, covered in zip(counted.demand_kwh, counted.total_kwh, strict=True)]
    others = zip(tables.other_sources(verdict), _SOURCE_COLORS, strict=False)
    series = [
        charts.Series(_("Solar heat"), counted.solar_kwh, kind="bar", color=charts.SUN),
        *(charts.Series(name, kwh, kind="bar", color=color) for (name, kwh), color in others),
        charts.Series(_("Rest of the demand"), rest, kind="bar", color=charts.GREY),
    ]
    return charts.chart(
        _("Monthly demand and what covers it"), series, categories=charts.month_names(), y_label="kWh", height=height
    )
