"""What anyone with a report's code may see. Nothing here is text that the user typed."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from cheq.projects.calculation import Calculation
from cheq.projects.presentation.edited import SENTENCES, edited
from cheq.projects.presentation.results import STATUS_WORDS, Presentation
from cheq.projects.presentation.tables import Row, kind_name, quantity
from cheq.projects.schema.project import BASES, EDITIONS, SYSTEMS
from cheq.ui.numbers import format_number, format_percent, format_share
from cheq.wording import check_title, is_of_the_increase
from solarcore.findings import Check


def summary(calculation: Calculation) -> dict[str, Any]:
    found, given, shown = calculation.assessment, calculation.project.collector, Presentation(calculation)
    verdict, pool, plant = found.verdict, found.pool, found.plant
    return {
        "status": verdict.status,
        "he4_status": shown.he4_status,
        "failed": list(dict.fromkeys(check.id for check in verdict.checks if check.status == "fail")),
        "edited": edited(calculation),
        "regulation": found.spec.regulation,
        "rules_verified": calculation.rules.verified,
        "method": verdict.method,
        "own_fit": found.result.own_fit,
        "methods_disagree": found.methods_disagree,
        "own_statuses": {key: one.own_status for key, one in found.verdicts.items()},
        "cautions": list(dict.fromkeys(caution.id for caution in shown.bearing)),
        "required_fraction": verdict.required_fraction,
        "achieved_fraction": verdict.achieved_fraction,
        "of_increase": is_of_the_increase(verdict),
        "refused_fraction": shown.refused_share,
        "solar_fraction": found.result.solar_fraction,
        "province": calculation.place.municipality.province.name,
        "municipality": calculation.place.municipality.name,
        "system": found.spec.system,
        "litres_day_60c": found.demand.litres_day_60c,
        "reference_l_day": found.reference_l_day,
        "collectors": plant.collectors,
        "collector_model": plant.collector.name if plant.collectors and given and given.catalog else None,
        "collector_certified": plant.collector.certified,
        "area_m2": plant.area_m2,
        "storage_l": plant.storage_l,
        "generators": [
            {
                "kind": one.kind,
                "drive": one.drive,
                "share": one.share,
                "model": one.model.name if one.model else None,
                "units": one.units,
                "scop_dhw": one.heat_per_final_kwh if one.kind == "heat_pump" else None,
                "rated_c": one.preparation_c,
            }
            for one in plant.generators
        ],
        "pv_peak_kw": plant.pv.peak_kw if plant.pv else None,
        "declared_pv_kwh": sum(verdict.contribution.pv_kwh) if not plant.pv else None,
        "waste_heat_kwh": sum(sum(one.contribution.waste_heat_kwh) for one in (verdict, pool and pool.verdict) if one),
        "pool_scop": found.spec.pool.scop if found.spec.pool else None,
        "pool_leads": shown.pool_leads,
        "pool_required_fraction": pool.verdict.required_fraction if pool else None,
        "pool_achieved_fraction": pool.verdict.achieved_fraction if pool else None,
    }


def _against(achieved: float, required: float) -> str:
    minimum = f" · {_('Minimum')} {format_percent(required, None)}" if required else ""
    return format_share(achieved) + minimum


def _pool_leads(figures: dict[str, Any]) -> bool:
    return bool(figures.get("pool_leads", figures["pool_required_fraction"] and not figures["required_fraction"]))


def headline(figures: dict[str, Any]) -> tuple[str, float, float]:
    """The name, share and minimum that stand beside the verdict, as on the report's first page."""
    if _pool_leads(figures):
        return _("Covered pool"), figures["pool_achieved_fraction"], figures["pool_required_fraction"]
    return _("Contribution"), figures["achieved_fraction"], figures["required_fraction"]


