"""What the backup uses in a year, and what the sun saves it."""

from solarcore.he4.contribution import Supply, contribution
from solarcore.methods.result import MethodResult
from solarcore.project import Project
from solarcore.results import EnergyUse
from solarcore.rules import EnergyFactor


def energy_factor(project: Project) -> EnergyFactor | None:
    """Of the backup's carrier. A thermally driven heat pump is taken to burn natural gas; a network has no factor."""
    backup, factors = project.spec.backup, project.rules.energy_factors
    carrier: str = backup.kind
    if backup.kind == "heat_pump":
        carrier = "electricity" if backup.drive == "electric" else "natural_gas"
    return factors.get((carrier, project.resource.site.territory)) or factors.get((carrier, "all"))


def energy_use(project: Project, result: MethodResult) -> EnergyUse:
    """For the whole building, pool included. Sun that only displaces waste heat saves nothing. Pumps are left out."""
    waste = Supply(waste_heat_kwh=project.supply.waste_heat_kwh)
    gross_kwh, pool_kwh = project.load.gross_kwh, sum(project.pool_demand_kwh or ())
    sunless_kwh = sum(gross_kwh) - sum(contribution(gross_kwh, 0.0, waste).total_kwh) + pool_kwh
    heat_kwh = max(sum(gross_kwh) - sum(contribution(gross_kwh, result.solar_kwh, waste).total_kwh), 0.0)
    heat_kwh += max(pool_kwh - sum(result.pool_solar_kwh or ()), 0.0)
    per_final = project.plant.backup.heat_per_final_kwh
    saved_kwh = max(sunless_kwh - heat_kwh, 0.0) / per_final
    factor = energy_factor(project)
    return EnergyUse(
        backup_heat_kwh=heat_kwh,
        backup_final_kwh=heat_kwh / per_final,
        final_saved_kwh=saved_kwh,
        primary_saved_kwh=saved_kwh * factor.primary_non_renewable if factor else None,
        co2_saved_kg=saved_kwh * factor.co2_kg if factor else None,
    )
