"""Trying another design, or a lower target, on a stored study. A pick travels in a link's query."""

import copy
from collections.abc import Mapping
from functools import partial
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from cheq.schema import drafts
from cheq.studies.industrial.calculation import FieldOutcome
from cheq.studies.industrial.presentation import results
from cheq.studies.industrial.schema.field import FieldFile
from cheq.studies.models import Study
from solarcore.fields.search import Design
from solarcore.fields.spec import LEAST_LIFT_K

_DESIGN = ("design.inlet_c", "design.flow_kg_s", "design.in_series")
_PROCESS = ("process.target_c", "process.duty_kwh_day", "search.highest_inlet_c")


def picked(query: Mapping[str, Any]) -> dict[str, str]:
    """The fields that a query may set. A blank one is cleared."""
    return {path: str(query[path]) for path in (*_DESIGN, *_PROCESS) if path in query}


def with_pick(draft: drafts.Draft, pick: Mapping[str, str]) -> drafts.Draft:
    """The lines in parallel are sized anew. Raises ``ValueError`` for a value that its field would refuse."""
    changed = copy.deepcopy(draft)
    for path, text in {**pick, "design.lines": ""}.items():
        kind = drafts.leaf(FieldFile, path)
        drafts.put(changed, path, kind.clean(float(text)) if kind and text else None)
    return changed


def _address(study: Study, pick: Mapping[str, float | str]) -> str:
    return f"{reverse('industrial:design', args=[study.pk])}?{urlencode(pick)}"


def _design_address(study: Study, makeup_c: float, kept: Mapping[str, str], design: Design) -> str:
    inlet_c = "" if design.inlet_c == makeup_c else design.inlet_c
    values: tuple[float | str, ...] = (inlet_c, design.flow_kg_s, design.in_series)
    return _address(study, {**kept, **dict(zip(_DESIGN, values, strict=True))})


def _lower_target(outcome: FieldOutcome, target_c: float) -> dict[str, float | str]:
    """The same water, heated less: the duty shrinks with the rise."""
    process, highest_c = outcome.result.spec.process, outcome.given.search.highest_inlet_c
    duty_kwh = process.duty_kwh_day * (target_c - process.makeup_c) / (process.target_c - process.makeup_c)
    highest = min(highest_c, target_c - LEAST_LIFT_K) if highest_c else ""
    return dict(zip(_PROCESS, (target_c, max(round(duty_kwh), 1), highest), strict=True))


def results_context(outcome: FieldOutcome, study: Study, pick: Mapping[str, str] | None = None) -> dict[str, Any]:
    """``pick`` is what is being tried already, which the page's own links keep."""
    result, pick = outcome.result, pick or {}
    context = results.context(outcome, partial(_design_address, study, result.spec.process.makeup_c, pick))
    if result.practical_target_c is not None:
        pick_lower = {**pick, **_lower_target(outcome, result.practical_target_c)}
        try:
            with_pick({}, {path: str(value) for path, value in pick_lower.items()})
        except ValueError:
            return context  # The reachable temperature is below any target that a study takes.
        context["lower_target_address"] = _address(study, pick_lower)
    return context
