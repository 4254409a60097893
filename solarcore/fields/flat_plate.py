"""A glazed flat plate from its geometry and materials: equations 2 to 10 of Martínez-Rodríguez et al. (2019)."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from solarcore.components import heat_transfer
from solarcore.components.collector import Collector
from solarcore.components.heat_transfer import Fluid, Values
from solarcore.components.pipes import INSULATION_W_M_K
from solarcore.units import Array

WATER = Fluid(density_kg_m3=998.49, cp_j_kg_k=4182.0, viscosity_pa_s=0.001028, conductivity_w_m_k=0.58)
"""The paper's Table 4, which every heat balance of a field holds constant."""

_RISE_STEP_K, _AIR_STEP_K = 2.0, 2.5
_RISES_K = np.arange(-100.0, 601.0, _RISE_STEP_K)
_AIRS_C = np.arange(-50.0, 61.0, _AIR_STEP_K)


@dataclass(frozen=True, kw_only=True)
class FlatPlate:
    """A harp of parallel tubes under one cover.

    The defaults are the paper's Tables 3 and 5, but for the walls, the sheet and ``iam50``, which it does not give.
    """

    length_m: float = 1.995
    width_m: float = 0.995
    tubes: int = 8
    tube_diameter_mm: float = 5.4
    header_diameter_mm: float = 21.0
    wall_mm: float = 0.5
    """Of tubes and headers, whose diameters are the outer ones."""
    gap_mm: float = 25.0
    """Between the absorber and the cover."""
    transmittance: float = 0.92
    cover_emittance: float = 0.88
    absorptance: float = 0.96
    plate_emittance: float = 0.05
    sheet_mm: float = 0.4
    sheet_w_m_k: float = 220.0
    back_insulation_mm: float = 55.0
    side_insulation_mm: float = 12.5
    adiabatic_casing: bool = False
    """True leaves out the losses through the back and the sides, as the paper's equation 6 does."""
    plate_to_water_w_m2_k: float | None = None
    """A fixed h_cw, on the collector's area, in place of the one from the tubes and the sheet."""
    iam50: float = 0.92
    tilt_deg: float = 30.0
    wind_m_s: float = 2.5

    @property
    def area_m2(self) -> float:
        return self.length_m * self.width_m

    @property
    def tube_bore_m(self) -> float:
        return (self.tube_diameter_mm - 2 * self.wall_mm) / 1000

    @property
    def header_bore_m(self) -> float:
        return (self.header_diameter_mm - 2 * self.wall_mm) / 1000

    @property
    def casing_w_m2_k(self) -> float:
        """Conduction through the back, and through sides as deep as the gap."""
        if self.adiabatic_casing:
            return 0.0
        sides = 2 * (self.length_m + self.width_m) * self.gap_mm / 1000 / self.area_m2
        return 1000 * INSULATION_W_M_K * (1 / self.back_insulation_mm + sides / self.side_insulation_mm)

    def loss_w_m2_k(self, t_plate_c: Values, t_ambient_c: Values) -> Values:
        """U_L of equation 6, plus the casing's."""
        return self.casing_w_m2_k + heat_transfer.top_loss_w_m2_k(
            t_plate_c,
            t_ambient_c,
            gap_m=self.gap_mm / 1000,
            tilt_deg=self.tilt_deg,
            plate_emittance=self.plate_emittance,
            cover_emittance=self.cover_emittance,
            wind_m_s=self.wind_m_s,
        )

    def transfer_w_m2_k(self, flow_kg_s: Values) -> Values:
        """h_cw of equation 3: the tubes' film, by flow regime, in series with the sheet between the tubes.

        A fin of width W under an even flux q is on average q·W²/(12·k·δ) warmer than its tube.
        """
        if self.plate_to_water_w_m2_k is not None:
            return self.plate_to_water_w_m2_k
        reynolds = heat_transfer.tube_reynolds(flow_kg_s / self.tubes, self.tube_bore_m, WATER.viscosity_pa_s)
        nusselt = heat_transfer.tube_nusselt(reynolds, WATER.prandtl, self.tube_bore_m / self.length_m)
        pitch_m = self.width_m / self.tubes
        film = pitch_m / (math.pi * nusselt * WATER.conductivity_w_m_k)
        fin = (pitch_m - self.tube_diameter_mm / 1000) ** 3 / (12 * pitch_m * self.sheet_w_m_k * self.sheet_mm / 1000)
        return 1 / (film + fin)

    def outlet_c(self, inlet_c: Values, flow_kg_s: Values, irradiance_w_m2: Values, ambient_c: Values) -> Values:
        """Equations 3 and 4 say that the water goes the share 1 − exp(−h_cw·A/(m·cp)) of the way to the plate."""
        capacity_w_m2_k = flow_kg_s * WATER.cp_j_kg_k / self.area_m2
        share = -np.expm1(-self.transfer_w_m2_k(flow_kg_s) / capacity_w_m2_k)
        rise_k = self._plate_rise_k(irradiance_w_m2, ambient_c, share * capacity_w_m2_k, inlet_c - ambient_c)
        return inlet_c + share * (ambient_c + rise_k - inlet_c)

    def limiting_c(self, irradiance_w_m2: Values, ambient_c: Values) -> Values:
        """The plate's temperature when the water takes no heat."""
        return ambient_c + self._plate_rise_k(irradiance_w_m2, ambient_c, 0.0, 100.0)

    def effective_w_m2(self, beam_w_m2: Array, diffuse_w_m2: Array, cos_incidence: Array) -> Array:
        """As :meth:`Collector.effective_w_m2`."""
        optics = Collector(area_m2=self.area_m2, eta0=1.0, a1=0.0, iam50=self.iam50)
        return optics.effective_w_m2(beam_w_m2, diffuse_w_m2, cos_incidence)

    def _plate_rise_k(self, irradiance: Values, ambient_c: Values, cooling_w_m2_k: Values, water_k: Values) -> Values:
        """Equation 2, G·τα = loss + cooling·(plate − water), by Newton's method. Temperatures are above the air's."""
        losses = _loss_table(self)
        row, across = _cell((np.asarray(ambient_c) - _AIRS_C[0]) / _AIR_STEP_K, len(_AIRS_C))
        absorbed = irradiance * self.transmittance * self.absorptance
        rise_k = water_k + absorbed / (cooling_w_m2_k + 10.0)
        for _ in range(50):
            column, along = _cell((rise_k - _RISES_K[0]) / _RISE_STEP_K, len(_RISES_K))
            at = row * len(_RISES_K) + column
            low, high = ((1 - across) * losses[n] + across * losses[n + len(_RISES_K)] for n in (at, at + 1))
            surplus = absorbed - low - along * (high - low) - cooling_w_m2_k * (rise_k - water_k)
            step_k = surplus / (cooling_w_m2_k + (high - low) / _RISE_STEP_K)
            rise_k = rise_k + step_k
            if np.max(np.abs(step_k), initial=0.0) < 1e-4:
                break
        return rise_k


def _cell(position: Values, nodes: int) -> tuple[Values, Values]:
    index = np.clip(position, 0, nodes - 2).astype(np.intp)
    return index, position - index


@lru_cache(maxsize=32)
def _loss_table(plate: FlatPlate) -> Array:
    """The loss in W/m², by air temperature and then by rise: the cover is solved once, not at each step of a search."""
    airs_c = _AIRS_C[:, None]
    return (_RISES_K * plate.loss_w_m2_k(airs_c + _RISES_K, airs_c)).ravel()


PAPER_PLATE = FlatPlate(plate_emittance=0.60, plate_to_water_w_m2_k=17.6, adiabatic_casing=True)
"""The paper's collector. The emittance and h_cw are **fitted** to its Table 2, which the printed 0.05 cannot give."""
