"""The simulation's details in the JSON result."""

from dataclasses import asdict
from typing import Any

from solarcore.methods.result import MethodResult


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _plain(item) for name, item in value.items()}
    return list(value) if isinstance(value, tuple) else value


def details_json(result: MethodResult) -> dict[str, Any]:
    """Named as in :class:`solarcore.methods.hourly.SimulationDetails`. Empty for a method that has no details."""
    if result.details is None:
        return {}
    details = _plain(asdict(result.details))
    details["balance"]["residual_kwh"] = result.details.balance.residual_kwh
    return {**details, "peak_collector_c": result.details.peak_collector_c, "peak_tank_c": result.details.peak_tank_c}