def rows(figures: dict[str, Any]) -> Iterator[Row]:
    """A report of an earlier version lacks some of the keys."""
    if figures.get("he4_status", figures["status"]) != figures["status"]:
        text = _("%(word)s. The verdict is due to a municipal ordinance.")
        yield _("HE4 alone"), text % {"word": STATUS_WORDS[figures["he4_status"]]}
    elif unmet := _unmet(figures):
        yield _("Not met"), unmet
    if figures.get("of_increase"):
        yield _("Enlargement"), _("The contribution is a share of the increase in demand.")
    if figures.get("refused_fraction") is not None:
        yield _("By the hourly simulation"), format_share(figures["refused_fraction"])
    if _pool_leads(figures):
        yield _("Hot water"), f"{format_share(figures['achieved_fraction'])} · {STATUS_WORDS['not_required']}"
    elif figures["pool_required_fraction"] is not None:
        yield _("Covered pool"), _against(figures["pool_achieved_fraction"], figures["pool_required_fraction"])
    yield _("Regulation and method"), f"{EDITIONS[figures['regulation']]} · {_method(figures)}"
    if "municipality" in figures:
        yield _("Municipality"), figures["municipality"]
    yield _("Province"), figures["province"]
    yield _("Demand at 60 °C"), quantity(figures["litres_day_60c"], _("l/day"), 1)
    if figures["regulation"] == "he4-2019" and "reference_l_day" in figures:
        yield _("Reference demand, losses included"), quantity(figures["reference_l_day"], _("l/day"), 1)
    yield _("System"), str(SYSTEMS[figures["system"]])
    if figures["collectors"]:
        yield _("Collectors"), f"{format_number(figures['collectors'])} ({quantity(figures['area_m2'], 'm²', 2)})"
        if "collector_model" in figures:
            yield _("Collector"), figures["collector_model"] or _("Not from the catalogue")
        yield _("Solar storage"), quantity(figures["storage_l"], "l")
        yield _("Solar fraction"), format_share(figures["solar_fraction"])
    for generator in figures.get("generators", ()):
        yield _("Generator"), _generator(generator)
    if figures.get("pool_scop"):
        yield _("The pool's own heat pump"), f"SCOP {format_number(figures['pool_scop'], None)}"
    if figures.get("pv_peak_kw"):
        yield _("Photovoltaics"), quantity(figures["pv_peak_kw"], "kWp", None)
    for key, name in (("declared_pv_kwh", _("Photovoltaics")), ("waste_heat_kwh", _("Waste heat"))):
        if figures.get(key):
            yield name, _("%(energy)s counted") % {"energy": quantity(figures[key], _("kWh/year"))}
    for key in figures.get("edited", ()):
        yield _("Reference data"), str(SENTENCES[key])
    if figures.get("methods_disagree"):
        yield _("The methods side by side"), _disagreement(figures)


def _disagreement(figures: dict[str, Any]) -> str:
    text = _(
        "The solar heat was estimated by several methods, which on their own would not all give the same verdict. "
        "The one that decides is %(method)s."
    ) % {"method": _method(figures)}
    statuses = figures.get("own_statuses", {})  # PostgreSQL does not keep the order of its keys.
    each = "; ".join(f"{name}: {STATUS_WORDS[statuses[key]]}" for key, name in BASES.items() if key in statuses)
    return f"{text} {each}." if each else text


def _method(figures: dict[str, Any]) -> str:
    return _("METASOL (this program's own fit)") if figures.get("own_fit") else str(BASES[figures["method"]])


def _unmet(figures: dict[str, Any]) -> str:
    """The checks that fail, by their own titles: an ordinance's name is the user's text."""
    if "failed" in figures:
        checks = (Check(id, "fail", "", {"edition": figures["regulation"]}) for id in figures["failed"])
        return "; ".join(map(check_title, checks))
    if figures["status"] == "fails" and figures["achieved_fraction"] >= figures["required_fraction"]:
        return _("A check other than the minimum for hot water. The report names it.")
    return ""


def _generator(figures: dict[str, Any]) -> str:
    parts = [kind_name(figures["kind"], figures.get("drive"))]
    if figures["scop_dhw"]:
        words = {"scop": format_number(figures["scop_dhw"], None), "t": quantity(figures["rated_c"], "°C", None)}
        model = figures["model"] or _("Not from the catalogue")
        parts += [f"{format_number(figures['units'])} × {model}", _("SCOPdhw %(scop)s at %(t)s") % words]
    if figures["share"] < 1:
        parts.append(format_percent(figures["share"], None))
    return " · ".join(parts)
