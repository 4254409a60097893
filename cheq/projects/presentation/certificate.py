"""The figures that a project hands on to the energy certificate."""

from django.utils.translation import gettext as _

from cheq import wording
from cheq.projects.presentation import sources
from cheq.projects.presentation.tables import (
    Grid,
    Row,
    energy_column,
    generator_name,
    grid_of,
    heater_sources,
    is_topped_up,
    judges_increase,
    quantity,
)
from cheq.ui.numbers import format_number, format_percent, format_share
from solarcore.he4.demand import _follows_occupancy
from solarcore.results import Assessment, Source
from solarcore.units import daily_mean


def _whole_share(found: Assessment) -> float:
    """Hot water's sources come first and add up to its demand. The pool's follow, and have no panels."""
    demand_kwh, heat_kwh, renewable_kwh = sum(found.load.gross_kwh), 0.0, 0.0
    for source in found.energy.sources:
        if source.kind == "pv" or heat_kwh < demand_kwh * (1 - 1e-9):
            heat_kwh, renewable_kwh = heat_kwh + sum(source.heat_kwh), renewable_kwh + sum(source.renewable_kwh)
    return renewable_kwh / demand_kwh


def rows(found: Assessment) -> list[Row]:
    """For the whole building. The sun's share stands apart, as a certificate takes the generator by its efficiency."""
    rows = [(_("Daily demand at 60 °C, without losses"), quantity(found.demand.litres_day_60c, _("l/day"), 1))]
    if _follows_occupancy(found.load, found.demand):
        mean = daily_mean(found.load.litres_day_60c)
        rows.append((_("The same, as a yearly mean at the declared occupancy"), quantity(mean, _("l/day"), 1)))
    if found.plant.parts.collectors:
        rows.append((_("Share of the hot water demand that the sun covers"), format_share(found.result.solar_fraction)))
    elif judges_increase(found):
        rows.append((_("Renewable share of the whole building's hot water"), format_share(_whole_share(found))))
    else:
        rows.append((wording.share_name(found), format_share(found.verdict.achieved_fraction)))
    generators, heaters = found.plant.generators, heater_sources(found)
    topping = [one for one in heaters if one.kind == "resistance" and is_topped_up(found)]
    heaters = heaters[: len(generators)] + topping
    heat_kwh = sum(sum(one.heat_kwh) for one in heaters)

    def with_its_heat(name: object, source: Source) -> str:
        words = {"name": name, "share": format_percent(sum(source.heat_kwh) / heat_kwh, 1)}
        return _("%(name)s (%(share)s of the generators' heat)") % words

    for generator, source in zip(generators, heaters, strict=False):
        name = generator_name(generator)
        if topping:
            name = with_its_heat(name, source)
        elif found.plant.second_backup:
            name += f" ({format_percent(generator.share, None)})"
        efficiency = format_percent(generator.heat_per_final_kwh, None)
        if generator.preparation_c is not None:
            words = {
                "scop": format_number(generator.heat_per_final_kwh, None),
                "t": quantity(generator.preparation_c, "°C", None),
            }
            efficiency += f" ({_('SCOPdhw %(scop)s at %(t)s') % words})"
        rows.append((f"{_('Seasonal efficiency')}: {name}", efficiency))
    for source in topping:
        name = with_its_heat(sources.SOURCE_NAMES["resistance"], source)
        rows.append((f"{_('Seasonal efficiency')}: {name}", format_percent(1, 0)))
    if topping and all(one.carrier == "electricity" for one in heaters):
        together = heat_kwh / sum(sum(one.bought_kwh) for one in heaters)
        rows.append((_("Seasonal efficiency of them together"), format_percent(together, 0)))
    if found.spec.pool and found.spec.pool.scop:
        rows.append((f"{_('Seasonal efficiency')}: {_('Pool heat pump')}", format_percent(found.spec.pool.scop, None)))
    return rows


def months(found: Assessment) -> Grid | None:
    columns = [energy_column(_("Solar heat"), found.result.solar_kwh)] if found.plant.parts.collectors else []
    if found.pv:
        columns.append(energy_column(_("Photovoltaic production"), found.pv.kwh))
    return grid_of(columns) if columns else None
