"""The collector catalogue, into and out of files."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.text import slugify
from django.utils.translation import gettext as _

from cheq.catalog.columns import column_for
from cheq.catalog.imports.plans import Plan
from cheq.catalog.models import Collector, limits_of
from cheq.catalog.shipped import Records
from cheq.files.limits import CATALOGUE, refusal
from cheq.files.tables import YES_NO, Column, Row, Table, read_table
from cheq.files.text import folded

MAX_COLLECTORS = 10_000
_BEAM_ETA0 = ("η0,b", "eta0b")
_ALIASES = {
    "id": ("código", "code"),
    "make": ("fabricante", "manufacturer", "brand"),
    "model": (),
    "kind": (),
    "reference_area": ("tipo de área", "tipo de superficie", "base"),
    "area_m2": ("reference_area_m2", "área", "superficie", "area m2", "superficie m2"),
    "gross_area_m2": ("gross area", "área bruta", "área total", "superficie bruta", "superficie total"),
    "eta0": ("η0", "n0", "rendimiento óptico", "factor óptico", "optical efficiency", *_BEAM_ETA0),
    "eta0_kind": (),
    "a1": ("k1", "c1"),
    "a2": ("k2", "c2"),
    "iam50": (
        "iam",
        "k50",
        "kb50",
        "Kθ",
        "Kθ 50",
        "modificador de ángulo",
        "modificador de ángulo a 50",
        "incidence modifier",
        "incidence modifier at 50",
    ),
    "kd": (),
    "test_flow_kg_h_m2": ("caudal de ensayo", "test flow"),
    "certificate": ("certificación", "contraseña"),
    "evidence": (),
    "source": (),
    "listed": ("activo", "active", "status", "estado"),
}
_REQUIRED = ("make", "model", "eta0", "a1", "a2")
_FRACTIONS = ("eta0", "iam50", "kd")
_NAMED_AREAS = {
    "aperture_area_m2": ("aperture", "de apertura", "apertura", "de abertura", "útil"),
    "absorber_area_m2": ("absorber", "de absorbedor", "del absorbedor", "absorbedor", "de absorción"),
}
"""Data sheets give these beside the gross area. The one that the curve refers to becomes ``area_m2``."""
_UNITS = {
    "area_m2": ("m²",),
    "gross_area_m2": ("m²",),
    "a1": ("W/m²K", "W/m²°C"),
    "a2": ("W/m²K²", "W/m²°C²"),
    "test_flow_kg_h_m2": ("kg/h·m²", "l/h·m²", "kg/m²·h", "l/m²·h"),
}
_OTHER_CHOICES: dict[str, dict[str, Any]] = {
    "kind": {"captador plano": "flat_plate", "tubo de vacío": "evacuated_tube"},
    "reference_area": {"total": "gross", "bruto": "gross", "abertura": "aperture", "absorción": "absorber"},
    "eta0_kind": {"directa": "beam", "hemisférica": "hemispherical"},
    "listed": {**YES_NO, "ok": True, "suspect": False},
}
EXPORT_HEADER = tuple(_ALIASES)


def _field(key: str) -> models.Field:
    field = Collector._meta.get_field(key)
    assert isinstance(field, models.Field)
    return field


def _column(key: str) -> Column:
    factors = {"%": 0.01} if key in _FRACTIONS else {}
    details = {"required": key in _REQUIRED, "units": _UNITS.get(key, ()), "factors": factors}
    column = column_for(Collector, key, _ALIASES[key], **details)
    return replace(column, choices={**column.choices, **_OTHER_CHOICES.get(key, {})})


def _area_column(key: str) -> Column:
    english, *spanish = _NAMED_AREAS[key]
    names = (f"{english} area", *(f"{area} {kind}" for area in ("área", "superficie") for kind in spanish))
    return Column(key, names, required=False, limits=limits_of(_field("area_m2")), units=("m²",))


def _check_areas(table: Table) -> None:
    """A curve on one area, taken with another, would give up to twice the heat. So the file must say which."""
    areas = [table.headings[key] for key in ("area_m2", *_NAMED_AREAS, "gross_area_m2") if key in table.headings]
    if not areas:
        raise refusal(_("The header lacks these columns: %(names)s.") % {"names": "area_m2 (área)"})
    if "reference_area" not in table.headings:
        message = _(
            "Which area do η0, a1 and a2 refer to? The file gives: %(areas)s. Add a column “reference_area” "
            "that says gross, aperture or absorber, as the certificate does."
        )
        raise refusal(message % {"areas": ", ".join(f"“{area}”" for area in areas)})


def _has_area(table: Table, row: Row) -> bool:
    """Fills in ``area_m2`` from the column of the row's reference area, if need be."""
    named = f"{row['reference_area']}_area_m2"
    if row["area_m2"] is None:
        row.values["area_m2"] = row.values.get(named)
    for key in ("reference_area", "area_m2"):
        if row[key] is None:
            column = key if key in table.headings else named if named in table.headings else "reference_area"
            message = _("The value is missing.")
            if column != key and column != named:
                message = _("The file has no column for this area.")
            table.problems.append(table.problem(row, column, message))
            return False
    return True


