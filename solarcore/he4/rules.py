"""The first home of :mod:`solarcore.rules`."""

from solarcore.rules import ZONES, EnergyFactor, InsulationRow, LossLimit, MinimumBand, Rules

__all__ = ["ZONES", "EnergyFactor", "InsulationRow", "LossLimit", "MinimumBand", "Rules"]
