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
from solarcore.results import Assessment, Verdict


def _notice(notice: Notice) -> dict[str, Any]:
    return {
        "code": notice.code,
        "values": dict(notice.values),
        "message": wording.describe(notice),
        "rank": notice.rank,
    }


def _verdict(verdict: Verdict, situation: wording.Situation) -> dict[str, Any]:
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
                "remedy": wording.check_remedy(check, situation),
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
        "own_status": verdict.own_status,
        "achieved_fraction": verdict.achieved_fraction,
        "own_fit": result.own_fit,
        **({"band": _band(result.band)} if result.band else {}),
        **({"pool_band": _band(result.pool_band)} if result.pool_band else {}),
        **({"variables": dict(result.variables)} if result.variables else {}),
        **({"details": details_json(result)} if name == "hourly" else {}),
    }


def _method_reason(found: Assessment) -> dict[str, str] | None:
    code = found.method_reason
    return {"code": code, "message": wording.method_reason(code)} if code else None


def _plant(found: Assessment) -> dict[str, Any]:
    plant = found.plant
    figures = ("area_m2", "storage_l", "tilt_deg", "collectors", "storage_tanks", "backup_tank_l", "backup_tanks")
    return {
        **{name: getattr(plant, name) for name in (*figures, "set_point_c")},
        "planes": [asdict(plane) for plane in found.planes],
        "generators": [asdict(generator) for generator in plant.generators],
    }


def _plain(value: Any) -> Any:
    """Tuples become lists, so that the result equals what a JSON reader gives back."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value


def result_json(calculation: Calculation) -> dict[str, Any]:
    found, place, load = calculation.assessment, calculation.place, calculation.assessment.load
    situation = wording.Situation.of(found)
    result = {
        "program_version": cheq.__version__,
        "regulation": found.spec.regulation,
        "verdict": _verdict(found.verdict, situation),
        "method_reason": _method_reason(found),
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
            "irradiation_ratio": place.ratio if place.ratio_applied else None,
        },
        "climate": {**asdict(place.site.climate), "tilted_kwh_m2_day": found.resource.tilted_kwh_m2_day},
        "demand": {
            "litres_day_60c": found.demand.litres_day_60c,
            "reference_l_day": found.reference_l_day,
            "branch_loss_kwh": load.branch_loss_kwh,
            "backup_tank_loss_kwh": load.backup_tank_loss_kwh,
            "recirculation_loss_kwh": load.recirculation_loss_kwh,
            "net_kwh": load.net_kwh,
            "gross_kwh": load.gross_kwh,
            "centralisation_factor": found.demand.centralisation_factor,
        },
        "plant": _plant(found),
        "losses": {"orientation": found.orientation_loss, "shading": found.resource.shading_loss},
        "methods": {name: _method(name, result, found.verdicts[name]) for name, result in found.methods.items()},
        "energy": asdict(found.energy),
        "hardware": {**asdict(found.hardware), "pipe": asdict(found.plant.primary_pipe)},
        "assumptions": [
            {"path": row.path, "value": row.value, "message": row.reason} for row in assumptions(calculation)
        ],
        "notices": [_notice(notice) for notice in found.notices],
    }
    if found.pv:
        result["pv"] = {**asdict(found.pv), "share": found.pv.share}
    if found.pool:
        result["pool"] = {
            "demand_kwh": found.pool.demand_kwh,
            "solar_kwh": found.pool.solar_kwh,
            "verdict": _verdict(found.pool.verdict, situation),
        }
    return _plain(result)
