"""What a generator can run on."""

from django.utils.translation import gettext_lazy as _

BACKUP_KINDS = {
    "natural_gas": _("Natural gas"),
    "lpg": _("LPG (butane, propane)"),
    "heating_oil": _("Heating oil"),
    "electricity": _("Electric resistance"),
    "heat_pump": _("Heat pump"),
    "pellets": _("Pellets"),
    "biomass": _("Other biomass"),
    "district": _("District heating"),
    "coal": _("Coal"),
}
