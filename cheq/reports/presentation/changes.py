"""What differs between a report and the next."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from cheq.catalog import lookup
from cheq.problems import InvalidInputError
from cheq.projects.editor.starting import new_draft
from cheq.projects.presentation.results import STATUS_WORDS
from cheq.projects.presentation.tables import quantity
from cheq.projects.schema import ProjectFile
from cheq.schema import drafts, to_document
from cheq.schema.base import slots_along
from cheq.schema.kinds import Choice, Months, Number
from cheq.ui.numbers import format_percent, format_share

Snapshot = dict[str, Any]
_MOST_LINES = 30
_LONGEST_VALUE = 120


def comparable(document: dict[str, Any]) -> dict[str, Any] | None:
    """As today's program reads it, so that neither a key added with its default nor a blank method is a change."""
    try:
        project = drafts.complete(ProjectFile, document)
    except InvalidInputError:
        return None
    return {**to_document(project), "method": project.chosen_method, "sizing": None}


def _figures(result: dict[str, Any]) -> dict[str, float]:
    verdicts = {"hot_water": result["verdict"], **({"pool": result["pool"]["verdict"]} if "pool" in result else {})}
    keys = ("complies", "required_fraction", "achieved_fraction")
    return {
        "litres": result["demand"]["litres_day_60c"],
        **{f"{name}.{key}": verdict[key] for name, verdict in verdicts.items() for key in keys},
        **{f"{key}.{at}": value for key, values in result["climate"].items() for at, value in enumerate(values)},
    }


def same_figures(then: dict[str, Any], now: dict[str, Any]) -> bool:
    """Of two results. A figure that only the later one has is no change."""
    later = _figures(now)
    return all(math.isclose(value, later.get(key, math.nan), abs_tol=1e-6) for key, value in _figures(then).items())


def changes(then: Snapshot, now: Snapshot) -> list[str]:
    """The outcome first, then each input."""
    inputs = list(_inputs(comparable(then["project"]) or then["project"], comparable(now["project"]) or now["project"]))
    if len(inputs) > _MOST_LINES:
        inputs[_MOST_LINES:] = [_("Further changes: %(count)s.") % {"count": len(inputs) - _MOST_LINES}]
    others = [
        (not inputs and not same_figures(then["result"], now["result"]), _("The reference data or the calculation.")),
        (then["program_version"] != now["program_version"], _("The version of the program.")),
        (then["language"] != now["language"], _("The language of the report.")),
        (then["firm"] != now["firm"], _("The letterhead.")),
        (not inputs and then["technician"] != now["technician"], _("The technician who signs.")),
        (then.get("without_advice") != now.get("without_advice"), _("Whether the annex of design advice is included.")),
    ]
    found = [*_outcome(then["result"], now["result"]), *inputs, *(text for differs, text in others if differs)]
    return found or [_("Details of the data or of the calculation, with the same result.")]


def _line(label: str, before: str, after: str) -> str:
    return _("%(label)s: from %(before)s to %(after)s") % {"label": label, "before": before, "after": after}


def _outcome(then: dict[str, Any], now: dict[str, Any]) -> Iterator[str]:
    def shown(result: dict[str, Any]) -> dict[str, str]:
        verdict, pool = result["verdict"], result.get("pool")
        return {
            _("Verdict"): str(STATUS_WORDS[verdict["status"]]),
            _("Contribution"): format_share(verdict["achieved_fraction"]),
            _("Minimum"): format_percent(verdict["required_fraction"], None),
            _("Covered pool"): format_share(pool["verdict"]["achieved_fraction"]) if pool else "—",
        }

    before = shown(then)
    return (_line(label, before[label], text) for label, text in shown(now).items() if text != before[label])


def _applies(document: dict[str, Any], path: str) -> bool:
    """Whether the project has the field's section, and its forms show the field."""
    section = path.rpartition(".")[0]
    conditions = (one for slot in slots_along(ProjectFile, path) for one in slot.kind.when)
    has_section = not section or drafts.get(document, section) is not None
    return has_section and all(drafts.holds(ProjectFile, document, one) for one in conditions)


def _differs(then: dict[str, Any], now: dict[str, Any], path: str) -> bool:
    """A default is no change from a blank. Nor is a new project's value, where its field comes or goes with a part."""
    default = slots_along(ProjectFile, path)[-1].default
    before, after = (default if (value := drafts.get(one, path)) is None else value for one in (then, now))
    if before == after:
        return False
    untouched = (default, drafts.get(new_draft(), path))
    return not (before in untouched and after in untouched) or (_applies(then, path) and _applies(now, path))


def _inputs(then: dict[str, Any], now: dict[str, Any]) -> Iterator[str]:
    for path in dict.fromkeys([*drafts.inputs(ProjectFile, now), *drafts.inputs(ProjectFile, then)]):
        if not _differs(then, now, path):
            continue
        label, before, after = _label(path), _in_words(then, path), _in_words(now, path)
        if max(len(before), len(after)) > _LONGEST_VALUE:
            yield _("%(label)s: changed") % {"label": label}
        elif not before:
            yield _("%(label)s: %(after)s (not stated before)") % {"label": label, "after": after}
        elif not after:
            yield _("%(label)s: no longer stated (it was %(before)s)") % {"label": label, "before": before}
        else:
            yield _line(label, before, after)


def _label(path: str) -> str:
    slots = slots_along(ProjectFile, path)[-2:]
    places: list[object] = [number + 1 for number in map(int, filter(str.isdigit, path.split(".")))]
    if isinstance(slots[-1].kind, Months):
        places[-1] = MONTHS[int(path.rpartition(".")[2]) + 1]
    return " · ".join(dict.fromkeys(str(slot.kind.label) for slot in slots)) + "".join(f" ({one})" for one in places)


def _in_words(document: dict[str, Any], path: str) -> str:
    value, kind = drafts.get(document, path), drafts.leaf(ProjectFile, path)
    if value is None:
        return ""
    if path == "collector.catalog":
        with suppress(InvalidInputError):
            return lookup.find_collector(str(value)).name
    text = drafts.shown(ProjectFile, document, path) or str(value)
    if isinstance(kind, Choice):
        return str(kind.options.get(text, text))
    if isinstance(kind, Number) and isinstance(value, int | float):
        text = quantity(100 * value if kind.percent else value, kind.unit, None)
    if path in ("field.collectors", "storage.volume_l") and (drafts.get(document, "field.kits") or 1) > 1:
        return _("%(value)s in each kit") % {"value": text} if _applies(document, "field.kits") else text
    return text
