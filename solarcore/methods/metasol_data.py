"""The data file that ``cheq campaign`` regenerates: system 7's coefficients, and the bands of every system."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path

from solarcore.methods.own_equation import OwnFit

DATA_FILE = Path(__file__).with_name("metasol_campaign.json")

Curves = Mapping[str, Sequence[float]]
"""``metasol``: rising solar fractions. ``low`` and ``high``: the simulation's 5th and 95th percentile at each."""
Ranges = Mapping[str, Sequence[float]]
"""The least and the greatest value of each trait."""


@dataclass(frozen=True, kw_only=True)
class CampaignData:
    simulations: int
    seed: int
    own_fit: OwnFit
    bands: Mapping[str, Curves]
    """By system, and for the ``pool``."""
    ranges: Mapping[str, Ranges]
    """By system: the plants that its band was found on."""

    def as_json(self) -> str:
        """With each list on one line."""
        text = json.dumps(asdict(self), indent=1)
        return re.sub(r"\[([^][]*)\]", lambda found: f"[{' '.join(found[1].split())}]", text) + "\n"


@cache
def shipped_data() -> CampaignData:
    return CampaignData(**json.loads(DATA_FILE.read_text("utf-8")))
