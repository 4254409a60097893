"""The simulation's balance, extremes and mean days, as rows and charts."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from cheq.ui import charts
from cheq.ui.charts import Series
from solarcore.methods.hourly import MeanDay, SimulationDetails
from solarcore.results import Assessment

_HOUR_TICKS = (0, 4, 8, 12, 16, 20, 24)
_MIDDLES_H = tuple(hour + 0.5 for hour in range(24))
_SHOWN_FROM_KWH = 0.5


class BalanceRow(NamedTuple):
    label: str
    kwh: float
    fraction: float
    """Of the sunlight on the collectors."""
    useful: bool
    length: float
    """Of its bar, against the longest."""

    @property
    def bar(self) -> SafeString:
        return format_html(
            '<svg xmlns="http://www.w3.org/2000/svg" width="100%" height="12" aria-hidden="true">'
            '<rect width="{}%" height="12" rx="2" fill="{}"/></svg>',
            f"{100 * max(self.length, 0):.1f}",
            charts.SUN if self.useful else charts.GREY,
        )


class DayCharts(NamedTuple):
    title: str
    temperatures: SafeString
    heat: SafeString


@dataclass(frozen=True)
class Simulation:
    assessment: Assessment

    @property
    def details(self) -> SimulationDetails:
        return self.assessment.methods["hourly"].details

    @property
    def thermosiphon(self) -> bool:
        return not self.assessment.plant.parts.pump

    @property
    def step_minutes(self) -> float:
        return 60 / self.details.steps_per_hour

    @property
    def stagnation_hours(self) -> float:
        return sum(self.details.stagnation_hours)

    @property
    def curtailed_kwh(self) -> float:
        return sum(self.details.curtailed_kwh)

    @property
    def stagnation_label(self) -> str:
        return _("Relief valve open") if self.thermosiphon else _("Stagnation")

    @property
    def balance_rows(self) -> list[BalanceRow]:
        """In the order that the heat travels, without the terms that this plant lacks."""
        balance = self.details.balance
        terms = (
            (_("Optical losses"), balance.optical_loss_kwh, False),
            (_("Heat lost by the collectors"), balance.collector_loss_kwh, False),
            (_("Primary pipe losses"), balance.primary_loss_kwh, False),
            (_("Solar storage losses"), balance.tank_loss_kwh, False),
            (_("Let out by the relief valve"), balance.relief_kwh, False),
            (_("Solar distribution losses"), balance.distribution_loss_kwh, False),
            (_("Added losses above the set point"), balance.surplus_loss_kwh, False),
            (_("Change in stored heat"), balance.stored_kwh, False),
            (_("Solar heat for hot water"), balance.hot_water_kwh, True),
            (_("Solar heat for the pool"), balance.pool_kwh, True),
        )
        largest_kwh = max(abs(kwh) for _label, kwh, _useful in terms)
        return [
            BalanceRow(label, kwh, kwh / balance.incident_kwh, useful, kwh / largest_kwh)
            for label, kwh, useful in terms
            if abs(kwh) >= _SHOWN_FROM_KWH and balance.incident_kwh
        ]

    @property
    def stagnation_chart(self) -> SafeString:
        hours = Series(self.stagnation_label, self.details.stagnation_hours, kind="bar", color=charts.RED)
        return charts.chart(
            self.stagnation_label, [hours], categories=charts.month_names(), y_label=_("hours"), height=170
        )

    @property
    def peaks_chart(self) -> SafeString:
        series = [
            Series(_("Collector peak"), self.details.monthly_peak_collector_c, color=charts.SUN),
            Series(_("Solar tank peak"), self.details.monthly_peak_tank_c, color=charts.RED),
        ]
        return charts.chart(_("Peak temperatures"), series, categories=charts.month_names(), y_label="°C", height=220)

    @property
    def days(self) -> list[DayCharts]:
        """Winter and summer share their scales, so that they can be compared."""
        titles = (_("Mean day of January"), _("Mean day of July"))
        days = (self.details.winter_day, self.details.summer_day)
        temperatures, heats = [_temperature_series(day) for day in days], [self._heat_series(day) for day in days]

        def drawn(title: str, series: list[Series], both: list[list[Series]], unit: str) -> SafeString:
            values = [0.0, *(y for day in both for one in day for y in one.y)]
            y_ticks = charts.ticks(min(values), max(values))
            return charts.chart(
                title, series, x_label=_("Solar time (h)"), y_label=unit, x_ticks=_HOUR_TICKS, y_ticks=y_ticks
            )

        return [
            DayCharts(
                title,
                drawn(_("%(day)s: temperatures") % {"day": title}, temperature, temperatures, "°C"),
                drawn(_("%(day)s: heat") % {"day": title}, heat, heats, "kW"),
            )
            for title, temperature, heat in zip(titles, temperatures, heats, strict=True)
        ]

    def _heat_series(self, day: MeanDay) -> list[Series]:
        # A tank colder than the mains makes an hour's solar share slightly negative, which is not worth an axis.
        met_kw = [max(kw, 0.0) for kw in day.solar_kw]
        series = [
            Series(_("Heat collected"), day.collected_kw, _MIDDLES_H, color=charts.RED),
            Series(_("Hot water demand"), day.demand_kw, _MIDDLES_H, color=charts.INK),
            Series(_("Met by the sun"), met_kw, _MIDDLES_H, "area", charts.SUN),
        ]
        if self.assessment.plant.pool:
            series.append(Series(_("Solar heat for the pool"), day.pool_solar_kw, _MIDDLES_H, "dashed", charts.BLUE))
        return series


def _temperature_series(day: MeanDay) -> list[Series]:
    def from_midnight(at_hour_ends: tuple[float, ...]) -> tuple[float, ...]:
        return (at_hour_ends[-1], *at_hour_ends)

    return [
        Series(_("Collectors"), from_midnight(day.t_collector_c), color=charts.SUN),
        Series(_("Top of the tank"), from_midnight(day.t_tank_top_c), color=charts.RED),
        Series(_("Bottom of the tank"), from_midnight(day.t_tank_bottom_c), color=charts.BLUE),
        Series(_("Outdoor air"), day.t_ambient_c, _MIDDLES_H, "dashed", charts.MUTED),
    ]
