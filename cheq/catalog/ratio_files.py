"""The municipalities' irradiation ratios, into and out of files."""

from django.utils.translation import gettext as _

from cheq.catalog.columns import column_for
from cheq.catalog.imports.places import Gazetteer, PlaceError
from cheq.catalog.imports.plans import Plan
from cheq.catalog.models import IrradiationRatio, Municipality
from cheq.files.tables import Column, read_table

EXPORT_HEADER = ("ine_code", "municipality", "ratio")


def capital_fault(town: Municipality, ratio: float) -> str | None:
    if town.code == town.province.capital_code and ratio != 1:
        return _("A capital's ratio is 1. To change its irradiation, edit its monthly climate.")
    return None


def read_ratios(data: bytes) -> dict[str, float]:
    """By INE code. Where a row has both a code and a name, the code decides."""
    code = ("code", "código", "código INE", "cod INE", "INE")
    name = ("municipio", "name", "nombre")
    ratio = column_for(IrradiationRatio, "ratio", ("ratio_to_capital", "cociente", "factor"))
    by_code = [Column("ine_code", code, kind="text"), Column("municipality", name, kind="text", required=False), ratio]
    table = read_table(data, by_code, [Column("municipality", name, kind="text"), ratio], strict=False)
    place = "ine_code" if "ine_code" in table.headings else "municipality"
    gazetteer = Gazetteer()
    ratios: dict[str, float] = {}
    first_rows: dict[str, int] = {}
    for row in table.rows:
        if not {place, "ratio"} <= row.values.keys():
            continue
        try:
            town = gazetteer.municipality(row[place])
        except PlaceError as error:
            table.problems.append(table.problem(row, place, str(error)))
            continue
        if first_rows.setdefault(town.code, row.number) != row.number:
            message = _("Row %(row)d already gives this municipality.") % {"row": first_rows[town.code]}
            table.problems.append(table.problem(row, place, message))
        elif fault := capital_fault(town, row["ratio"]):
            table.problems.append(table.problem(row, "ratio", fault))
        ratios[town.code] = row["ratio"]
    table.raise_problems()
    return ratios


def plan_ratios(ratios: dict[str, float]) -> Plan:
    """Municipalities that the file does not name stay as they are."""
    plan, towns, stored = Plan(), Gazetteer().municipalities, IrradiationRatio.objects.in_bulk()
    for code, ratio in ratios.items():
        plan.include(stored.get(code), IrradiationRatio(municipality=towns[code], ratio=ratio))
    return plan


def ratio_rows() -> list[list[object]]:
    """For :data:`EXPORT_HEADER`."""
    return [
        list(row) for row in IrradiationRatio.objects.order_by("pk").values_list("pk", "municipality__name", "ratio")
    ]
