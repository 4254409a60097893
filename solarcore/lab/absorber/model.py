"""Cross-sections marched along the ducts, steady or in time.

In each section the liquid stands at the mean of its inlet and outlet, which depends on the heat that the whole duct
wall gives it: the paper's non-local condition. The problem is linear once the top loss is known, so a section's field
is the field with the liquid at 0 °C plus the liquid's temperature times the field of a unit liquid temperature, and
the condition becomes one equation in one unknown. That gives the paper's (1 + a), which it misprints as (1 − a).
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solarcore.components.heat_transfer import LAMINAR_REYNOLDS
from solarcore.findings import Notice
from solarcore.lab.absorber._elements import Indices, assemble
from solarcore.lab.absorber.design import PROPERTIES_AT_C, Absorber, Conditions
from solarcore.lab.curve import DARK_W_M2, Curve, fit_physical_curve
from solarcore.lab.day import Day, faint_sun
from solarcore.lab.liquid import HOTTEST_C
from solarcore.units import Array

KLEIN_HOTTEST_C = 200.0
SWEEP_K = np.linspace(-5, 80, 9)
"""Inlet less air temperature at the points of a curve. In air at 20 °C, they span the paper's 15 to 100 °C."""
_SETTLED_W_M2 = 1e-3
_MOST_ROUNDS = 200


@dataclass(frozen=True, kw_only=True, eq=False)
class SteadyState:
    """Powers are the whole collector's."""

    conditions: Conditions
    field_c: Array
    """A row for each section from the inlet, and a column for each of the model's ``points_m``."""
    liquid_c: Array
    """At the inlet, and at the end of each section."""
    plate_c: float
    """The mean of the sunlit face."""
    absorbed_w: float
    useful_w: float
    top_loss_w: float
    back_loss_w: float
    edge_loss_w: float
    efficiency: float
    """Zero without sun."""
    top_loss_w_m2_k: float
    loss_w_m2_k: float
    """U_L: top, back and edges."""
    efficiency_factor: float
    """F′: the share of the absorbed sunlight that reaches a liquid held at the air's temperature."""
    removal_factor: float
    """F_R: the same share when the liquid only enters at the air's temperature."""

    @property
    def outlet_c(self) -> float:
        return float(self.liquid_c[-1])

    @property
    def imbalance_w(self) -> float:
        """The losses are integrated over the metal's faces, and the useful heat comes from the liquid's warming."""
        return self.absorbed_w - self.useful_w - self.top_loss_w - self.back_loss_w - self.edge_loss_w


@dataclass(frozen=True, kw_only=True, eq=False)
class Sweep:
    """The efficiency at one irradiance, against the inlet's and the mean liquid's excess over the air."""

    irradiance_w_m2: float
    inlet_excess_k: Array
    mean_excess_k: Array
    efficiency: Array
    on_inlet: Curve
    on_mean: Curve


@dataclass(frozen=True, kw_only=True, eq=False)
class DayRun:
    """The arrays follow ``day.hours``. The pump never stops, so the useful heat may be negative."""

    day: Day
    useful_w: Array
    outlet_c: Array
    plate_c: Array
    incident_kwh: float
    absorbed_kwh: float
    useful_kwh: float
    gained_kwh: float
    """The useful heat of the steps in which it is positive."""
    lost_kwh: float
    stored_kwh: float
    """What the metal and the liquid hold at the end, over what they held at the start."""


class _Marched(NamedTuple):
    field_c: Array
    liquid_c: Array


