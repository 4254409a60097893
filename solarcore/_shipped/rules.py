"""The regulation's tables, and how an edition's become :class:`solarcore.rules.Rules`."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, get_args

from solarcore._shipped.files import Records, read_fixture
from solarcore.rules import ZONES, EnergyFactor, InsulationRow, LossLimit, MinimumBand, Rules
from solarcore.spec import Edition

Row = dict[str, Any]
ALL_EDITIONS = "all"
_TEXT_COLUMNS = ("key", "mounting", "carrier", "territory", "plan")
_WHOLE_COLUMNS = ("bedrooms", "from_dwellings", "interval_months")


def _cell(column: str, text: str) -> str | float | None:
    if column in _TEXT_COLUMNS or column.endswith(("_es", "_en")):
        return text
    return (int if column in _WHOLE_COLUMNS else float)(text) if text else None


@cache
def rule_tables() -> Records:
    found: Records = {}
    for entry in read_fixture("rules/index.csv"):
        found[f"{entry['edition']}:{entry['kind']}"] = {
            "edition": entry["edition"],
            "kind": entry["kind"],
            "source": entry["source"],
            "verified": entry["verified"] == "1",
            "rows": [
                {column: _cell(column, text) for column, text in row.items()}
                for row in read_fixture(f"rules/{entry['file']}.csv")
            ],
        }
    return found


def table_editions(edition: Edition) -> tuple[str, ...]:
    """Whose tables an edition reads. That of 2019 has no zones or loss limits, and gives those of 2013 as advice."""
    return (edition, ALL_EDITIONS, "he4-2013") if edition == "he4-2019" else (edition, ALL_EDITIONS)


def _shares(row: Row) -> tuple[float, ...]:
    return tuple(row["minimum_pct" if "minimum_pct" in row else f"zone_{zone.lower()}_pct"] / 100 for zone in ZONES)


def _bands(rows: list[Row], start_l_day: float) -> tuple[MinimumBand, ...]:
    starts = [start_l_day, *(row["up_to_l_day"] for row in rows)]
    return tuple(
        MinimumBand(from_l_day=start, to_l_day=row["up_to_l_day"], by_zone=_shares(row))
        for start, row in zip(starts, rows, strict=False)
    )


def build_rules(edition: Edition, tables: Iterable[Mapping[str, Any]]) -> Rules:
    """``tables`` are those of :func:`table_editions`, each with its edition, kind, rows and verified mark."""
    ordered = sorted(tables, key=lambda table: table["edition"] == edition)
    rows: dict[str, list[Row]] = {table["kind"]: table["rows"] for table in ordered}
    threshold_l_day = rows["threshold"][0]["threshold_l_day"]
    renewable = "renewable" in rows
    return Rules(
        edition=edition,
        verified=all(table["verified"] for table in ordered if table["edition"] == edition),
        threshold_l_day=threshold_l_day,
        minimum=_bands(rows["renewable"], 0.0) if renewable else _bands(rows["minimum"], threshold_l_day),
        minimum_joule=_bands(rows.get("minimum_joule", []), threshold_l_day),
        pool_minimum=_shares(rows["pool_renewable" if renewable else "pool"][0]),
        litres_by_use={row["key"]: row["litres_day"] for row in rows["uses"]},
        persons_by_bedrooms=tuple(row["persons"] for row in rows["occupancy"]),
        centralisation=tuple((row["from_dwellings"], row["factor"]) for row in rows.get("centralisation", [])),
        zone_from_mj_m2_day=tuple(rows["zones"][0][f"zone_{zone.lower()}_mj"] for zone in ZONES[1:]),
        loss_limits={
            row["mounting"]: LossLimit(
                orientation_tilt=row["orientation_tilt_pct"] / 100,
                shading=row["shading_pct"] / 100,
                total=row["total_pct"] / 100,
            )
            for row in rows["loss_limits"]
        },
        energy_factors={
            (row["carrier"], row["territory"]): EnergyFactor(
                primary_renewable=row["primary_renewable"],
                primary_non_renewable=row["primary_non_renewable"],
                co2_kg=row["co2_kg"],
            )
            for row in rows["energy_factors"]
        },
        dhw_insulation=tuple(InsulationRow(**row) for row in rows["dhw_insulation"]),
        primary_insulation=tuple(InsulationRow(**row) for row in rows["primary_insulation"]),
    )


def shipped_rules(edition: Edition = "he4-2019") -> Rules:
    """An edition's tables as they come with the program. Raises :class:`LookupError` for an unknown edition."""
    if edition not in get_args(Edition):
        raise LookupError(f"{edition!r} is not one of the editions: {', '.join(get_args(Edition))}.")
    wanted = table_editions(edition)
    return build_rules(edition, [table for table in rule_tables().values() if table["edition"] in wanted])
