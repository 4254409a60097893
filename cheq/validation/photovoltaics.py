"""A kilowatt of panels against NREL's PVWatts, with its default losses and the same hourly weather."""

from collections.abc import Iterator

from cheq.catalog.shipped import shipped_rules
from cheq.validation import Case, UnavailableError
from cheq.validation._plants import real_site
from cheq.validation._sam import sam_weather
from cheq.validation.irradiation import SITE_FILES
from solarcore.climate.types import Site
from solarcore.components._pv import WIND_M_S
from solarcore.project import prepare
from solarcore.spec import BackupSpec, DemandSpec, ProjectSpec, PvSpec

TOLERANCE = 0.05
_PLANES = ((10, 0), (30, 0), (60, 0), (20, -90), (30, 45))
"""(tilt, azimuth)."""


def _pvwatts_kwh(site: Site, tilt_deg: float, azimuth_deg: float) -> float:
    """With our wind: that of the SWEC files is a constant 6.7 m/s, which stands in for none measured."""
    try:
        from PySAM import Pvwattsv8
    except ImportError as error:
        raise UnavailableError("NREL-PySAM is not installed") from error
    model = Pvwattsv8.default("PVWattsNone")
    model.SolarResource.solar_resource_data = sam_weather(site, 1, WIND_M_S)
    model.SystemDesign.assign({"system_capacity": 1.0, "tilt": tilt_deg, "azimuth": 180 + azimuth_deg})
    model.execute()
    return model.Outputs.ac_annual


def cases() -> Iterator[Case]:
    for name in SITE_FILES:
        site = real_site(name)
        for tilt_deg, azimuth_deg in _PLANES:
            spec = ProjectSpec(
                system="heater",
                demand=DemandSpec(other_l_day=200),
                backup=BackupSpec(kind="electricity"),
                pv=PvSpec(peak_kw=1.0, tilt_deg=tilt_deg, azimuth_deg=azimuth_deg),
            )
            ours = sum(prepare(spec, site, shipped_rules(spec.regulation)).pv_kwh or ())
            theirs = _pvwatts_kwh(site, tilt_deg, azimuth_deg)
            case = f"kWh a year for each kWp: {name}, tilt {tilt_deg}°, azimuth {azimuth_deg}°"
            yield Case("NREL PVWatts 8", case, theirs, ours, TOLERANCE * theirs, independent=True)
