"""What the simulation gives beyond the monthly gain."""

from dataclasses import dataclass

from solarcore.units import Monthly

Hourly = tuple[float, ...]
"""Twenty-four values, from solar midnight."""


@dataclass(frozen=True, kw_only=True)
class EnergyBalance:
    """Where a year's sunlight goes. Each term is summed on its own: none is found as the remainder of the others."""

    incident_kwh: float
    """On the collectors, after shading."""
    optical_loss_kwh: float
    collector_loss_kwh: float
    """To the air, with the pump running or not."""
    primary_loss_kwh: float
    tank_loss_kwh: float
    distribution_loss_kwh: float
    """On the solar side only: the loop that takes solar heat to the dwellings."""
    relief_kwh: float
    """Let out by a thermosiphon's relief valve."""
    surplus_loss_kwh: float
    """What the backup's tank and the pool lose in addition while the sun holds them above their set points."""
    stored_kwh: float
    """Heat in the plant at the end of the year, less that at its start."""
    hot_water_kwh: float
    pool_kwh: float

    @property
    def residual_kwh(self) -> float:
        losses = self.optical_loss_kwh + self.collector_loss_kwh + self.primary_loss_kwh + self.tank_loss_kwh
        losses += self.distribution_loss_kwh + self.relief_kwh + self.surplus_loss_kwh
        return self.incident_kwh - losses - self.stored_kwh - self.hot_water_kwh - self.pool_kwh


@dataclass(frozen=True, kw_only=True)
class MeanDay:
    """The mean of a month's days, hour by hour. Powers are the hour's mean; the plant's temperatures, at its end."""

    month: int
    """From 1 for January."""
    irradiance_w_m2: Hourly
    t_ambient_c: Hourly
    t_collector_c: Hourly
    t_tank_top_c: Hourly
    t_tank_bottom_c: Hourly
    collected_kw: Hourly
    """Into the solar tanks and the pool."""
    demand_kw: Hourly
    """Gross hot water demand."""
    solar_kw: Hourly
    """The part of it that the sun meets."""
    pool_solar_kw: Hourly


@dataclass(frozen=True, kw_only=True)
class SimulationDetails:
    balance: EnergyBalance
    backup_kwh: Monthly
    """Heat that the backup adds for hot water."""
    curtailed_kwh: Monthly
    """Heat that the field could have put into the tank but for a temperature limit, or that a relief valve let out."""
    stagnation_hours: Monthly
    """Sunlit hours with the pump held by a temperature limit; for a thermosiphon, with its relief valve open."""
    running_hours: float
    """With the pump enabled, or the thermosiphon circulating."""
    monthly_peak_collector_c: Monthly
    """Of the fluid's mean along the field, with no protection against overheating at work."""
    lowest_collector_c: float
    monthly_peak_tank_c: Monthly
    lowest_tank_c: float
    peak_delivery_c: float
    """After the tempering valve."""
    winter_day: MeanDay
    summer_day: MeanDay
    steps_per_hour: int
    nodes: int

    @property
    def peak_collector_c(self) -> float:
        return max(self.monthly_peak_collector_c)

    @property
    def peak_tank_c(self) -> float:
        return max(self.monthly_peak_tank_c)
