"""An absorber in its casing, what it works in, and the paper's heat transfer coefficients."""

from dataclasses import dataclass

from solarcore.components.heat_transfer import radiation_w_m2_k
from solarcore.lab.absorber.sections import Section
from solarcore.lab.liquid import Liquid
from solarcore.units import KELVIN

PROPERTIES_AT_C = 50.0
"""The liquid's properties are constant, as in the paper, and taken at this temperature."""


@dataclass(frozen=True, kw_only=True)
class Metal:
    conductivity_w_mk: float
    density_kg_m3: float
    specific_heat_j_kg_k: float


@dataclass(frozen=True, kw_only=True)
class Insulation:
    """The same at the back and at the edges."""

    thickness_m: float
    conductivity_w_mk: float

    @property
    def conductance_w_m2_k(self) -> float:
        return self.conductivity_w_mk / self.thickness_m


@dataclass(frozen=True, kw_only=True)
class Conditions:
    irradiance_w_m2: float
    ambient_c: float
    inlet_c: float
    wind_m_s: float


@dataclass(frozen=True, kw_only=True)
class Absorber:
    """Equal parallel ducts that share the flow. An impossible section raises ``InputError``."""

    section: Section
    length_m: float
    """Along the ducts."""
    width_m: float
    ducts: int
    plate_thickness_m: float
    plate: Metal
    duct: Metal
    tau_alpha: float
    plate_emittance: float
    covers: int = 1
    cover_emittance: float = 0.88
    tilt_deg: float
    insulation: Insulation | None
    """``None`` makes the back and the edges adiabatic."""
    casing_depth_m: float = 0.08
    liquid: Liquid = Liquid()
    flow_kg_s: float
    """Through the whole collector."""

    def __post_init__(self) -> None:
        self.section.check(self.pitch_m, self.plate_thickness_m)

    @property
    def area_m2(self) -> float:
        return self.length_m * self.width_m

    @property
    def pitch_m(self) -> float:
        return self.width_m / self.ducts

    @property
    def capacity_rate_w_k(self) -> float:
        return self.flow_kg_s * float(self.liquid.specific_heat_j_kg_k(PROPERTIES_AT_C))

    @property
    def back_loss_w_m2_k(self) -> float:
        """Equation 6."""
        return self.insulation.conductance_w_m2_k if self.insulation else 0.0

    @property
    def edge_loss_w_m2_k(self) -> float:
        """Equation 7: the loss through the casing's sides, for each square metre of absorber."""
        return self.back_loss_w_m2_k * 2 * (self.length_m + self.width_m) * self.casing_depth_m / self.area_m2

    @property
    def hydraulic_diameter_m(self) -> float:
        return 4 * self.section.flow_area_m2 / self.section.wetted_perimeter_m

    @property
    def reynolds(self) -> float:
        viscosity = float(self.liquid.viscosity_pa_s(PROPERTIES_AT_C))
        return 4 * self.flow_kg_s / self.ducts / (self.section.wetted_perimeter_m * viscosity)

    @property
    def duct_coefficient_w_m2_k(self) -> float:
        """Hausen's mean for laminar flow that warms up along the duct: Nu = 3.66 + 0.0668·Gz / (1 + 0.04·Gz^⅔)."""
        conductivity, diameter = float(self.liquid.conductivity_w_mk(PROPERTIES_AT_C)), self.hydraulic_diameter_m
        carried_w_m2_k = self.capacity_rate_w_k / (self.ducts * self.section.flow_area_m2)
        graetz = carried_w_m2_k * diameter**2 / (conductivity * self.length_m)
        return (3.66 + 0.0668 * graetz / (1 + 0.04 * graetz ** (2 / 3))) * conductivity / diameter

    def top_loss_w_m2_k(self, plate_c: float, ambient_c: float, wind_m_s: float) -> float:
        """Klein's equation, as in the paper's appendix. It was fitted for plates from the air's temperature to 200 °C.

        A plate colder than the air takes the size of the difference, and a tilt over 70° counts as 70°.
        """
        covers, emittance, wind = self.covers, self.plate_emittance, 2.8 + 3 * wind_m_s
        plate, air = plate_c + KELVIN, ambient_c + KELVIN
        f = (1 + 0.089 * wind - 0.1166 * wind * emittance) * (1 + 0.07866 * covers)
        c = 520 * (1 - 0.000051 * min(self.tilt_deg, 70) ** 2)
        gaps = c / plate * (abs(plate - air) / (covers + f)) ** (0.430 * (1 - 100 / plate)) / covers
        screens = (2 * covers + f - 1 + 0.133 * emittance) / self.cover_emittance - covers
        black = radiation_w_m2_k(plate_c, ambient_c, 1.0)
        return gaps * wind / (gaps + wind) + black / (1 / (emittance + 0.00591 * covers * wind) + screens)
