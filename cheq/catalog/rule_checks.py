"""What the rows of an edited rule table must satisfy together. Each cell's own limits are in its column."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from cheq.catalog.rules import DWELLING_USES, KINDS
from solarcore._shipped.rules import Row


def in_order(kind: str, rows: list[Row]) -> list[Row]:
    """Bands in ascending order, with the open one last."""
    if KINDS[kind].shape != "bands" and kind != "centralisation":
        return rows
    bound = KINDS[kind].columns[0].key
    return sorted(rows, key=lambda row: math.inf if row[bound] is None else row[bound])


def _falls(values: Sequence[float]) -> bool:
    return any(later < earlier for earlier, later in pairwise(values))


def table_faults(kind: str, rows: list[Row], before: list[Row], uses_in_projects: set[str]) -> Iterator[str]:
    """``rows`` are :func:`in_order`; ``before`` are those that they replace."""
    if not rows:
        yield _("The table needs at least one row.")
        return
    columns = KINDS[kind].columns
    first, *others = ([row[column.key] for row in rows] for column in columns)
    if kind == "uses":
        yield from _use_faults(first, {row["key"] for row in before} & {*DWELLING_USES, *uses_in_projects})
    if KINDS[kind].shape == "bands":
        if first.count(None) != 1:
            yield _("Exactly one band, the last, must have a blank upper limit, so that every value is covered.")
        for column, values in zip(columns[1:], others, strict=True):
            if _falls(values):
                yield _("“%(column)s” falls from one band to the next.") % {"column": column.label}
    if KINDS[kind].shape == "bands" or kind == "centralisation":
        limits = [limit for limit in first if limit is not None]
        if len(set(limits)) < len(limits):
            yield _("Two rows have the same limit.")
    by_zone = [[row[column.key] for column in columns if column.key.startswith("zone_")] for row in rows]
    if any(map(_falls, by_zone)) or (kind == "zones" and len(set(by_zone[0])) < len(columns)):
        yield _("The figures must rise from zone I to zone V.")
    if kind == "centralisation" and (first[0] != 1 or others[0][0] != 1 or _falls(others[0][::-1])):
        yield _("The factor must be 1 for one dwelling, and never rise with the number of dwellings.")
    if kind == "occupancy" and _falls(others[0]):
        yield _("More bedrooms cannot mean fewer persons.")
    if kind == "loss_limits" and any(not max(a, b) <= total <= a + b for a, b, total in zip(*others, strict=True)):
        yield _("The total must lie between the larger of the two limits and their sum.")
    if kind == "energy_factors" and any(row["primary_renewable"] + row["primary_non_renewable"] < 1 for row in rows):
        yield _("The renewable and non-renewable factors must add up to 1 or more.")


def _use_faults(keys: list[str], needed: set[str]) -> Iterator[str]:
    for key in dict.fromkeys(keys):
        if not re.fullmatch(r"[a-z][a-z0-9_]{0,39}", key):
            yield _("“%(key)s” is not an identifier: use lower-case letters, figures and _.") % {"key": key}
        elif keys.count(key) > 1:
            yield _("“%(key)s” is given twice. Keep only one.") % {"key": key}
        elif key in DWELLING_USES and key not in needed:
            yield _("“%(key)s” is reserved for the dwellings of another edition.") % {"key": key}
    for key in sorted(needed - set(keys)):
        yield _("“%(key)s” cannot be removed or renamed, because projects use it.") % {"key": key}
