"""What covers the demand, source by source."""

from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from cheq.catalog.schema import BACKUP_KINDS
from cheq.ui import charts
from cheq.wording.asks import EXISTING_EQUIPMENT
from solarcore.results import Contribution, Source

SOURCE_NAMES = {
    "solar": gettext_lazy("Solar heat"),
    "waste_heat": gettext_lazy("Waste heat"),
    "existing": EXISTING_EQUIPMENT,
    "resistance": gettext_lazy("Top-up resistance"),
    "pv": gettext_lazy("Photovoltaics"),
    **BACKUP_KINDS,
}
_COLORS = {"solar": charts.SUN, "pv": charts.BLUE, "waste_heat": charts.VIOLET}
_GENERATOR_COLORS = (charts.GREEN, charts.RED)


@dataclass(frozen=True)
class Named:
    name: str
    source: Source

    @property
    def renewable_name(self) -> str:
        """A generator whose heat counts only in part says so."""
        in_part = sum(self.source.renewable_kwh) < sum(self.source.heat_kwh) * (1 - 1e-9)
        return _("%(source)s, renewable part") % {"source": self.name} if in_part else self.name


def named(counted: Contribution) -> list[Named]:
    """Two generators of one kind are numbered."""
    kinds = [source.kind for source in counted.sources]
    found = []
    for at, source in enumerate(counted.sources):
        number = f" {kinds[: at + 1].count(source.kind)}" if kinds.count(source.kind) > 1 else ""
        found.append(Named(f"{SOURCE_NAMES[source.kind]}{number}", source))
    return found


def counting(counted: Contribution) -> list[Named]:
    return [one for one in named(counted) if any(one.source.renewable_kwh)]


def chart(counted: Contribution, height: int) -> SafeString:
    others = iter(_GENERATOR_COLORS)
    series = [
        charts.Series(
            one.renewable_name, one.source.renewable_kwh, kind="bar", color=_COLORS.get(one.source.kind) or next(others)
        )
        for one in counting(counted)
    ]
    rest = [max(demand - covered, 0) for demand, covered in zip(counted.demand_kwh, counted.total_kwh, strict=True)]
    if sum(rest) >= 0.5:
        series.append(charts.Series(_("Rest of the demand"), rest, kind="bar", color=charts.GREY))
    title = _("Monthly demand and what covers it")
    return charts.chart(title, series, categories=charts.month_names(), y_label="kWh", height=height)