def _spelt_out(name: str) -> str:
    """``5,5`` is not ``55``, nor ``8+`` ``8``, though they are the same without their punctuation."""
    return re.sub(r"(?<=\d)[.,](?=\d)", " point ", name.replace("+", " plus "))


def _says_beam(heading: str) -> bool:
    return folded(heading) in map(folded, _BEAM_ETA0) or bool(re.search("direct|beam", heading, re.I))


def read_collectors(data: bytes) -> Records:
    """By id, the values of the columns that the file has. A row with no id is matched by its make and model."""
    columns = [*map(_column, _ALIASES), *map(_area_column, _NAMED_AREAS)]
    table = read_table(data, columns, strict=False, limits=CATALOGUE)
    _check_areas(table)
    if len(table.rows) > MAX_COLLECTORS:
        raise refusal(_("One file may hold up to %(limit)d collectors.") % {"limit": MAX_COLLECTORS})
    stored = Collector.objects.in_bulk()
    by_name = {folded(_spelt_out(str(collector))): key for key, collector in stored.items()}
    beam = _says_beam(table.headings["eta0"])
    records: Records = {}
    first_rows: dict[str, int] = {}
    for row in table.rows:
        if len(row.values) < len(columns) or not _has_area(table, row):
            continue
        name = _spelt_out(f"{row['make']} {row['model']}")
        key = slugify(row["id"] or "") or by_name.get(folded(name)) or slugify(name.replace(" point ", " "))[:80]
        values = {
            column: _field(column).get_default() if row[column] is None else row[column]
            for column in dict.fromkeys([*table.headings, "area_m2"])
            if column != "id" and column not in _NAMED_AREAS
        }
        if beam and not row["eta0_kind"]:
            values["eta0_kind"] = "beam"
        if key in first_rows:
            message = _("Row %(row)d already gives this collector.") % {"row": first_rows[key]}
            table.problems.append(table.problem(row, "id" if row["id"] else "model", message))
        elif key in stored and not row["id"] and by_name.get(folded(name)) != key:
            message = _("Another collector has the identifier “%(id)s”. Give this one its own, in a column “id”.")
            table.problems.append(table.problem(row, "model", message % {"id": key}))
        else:
            _check(_merged(key, stored.get(key), values), table, row)
        first_rows.setdefault(key, row.number)
        records[key] = values
    table.raise_problems()
    return records


def _merged(key: str, before: Collector | None, values: dict[str, Any]) -> Collector:
    kept = {column: getattr(before, column) for column in _ALIASES} if before else {}
    return Collector(**{**kept, **values, "id": key})


def _check(collector: Collector, table: Table, row: Row) -> None:
    try:
        _field("id").run_validators(collector.id or " ")
    except ValidationError:
        table.problems.append(table.problem(row, "id", _("An identifier takes up to 80 letters, figures or hyphens.")))
    try:
        collector.full_clean(exclude=["id"], validate_unique=False, validate_constraints=False)
    except ValidationError as error:
        table.problems.extend(table.problem(row, key, " ".join(texts)) for key, texts in error.message_dict.items())


def plan_collectors(records: Records) -> Plan:
    """Collectors that the file does not name stay as they are."""
    plan, stored = Plan(), Collector.objects.in_bulk()
    for key, values in records.items():
        plan.include(stored.get(key), _merged(key, stored.get(key), values))
    return plan


def collector_rows(collectors: Iterable[Collector]) -> list[list[object]]:
    """For :data:`EXPORT_HEADER`."""
    return [
        [int(collector.listed) if key == "listed" else getattr(collector, key) for key in EXPORT_HEADER]
        for collector in collectors
    ]
