"""The campaign on the shipped climate and rules, so that no administrator's edit changes it."""

from cheq.catalog.shipped import shipped_rules, shipped_site
from solarcore.campaign.design import Campaign

SIMULATIONS = 70_000
SEED = 2011
_PAPER = {"Bilbao": "48020", "Barcelona": "08019", "Salamanca": "37274", "Madrid": "28079", "Seville": "41091"}
_NEW = {"A Coruña": "15030", "Burgos": "09059", "Valencia": "46250", "Almería": "04013", "Las Palmas": "35016"}


def shipped_campaign(simulations: int = SIMULATIONS, seed: int = SEED) -> Campaign:
    return Campaign(
        simulations=simulations,
        seed=seed,
        rules=shipped_rules("he4-2019"),
        cities={name: shipped_site(code) for name, code in _PAPER.items()},
        new_cities={name: shipped_site(code) for name, code in _NEW.items()},
    )
