"""What the user asks of the automatic sizing. None of it bears on the project's verdict."""

from django.utils.translation import gettext_lazy as _

from cheq.projects.schema.field import OVERHEATING_MEASURES
from cheq.schema import Schema, choice, flag, number
from solarcore import spec


class SizingInput(Schema):
    """A blank price takes the indicative one."""

    roof_area_m2: float | None = number(_("Roof area available"), "m²", 1, 1_000_000, default=None, thousands=True)
    tilt_deg: float | None = number(_("Fixed tilt"), "°", 0, 90, default=None)
    free_azimuth: bool = flag(_("Azimuth"), _("Choose the best"), _("Keep the project's"), default=False)
    solar_fraction: float | None = number(_("Solar fraction wanted"), "%", 0.05, 0.95, default=None)
    overheating: spec.OverheatingMeasure | None = choice(
        _("Measure to add if one is required"), OVERHEATING_MEASURES, default=None
    )
    energy_eur_kwh: float | None = number(_("Price of the backup's energy"), "€/kWh", 0, 2, default=None)
    collector_eur_m2: float | None = number(_("Collectors, installed"), "€/m²", 0, 5000, default=None, thousands=True)
    storage_eur_l: float | None = number(_("Storage, installed"), "€/l", 0, 50, default=None)
    fixed_eur: float | None = number(_("Other costs"), "€", 0, 10_000_000, default=None, thousands=True)
    maintenance_fraction: float | None = number(
        _("Yearly maintenance"), "%", 0, 0.2, default=None, help=_("As a share of the investment.")
    )
