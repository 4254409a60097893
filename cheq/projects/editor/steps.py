"""The steps of the form, and which one holds a field."""

from django.utils.translation import gettext_lazy as _

STEPS = {
    "location": _("Location"),
    "configuration": _("Configuration"),
    "demand": _("Demand"),
    "collectors": _("Collectors and backup"),
    "parameters": _("Other parameters"),
    "results": _("Results"),
}
PAGES = (*STEPS, "sizing")
"""Where a form's buttons may lead."""
_HOLDS = {
    "sizing": ("sizing",),
    "location": ("name", "site"),
    "configuration": ("system", "regulation", "method", "works"),
    "demand": ("demand", "pool"),
    "parameters": ("storage.ua_w_k", "storage.max_c", "backup.tank_volume_l", "backup.tank_ua_w_k"),
    "collectors": ("collector", "field", "storage", "backup"),
}


def step_of(path: str) -> str:
    matches = (step for step, heads in _HOLDS.items() for head in heads if f"{path}.".startswith(f"{head}."))
    return next(matches, "parameters")
