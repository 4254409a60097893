"""A calculation as JSON. Other programs are written against these names: add, never rename."""

from dataclasses import asdict
from typing import Any

import cheq
from cheq import wording
from cheq.projects.calculation import Calculation
from cheq.projects.presentation.tables import assumptions
from cheq.simulation.result_json import details_json
from solarcore.findings import Notice
from solarcore.methods.result import Band, MethodResult
from solarcore.results import Verdict


def _notice(notice: Notice) -> dict[str, Any]:
    return {"code": notice.code, "values": dict(notice.values), "message": wording.describe(notice)}


def _verdict(verdict: Verdict) -> dict[str, Any]:
    return {
        "status": verdict.status,
        "complies": verdict.complies,
        "required_fraction": verdict.required_fraction,
        "achieved_fraction": verdict.achieved_fraction,
        "method": verdict.method,
        "checks": [
            {
                "id": check.id,
                "status": check.status,
                "message": wording.check_message(check),
                "remedy": wording.check_remedy(check),
                "article": check.article,
                "values": dict(check.values),
            }
            for check in verdict.checks
        ],
        "contribution": asdict(verdict.contribution),
    }


def _band(band: Band) -> dict[str, Any]:
    return {**asdict(band), "reliable": band.reliable}


def _method(name: str, result: MethodResult, verdict: Verdict) -> dict[str, Any]:
    return {
        "solar_kwh": result.solar_kwh,
        "solar_fraction": result.solar_fraction,
        "warnings": [_notice(notice) for notice in result.warnings],
        "potential_kwh": result.potential_kwh,
        "can_certify": result.can_certify,
        "status": verdict.status,
        "own_fit": result.own_fit,
        **({"band": _band(result.band)} if result.band else {}),
        **({"pool_band": _band(result.pool_band)} if result.pool_band else {}),
        **({"variables": dict(result.variables)} if result.variables else {}),
        **({"details": details_json(result)} if name == "hourly" else {}),
    }


def _plain(value: Any) -> Any:
    """Tuples become lists, so that the result equals what a JSON reader gives back."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value


def result_json(calculation: Calculation) -> dict[str, Any]:
    found, place, load = calculation.assessment, calculation.place, calculation.assessment.load
    result = {
        "program_version": cheq.__version__,
        "regulation": found.spec.regulation,
        "verdict": _verdict(found.verdict),
        "methods_disagree": found.methods_disagree,
        "site": {
            "municipality": place.municipality.code,
            "name": place.municipality.name,
            "province": place.municipality.province.name,
            "latitude_deg": place.site.latitude_deg,
            "longitude_deg": place.site.longitude_deg,
            "altitude_m": place.site.altitude_m,
            "zone": found.zone,
            "dataset": place.dataset.name,
        },
        "climate": {**asdict(place.site.climate), "tilted_kwh_m2_day": found.resource.tilted_kwh_m2_day},
        "demand": {
            "litres_day_60c": found.demand.litres_day_60c,
            "net_kwh": load.net_kwh,
            "gross_kwh": load.gross_kwh,
            "centralisation_factor": found.demand.centralisation_factor,
        },
        "plant": {"area_m2": found.plant.area_m2, "storage_l": found.plant.storage_l, "tilt_deg": found.plant.tilt_deg},
        "losses": {"orientation": found.orientation_loss, "shading": found.resource.shading_loss},
        "methods": {name: _method(name, result, found.verdicts[name]) for name, result in found.methods.items()},
        "energy": asdict(found.energy),
        "hardware": {**asdict(found.hardware), "pipe": asdict(found.plant.primary_pipe)},
        "assumptions": [
            {"path": row.path, "value": row.value, "message": row.reason} for row in assumptions(calculation)
        ],
        "notices": [_notice(notice) for notice in found.notices],
    }
    if found.pool:
        result["pool"] = {
            "demand_kwh": found.pool.demand_kwh,
            "solar_kwh": found.pool.solar_kwh,
            "verdict": _verdict(found.pool.verdict),
        }
    return _plain(result)
