"""The heat pump catalogue, into and out of files."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.text import slugify
from django.utils.translation import gettext as _

from cheq.catalog.columns import column_for
from cheq.catalog.imports.plans import Plan, digest_of
from cheq.catalog.models import HeatPump
from cheq.catalog.shipped import Records
from cheq.files.limits import refusal
from cheq.files.tables import Column, Row, Table, read_table
from cheq.files.text import folded

MAX_HEAT_PUMPS = 20_000
_ALIASES = {
    "id": ("código", "code"),
    "make": ("fabricante", "manufacturer", "brand"),
    "model": (),
    "variant": (),
    "kind": (),
    "source": ("fuente", "foco frío", "heat source"),
    "certified_on": ("certified", "fecha", "date"),
    "load_profile": ("perfil", "perfil de carga", "perfil de consumo"),
    "cop_average": ("cop", "cop_dhw_average", "cop acs", "scopdhw"),
    "cop_warmer": ("cop_dhw_warmer",),
    "cop_colder": ("cop_dhw_colder",),
    "reference_temp_c": (),
    "mixed_water_40c_l": ("v40",),
    "standby_w": ("pes",),
    "listed": ("activo", "active"),
}
_REQUIRED = ("make", "model", "cop_average", "reference_temp_c")
_UNITS = {"reference_temp_c": ("°C",), "mixed_water_40c_l": ("l", "litros", "litres"), "standby_w": ("W",)}
EXPORT_HEADER = tuple(_ALIASES)


def _column(key: str) -> Column:
    details: dict[str, Any] = {"kind": "datetime"} if key == "certified_on" else {"units": _UNITS.get(key, ())}
    return column_for(HeatPump, key, _ALIASES[key], required=key in _REQUIRED, **details)


def _value(key: str, cell: Any) -> Any:
    if cell is None:
        return getattr(HeatPump(), key)
    return cell.date().isoformat() if key == "certified_on" else cell


def _merged(key: str, before: HeatPump | None, values: dict[str, Any]) -> HeatPump:
    kept = {column: getattr(before, column) for column in _ALIASES} if before else {}
    merged = HeatPump(**{**kept, **values, "id": key})
    merged.search_key = folded(str(merged))
    return merged


def _new_key(name: str, taken: set[str]) -> str:
    key = slugify(name)[:73]
    return key if key and key not in taken else f"{key}-{digest_of([name])[:6]}".lstrip("-")


def _check(heat_pump: HeatPump, table: Table, row: Row) -> None:
    try:
        heat_pump.clean_fields(exclude=["search_key"])
    except ValidationError as error:
        table.problems.extend(table.problem(row, key, " ".join(texts)) for key, texts in error.message_dict.items())


def read_heat_pumps(data: bytes) -> Records:
    """By id, the values of the columns that the file has. A row with no id is matched by make, model and variant."""
    table = read_table(data, [_column(key) for key in _ALIASES], strict=False)
    if len(table.rows) > MAX_HEAT_PUMPS:
        raise refusal(_("One file may hold up to %(limit)d heat pumps.") % {"limit": MAX_HEAT_PUMPS})
    stored = HeatPump.objects.in_bulk()
    by_name = {str(heat_pump).casefold(): key for key, heat_pump in stored.items()}
    taken = set(stored)
    records: Records = {}
    first_rows: dict[str, int] = {}
    for row in table.rows:
        if len(row.values) < len(_ALIASES):
            continue
        name = HeatPump.name_of(row.values).casefold()
        key = slugify(row["id"] or "") or by_name.get(name) or _new_key(name, taken)
        values = {column: _value(column, row[column]) for column in table.headings if column != "id"}
        merged = _merged(key, stored.get(key), values)
        if key in first_rows:
            message = _("Row %(row)d already gives this heat pump. Tell them apart in a column “variant”.")
            table.problems.append(
                table.problem(row, "id" if row["id"] else "model", message % {"row": first_rows[key]})
            )
        elif by_name.setdefault(str(merged).casefold(), key) != key:
            table.problems.append(table.problem(row, "model", _("Another heat pump has this name. Give it a variant.")))
        else:
            _check(merged, table, row)
        first_rows.setdefault(key, row.number)
        taken.add(key)
        records[key] = values
    table.raise_problems()
    return records


def plan_heat_pumps(records: Records) -> Plan:
    """Heat pumps that the file does not name stay as they are."""
    plan, stored = Plan(), HeatPump.objects.in_bulk()
    for key, values in records.items():
        plan.include(stored.get(key), _merged(key, stored.get(key), values))
    return plan


def heat_pump_rows() -> list[list[object]]:
    """For :data:`EXPORT_HEADER`."""
    return [[*row, int(listed)] for *row, listed in HeatPump.objects.values_list(*EXPORT_HEADER)]
