"""The example projects of the home page."""

import json
from typing import Any

from django.utils.translation import gettext_lazy as _

from cheq.paths import FIXTURES_DIR

EXAMPLES = {
    "house": (_("House in Valencia"), _("Three bedrooms, two collectors, a tank with a coil and a gas heater.")),
    "heat_pump": (_("Heat pump house in Lugo"), _("Three bedrooms and a heat pump from the catalogue, on its own.")),
    "flats": (_("Flats in Zaragoza"), _("Twenty dwellings on one central plant with recirculation.")),
    "hotel": (_("Hotel with a pool in Málaga"), _("A covered pool and a heat pump, simulated hour by hour.")),
}


def example_document(slug: str) -> dict[str, Any]:
    return {**json.loads((FIXTURES_DIR / "examples" / f"{slug}.json").read_bytes()), "name": str(EXAMPLES[slug][0])}
