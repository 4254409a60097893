"""From the air heater's file to its results, and those as JSON."""

from dataclasses import dataclass
from typing import Any

from cheq.studies.lab.air_heater.schema import AirHeaterFile, Design
from cheq.studies.lab.presentation import warnings_json
from cheq.studies.lab.schema import NamedDay
from solarcore.lab.air_heater import AirHeater, HeaterDay, Performance, operate, run_day

_SERIES = (
    *("efficiency", "outlet_c", "plate_c", "cover_c", "bottom_c", "upper_outlet_c", "lower_outlet_c", "inlet_c"),
    *("irradiance_w_m2", "ambient_c", "useful_w", "absorbed_w", "wind_loss_w", "sky_loss_w", "back_loss_w"),
    *("reynolds", "pressure_drop_pa", "fan_w"),
)


@dataclass(frozen=True)
class Run:
    design: Design
    heater: AirHeater
    performance: Performance
    day: HeaterDay | None

    @property
    def peak(self) -> int:
        """The sunniest reading, which is the only one at a single point."""
        return int(self.performance.irradiance_w_m2.argmax())

    def at_peak(self, name: str) -> float:
        return float(getattr(self.performance, name)[self.peak])


@dataclass(frozen=True)
class Outcome:
    given: AirHeaterFile
    runs: tuple[Run, ...]
    day_title: str


def _run(given: AirHeaterFile, design: Design, named: NamedDay | None) -> Run:
    heater = design.to_core(tilt_deg=given.tilt_deg, fan_efficiency=given.fan_efficiency, segments=given.segments)
    if named:
        day = run_day(heater, named.day, given.wind_m_s, given.inlet_c)
        return Run(design, heater, day.readings, day)
    point = operate(heater, given.irradiance_w_m2 or 0.0, given.ambient_c or 0.0, given.wind_m_s, given.inlet_c)
    return Run(design, heater, point, None)


def calculate(given: AirHeaterFile) -> Outcome:
    named = given.named_day()
    return Outcome(given, tuple(_run(given, design, named) for design in given.designs()), named.title if named else "")


def _run_json(run: Run) -> dict[str, Any]:
    found: dict[str, Any] = {name: run.at_peak(name) for name in _SERIES}
    found["day"] = run.day and {
        **{name: getattr(run.day, name) for name in ("efficiency", "incident_kwh", "useful_kwh", "fan_kwh")},
        "readings": {"hour": run.day.day.hours.tolist()}
        | {name: getattr(run.performance, name).tolist() for name in _SERIES},
    }
    return found | {"warnings": warnings_json(run.performance.notices)}


def to_json(outcome: Outcome) -> dict[str, Any]:
    first, *others = map(_run_json, outcome.runs)
    return first | {"second": others[0] if others else None}
