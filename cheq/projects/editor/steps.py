"""The steps of the form, and which one holds a field."""

from django.utils.translation import gettext_lazy as _

STEPS = {
    "location": _("Location"),
    "configuration": _("Configuration"),
    "demand": _("Demand"),
    "collectors": _("Equipment"),
    "parameters": _("Other parameters"),
    "results": _("Results"),
}
PAGES = (*STEPS, "sizing", "comparison")
"""Where a form's buttons may lead."""
_HOLDS = {
    "sizing": ("sizing",),
    "location": ("name", "site"),
    "configuration": ("system", "regulation", "method", "works"),
    "demand": ("demand", "pool"),
    "collectors": (
        *("collector", "field", "storage.volume_l", "backup", "pv"),
        *(f"works.existing_{name}" for name in ("collectors", "backup", "second", "pv", "waste_heat")),
    ),
    "parameters": (
        "demand.floors",
        *(f"backup.{name}" for name in ("tanks", "tank_volume_l", "tank_ua_w_k", "tank_loss_w", "tank_class")),
    ),
}
_STEP_OF = {head: step for step, heads in _HOLDS.items() for head in heads}


def step_of(path: str) -> str:
    """A field is where its section is, unless it is listed itself."""
    names = path.split(".")
    return _STEP_OF.get(".".join(names[:2])) or _STEP_OF.get(names[0], "parameters")
