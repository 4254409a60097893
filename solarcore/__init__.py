"""Physics and rules of solar thermal plants: frozen dataclasses in and out, no Django, no database.

Azimuth is 0 south and positive west, fractions run from 0 to 1, and monthly values run from January.

The names here are enough to assess and size a project for a Spanish town. Each is imported when it is first used.
"""

import importlib
from typing import TYPE_CHECKING

_HOMES = {
    "_shipped.places": ("shipped_site",),
    "_shipped.products": ("shipped_collector",),
    "_shipped.rules": ("shipped_rules",),
    "assessment": ("assess",),
    "components.collector": ("Collector",),
    "findings": ("InputError",),
    "sizing": ("size",),
    "spec": ("BackupSpec", "DemandSpec", "Dwellings", "FieldSpec", "ProjectSpec", "PvSpec", "StorageSpec", "Use"),
}
__all__ = [
    "BackupSpec",
    "Collector",
    "DemandSpec",
    "Dwellings",
    "FieldSpec",
    "InputError",
    "ProjectSpec",
    "PvSpec",
    "StorageSpec",
    "Use",
    "assess",
    "shipped_collector",
    "shipped_rules",
    "shipped_site",
    "size",
]

if TYPE_CHECKING:
    from solarcore._shipped.places import shipped_site
    from solarcore._shipped.products import shipped_collector
    from solarcore._shipped.rules import shipped_rules
    from solarcore.assessment import assess
    from solarcore.components.collector import Collector
    from solarcore.findings import InputError
    from solarcore.sizing import size
    from solarcore.spec import BackupSpec, DemandSpec, Dwellings, FieldSpec, ProjectSpec, PvSpec, StorageSpec, Use
else:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