class AbsorberModel:
    """``fineness`` multiplies the cells in every direction, and the sections along the ducts."""

    def __init__(self, absorber: Absorber, *, fineness: int = 1) -> None:
        self.absorber = absorber
        self._mesh = mesh = assemble(absorber, fineness)
        self._rate_w_k = absorber.capacity_rate_w_k
        self._rear_w_m2_k = absorber.back_loss_w_m2_k + absorber.edge_loss_w_m2_k
        # A section that cooled the liquid by more than its excess would make the temperatures swing.
        worst_w_k = (absorber.top_loss_w_m2_k(KLEIN_HOTTEST_C, 50, 10) + self._rear_w_m2_k) * absorber.area_m2
        self.sections = fineness * max(20, math.ceil(worst_w_k / self._rate_w_k))
        self._run_m = 2 * absorber.ducts * absorber.length_m / self.sections
        """The length of half-duct that one section stands for."""
        # The meshed wall is a polygon; this keeps the true wall's conductance.
        film = absorber.duct_coefficient_w_m2_k * absorber.section.wetted_perimeter_m / 2 / mesh.wet.load.sum()
        self._film_w_mk = film * mesh.wet.load
        self._fixed = mesh.conduction + film * mesh.wet.matrix + self._rear_w_m2_k * mesh.back.matrix
        liquid, volume_m3 = absorber.liquid, absorber.ducts * absorber.length_m * absorber.section.flow_area_m2
        self._liquid_j_k = volume_m3 * float(
            liquid.density_kg_m3(PROPERTIES_AT_C) * liquid.specific_heat_j_kg_k(PROPERTIES_AT_C)
        )

    @property
    def points_m(self) -> Array:
        """The x and y of each unknown, in the right half of a section."""
        return self._mesh.points_m

    @property
    def triangles(self) -> Indices:
        return self._mesh.triangles

    @property
    def surface(self) -> Indices:
        """The points of the sunlit face, from the duct's centre outwards."""
        return self._mesh.surface

    @property
    def heat_capacity_j_k(self) -> float:
        """Of the metal and the liquid. The cover, the insulation and the headers are not modelled."""
        return float(self._mesh.capacity_j_k.sum()) * self._run_m * self.sections + self._liquid_j_k

    def notices(self, state: SteadyState, day: DayRun | None = None) -> list[Notice]:
        found = faint_sun(state.conditions.irradiance_w_m2) or (faint_sun(day.day.irradiance_w_m2) if day else [])
        runs: list[SteadyState | DayRun] = [state] if day is None else [state, day]
        if self.absorber.reynolds > LAMINAR_REYNOLDS:
            found.append(Notice("lab_not_laminar", {"reynolds": self.absorber.reynolds, "limit": LAMINAR_REYNOLDS}))
        if self.absorber.insulation is None:
            found.append(Notice("lab_adiabatic"))
        if (outlet_c := max(float(np.max(run.outlet_c)) for run in runs)) > HOTTEST_C:
            found.append(Notice("lab_may_boil", {"outlet_c": outlet_c}))
        if (plate_c := max(float(np.max(run.plate_c)) for run in runs)) > KLEIN_HOTTEST_C:
            found.append(Notice("lab_plate_too_hot", {"plate_c": plate_c, "limit": KLEIN_HOTTEST_C}))
        return found

    def _load(self, absorbed_w_m2: float, ambient_c: float, top_w_m2_k: float) -> Array:
        top, back = self._mesh.top.load, self._mesh.back.load
        return (absorbed_w_m2 + top_w_m2_k * ambient_c) * top + self._rear_w_m2_k * ambient_c * back

    def _solve(self, matrix: Array, top_w_m2_k: float, loads: Array) -> tuple[Array, Array]:
        """The field of each load with the liquid at 0 °C, and the field of a liquid at 1 °C alone."""
        from scipy.linalg import solveh_banded

        whole = matrix + top_w_m2_k * self._mesh.top.matrix
        fields = solveh_banded(whole, np.vstack([loads, self._film_w_mk]).T, lower=True, check_finite=False).T
        return fields[:-1], fields[-1]

    def _march(self, fields: Array, unit: Array, inlet_c: float, held_w_k: float, before_c: Array) -> _Marched:
        """``held_w_k`` is a section's liquid heat capacity over the time step; ``before_c`` its last outlets."""
        gains_w = np.broadcast_to(self._run_m * (fields @ self._film_w_mk), self.sections).tolist()
        half_w_k = self._run_m * float(self._film_w_mk @ (1 - unit)) / 2
        rate, liquid = self._rate_w_k, [inlet_c]
        for gain_w, earlier_c in zip(gains_w, before_c.tolist(), strict=True):
            liquid.append(
                (gain_w + (rate - half_w_k) * liquid[-1] + held_w_k * earlier_c) / (rate + half_w_k + held_w_k)
            )
        ends = np.array(liquid)
        return _Marched(fields + np.outer((ends[:-1] + ends[1:]) / 2, unit), ends)

    def _mean_c(self, field_c: Array, load: Array) -> float:
        return float(field_c.mean(axis=0) @ load / load.sum())

    def steady(self, conditions: Conditions) -> SteadyState:
        """Klein's top loss is iterated on the mean temperature of the whole plate."""
        absorber, mesh, air_c, none = self.absorber, self._mesh, conditions.ambient_c, np.zeros(self.sections)
        absorbed_w_m2 = absorber.tau_alpha * conditions.irradiance_w_m2
        top = absorber.top_loss_w_m2_k(conditions.inlet_c + absorbed_w_m2 / 100, air_c, conditions.wind_m_s)
        last_miss, step = 0.0, 0.0
        for _round in range(_MOST_ROUNDS):
            loads = np.array([self._load(absorbed_w_m2, air_c, top), mesh.top.load])
            (loaded, sunlit), unit = self._solve(self._fixed, top, loads)
            field_c, liquid_c = self._march(loaded, unit, conditions.inlet_c, 0, none)
            plate_c = self._mean_c(field_c, mesh.top.load)
            miss = absorber.top_loss_w_m2_k(plate_c, air_c, conditions.wind_m_s) - top
            # Judged on the heat, since Klein's equation has a cusp where the plate is at the air's temperature.
            if abs(miss * (plate_c - air_c)) < _SETTLED_W_M2:
                break
            # Secant steps, never longer than a plain one: near stagnation plain steps overshoot.
            step = miss / max((last_miss - miss) / step, 1) if step else miss
            top, last_miss = top + step, miss
        else:
            raise ArithmeticError("the top loss did not settle")
        area = absorber.area_m2
        useful_w = self._rate_w_k * float(liquid_c[-1] - liquid_c[0])
        rear_k = self._mean_c(field_c, mesh.back.load) - air_c
        return SteadyState(
            conditions=conditions,
            field_c=field_c,
            liquid_c=liquid_c,
            plate_c=plate_c,
            absorbed_w=area * absorbed_w_m2,
            useful_w=useful_w,
            top_loss_w=area * top * (plate_c - air_c),
            back_loss_w=area * absorber.back_loss_w_m2_k * rear_k,
            edge_loss_w=area * absorber.edge_loss_w_m2_k * rear_k,
            efficiency=useful_w / (area * conditions.irradiance_w_m2)
            if conditions.irradiance_w_m2 > DARK_W_M2
            else 0.0,
            top_loss_w_m2_k=top,
            loss_w_m2_k=top + self._rear_w_m2_k,
            efficiency_factor=float(sunlit @ self._film_w_mk) / (absorber.pitch_m / 2),
            removal_factor=self._rate_w_k * float(self._march(sunlit, unit, 0, 0, none).liquid_c[-1]) / area,
        )

    def sweep(self, irradiance_w_m2: float, ambient_c: float, wind_m_s: float, excess_k: Array = SWEEP_K) -> Sweep:
        base = Conditions(irradiance_w_m2=irradiance_w_m2, ambient_c=ambient_c, inlet_c=ambient_c, wind_m_s=wind_m_s)
        states = [self.steady(replace(base, inlet_c=ambient_c + excess)) for excess in excess_k.tolist()]
        efficiency = np.array([state.efficiency for state in states])
        # A certificate's mean temperature is that of inlet and outlet, not the mean along the duct.
        mean_k = (excess_k + np.array([state.outlet_c for state in states]) - ambient_c) / 2
        return Sweep(
            irradiance_w_m2=irradiance_w_m2,
            inlet_excess_k=excess_k,
            mean_excess_k=mean_k,
            efficiency=efficiency,
            on_inlet=fit_physical_curve(irradiance_w_m2, excess_k, efficiency),
            on_mean=fit_physical_curve(irradiance_w_m2, mean_k, efficiency),
        )

    def transient(
        self, day: Day, inlet_c: float, wind_m_s: float, *, start: SteadyState | None = None, step_s: float = 120
    ) -> DayRun:
        """Implicit Euler steps, each with the top loss of the step before.

        It starts from ``start``, or else from the steady state of the day's first reading.
        """
        absorber, mesh, area = self.absorber, self._mesh, self.absorber.area_m2
        span_s = 3600 * float(day.hours[-1] - day.hours[0])
        steps = math.ceil(span_s / step_s)
        day, step_s = day.at(np.linspace(day.hours[0], day.hours[-1], steps + 1)), span_s / steps
        sun, air = day.irradiance_w_m2.tolist(), day.ambient_c.tolist()
        first = start or self.steady(
            Conditions(irradiance_w_m2=sun[0], ambient_c=air[0], inlet_c=inlet_c, wind_m_s=wind_m_s)
        )
        matrix, held_w_k = self._fixed + mesh.banded_capacity_j_k / step_s, self._liquid_j_k / self.sections / step_s
        now = _Marched(first.field_c, first.liquid_c)
        outlet_c, plate_c, lost_w = [first.outlet_c], [first.plate_c], 0.0
        for irradiance, air_c in zip(sun[1:], air[1:], strict=True):
            top = absorber.top_loss_w_m2_k(plate_c[-1], air_c, wind_m_s)
            loads = (
                self._load(absorber.tau_alpha * irradiance, air_c, top) + (mesh.capacity_j_k @ now.field_c.T).T / step_s
            )
            now = self._march(*self._solve(matrix, top, loads), inlet_c, held_w_k, now.liquid_c[1:])
            outlet_c.append(float(now.liquid_c[-1]))
            plate_c.append(self._mean_c(now.field_c, mesh.top.load))
            rear_k = self._mean_c(now.field_c, mesh.back.load) - air_c
            lost_w += area * (top * (plate_c[-1] - air_c) + self._rear_w_m2_k * rear_k)
        useful_w, kwh_per_w = self._rate_w_k * (np.array(outlet_c) - inlet_c), step_s / 3.6e6
        stored_j = self._run_m * (mesh.capacity_j_k @ (now.field_c - first.field_c).T).sum()
        stored_j += self._liquid_j_k * (now.liquid_c - first.liquid_c)[1:].mean()
        incident_kwh = area * sum(sun[1:]) * kwh_per_w
        return DayRun(
            day=day,
            useful_w=useful_w,
            outlet_c=np.array(outlet_c),
            plate_c=np.array(plate_c),
            incident_kwh=incident_kwh,
            absorbed_kwh=absorber.tau_alpha * incident_kwh,
            useful_kwh=float(useful_w[1:].sum()) * kwh_per_w,
            gained_kwh=float(np.maximum(useful_w[1:], 0).sum()) * kwh_per_w,
            lost_kwh=lost_w * kwh_per_w,
            stored_kwh=float(stored_j) / 3.6e6,
        )
