"""A study's data as a table, with the values that its blanks took."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict

from django.utils.translation import gettext as _

from cheq.catalog.schema import CollectorInput
from cheq.catalog.wording import climate_sentences
from cheq.schema import Schema
from cheq.schema.base import slots
from cheq.schema.kinds import Choice, Months, Number
from cheq.studies.industrial.calculation import FieldOutcome
from cheq.studies.industrial.presentation.tables import Row, Table
from cheq.studies.industrial.schema.field import MODELS, FieldFile
from cheq.studies.industrial.schema.plate import FlatPlateInput
from cheq.studies.industrial.wording import SEASONS
from cheq.ui.numbers import format_input, format_number, format_percent
from solarcore.components.collector import Collector
from solarcore.fields.line import FieldCollector

_UNUSED = ("certified", "test_flow_kg_h_m2", "heat_capacity_kj_m2_k")
"""What a data sheet may hold and a field does not need."""


def rows_of(schema: type[Schema], values: Mapping[str, object], assumed: Mapping[str, float]) -> Iterator[Row]:
    """A row for each field of a schema that has a value."""
    for name, slot in slots(schema).items():
        kind, value = slot.kind, assumed.get(name, values.get(name))
        if value in (None, "") or slot.inner:
            continue
        if isinstance(kind, Months) and isinstance(value, list):
            shown = " · ".join(format_number(item, None) for item in value)
        elif isinstance(kind, Number) and isinstance(value, int | float):
            figure = format_input(value) if abs(value) < 1 else format_number(value, None)
            space = "" if kind.unit == "°" else "\xa0"
            shown = format_percent(value, None) if kind.percent else f"{figure}{space}{kind.unit}"
        else:
            shown = str(kind.options[kind.show(value)]) if isinstance(kind, Choice) else kind.show(value)
        yield Row(str(kind.label), [shown.strip() + ("\xa0*" if name in assumed else "")])


def collector_rows(collector: FieldCollector, assumed: Mapping[str, float], *hidden: str) -> list[Row]:
    if not isinstance(collector, Collector):
        idle = ["back_insulation_mm", "side_insulation_mm"] if collector.adiabatic_casing else []
        idle += ["sheet_mm", "sheet_w_m_k"] if collector.plate_to_water_w_m2_k else []
        return list(rows_of(FlatPlateInput, asdict(collector) | dict.fromkeys(idle), {}))
    values = {name: value for name, value in asdict(collector).items() if name not in (*_UNUSED, *hidden)}
    return list(rows_of(CollectorInput, values, assumed))


def input_tables(outcome: FieldOutcome) -> list[tuple[str, Table]]:
    """(heading, table) for each group of data."""
    given, place = outcome.given, outcome.place

    def assumed(section: str) -> dict[str, float]:
        paths = [path for path in outcome.assumed if path.startswith(f"{section}.")]
        return {path.partition(".")[2]: outcome.assumed[path] for path in paths}

    def section(name: str, *hidden: str) -> list[Row]:
        part = getattr(given, name)
        return list(rows_of(type(part), part.model_dump(exclude=set(hidden)), assumed(name)))

    site = [*section("site", "dataset"), Row(_("Climate dataset"), [" ".join(climate_sentences(place))])]
    site += section("field", *(() if given.collector else ("collector_length_m",)))
    for day in given.measured_days:
        site.append(Row(" · ".join([_("Measured day"), str(SEASONS[day.season])]), [day.name or "—"]))
        if all(reading.ambient_c is None for reading in day.readings):
            site.append(Row(_("Air temperature"), [_("That of the typical day") + "\xa0*"]))
    collector = [Row(str(slots(FieldFile)["collector_model"].kind.label), [str(MODELS[given.collector_model])])]
    collector += collector_rows(outcome.result.spec.collector, assumed("collector"))
    groups = [
        (_("Process"), section("process", *(("working_days",) if given.process.monthly_days else ()))),
        (_("Site"), site),
        (_("Design"), [*section("design"), *section("circuit")]),
        (_("Limits of the search"), section("search")),
        (_("Collector"), collector),
    ]
    return [(heading, Table([], rows)) for heading, rows in groups]
