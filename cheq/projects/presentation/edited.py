"""The shipped equipment and tables that a calculation used, where an administrator has changed them."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from cheq.catalog import shipped
from cheq.projects.calculation import Calculation
from cheq.projects.presentation.plant import generators
from solarcore._shipped.products import build_collector
from solarcore.spec import HeatPumpModel

SENTENCES = {
    "collector": _("An administrator has changed this collector's data, so they may not be those of its certificate."),
    "heat_pump": _("An administrator has changed this heat pump's data, so they may not be those of its certificate."),
    "rules": _("An administrator has changed the regulation's tables, so they may not be those of the legal text."),
}
_RATING = ("source", "cop_average", "cop_warmer", "cop_colder", "load_profile", "mixed_water_40c_l", "standby_w")


def edited(calculation: Calculation) -> list[str]:
    """Keys of ``SENTENCES``. What was used is compared, so the database is not asked again."""
    return list(dict.fromkeys(_edited(calculation)))


def _edited(calculation: Calculation) -> Iterator[str]:
    given, found, rules = calculation.project.collector, calculation.assessment, calculation.rules
    if given and given.catalog and found.plant.collectors:
        sheet = shipped.collectors().get(given.catalog.strip().lower())
        if sheet and build_collector(sheet) != found.spec.collector:
            yield "collector"
    for _path, generator, chosen in generators(calculation):
        if generator.model and chosen.catalog and _differs(generator.model, chosen.catalog):
            yield "heat_pump"
    if rules != replace(shipped.shipped_rules(rules.edition), verified=rules.verified):
        yield "rules"


def _differs(model: HeatPumpModel, id: str) -> bool:
    row = shipped.heat_pumps().get(id.strip().lower())
    if row is None:
        return False
    return model.rated_c != row["reference_temp_c"] or any(getattr(model, name) != row[name] for name in _RATING)
