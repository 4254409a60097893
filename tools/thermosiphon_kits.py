"""The thermosiphon beside the certified yields of factory-made kits at Würzburg (EN 12976): a plausibility check.

python -m tools.thermosiphon_kits

The yields are second hand, the test's conditions and Würzburg's monthly shape are recalled, and only one kit's
collector is known. So this is no case of ``cheq validate``, and nothing may be fitted to it.
"""

import csv
import os
import re
import statistics
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from unittest import mock

import django
import numpy as np

from solarcore.climate.resource import yearly_irradiation_kwh_m2
from solarcore.climate.types import MonthlyClimate, Site
from solarcore.components.collector import Collector
from solarcore.methods import hourly
from solarcore.methods.hourly import _prepare
from solarcore.spec import BackupSpec, DemandSpec, DistributionSpec, FieldSpec, ProjectSpec, StorageSpec
from solarcore.units import monthly

_PLANE_KWH_M2, _TILT_DEG, _MAINS_C, _DELIVERY_C = 1230.0, 45.0, 10.0, 45.0
_GHI_KWH_M2_DAY = np.array((0.82, 1.60, 2.68, 4.04, 5.03, 5.54, 5.34, 4.49, 3.53, 1.94, 0.92, 0.65))
_AIR_C = (0.0, 1.0, 4.5, 8.5, 13.0, 16.5, 18.0, 17.5, 14.0, 9.0, 4.5, 1.5)
_DRAWS_L_DAY = (110, 140, 170, 200, 250, 300)
_EVENING_DRAW = np.eye(24)[18]
_FKC_2 = Collector(area_m2=2.25, eta0=0.77, a1=3.87, a2=0.012, iam50=0.92)
"""The catalogue's FKC-2W. Its upright twin loses less, but its data sheet contradicts itself."""


def _wuerzburg() -> Site:
    mains_c = monthly(_MAINS_C + 3 * np.sin(2 * np.pi * (30.4 * np.arange(0.5, 12) - 137) / 365))
    scale = 1.0
    for _ in range(4):
        climate = MonthlyClimate(ghi_kwh_m2_day=monthly(scale * _GHI_KWH_M2_DAY), t_ambient_c=_AIR_C, t_mains_c=mains_c)
        site = Site(latitude_deg=49.8, longitude_deg=9.9, altitude_m=0.0, climate=climate)
        scale *= (_PLANE_KWH_M2 / yearly_irradiation_kwh_m2(site, _TILT_DEG, 0)) ** 0.8
    return site


def _kits(path: Path, usual: Collector) -> Iterator[tuple[str, int, int, Collector, float]]:
    """Those whose name gives litres and collectors, once each: many are sold under several names."""
    seen = set()
    for row in csv.DictReader(path.read_text("utf-8").splitlines()):
        area, kwh_m2 = row["aperture_area_m2_as_listed"], row["specific_yield_kwh_m2_as_listed"]
        name, named = f"{row['make']} {row['model']}", re.search(r"\b(\d{3})[/-]([123])(?![,.\d])", row["model"])
        if "FKC-2" in name and kwh_m2:
            yield name, 200, 1, _FKC_2, float(kwh_m2)
        elif named and kwh_m2 and (key := (*named.groups(), area)) not in seen:
            seen.add(key)
            yield name, int(named[1]), int(named[2]), replace(usual, area_m2=float(area)), float(kwh_m2)


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cheq.settings")
    django.setup()
    from cheq.validation import reference_path
    from cheq.validation._plants import FLAT_PLATE, inputs

    site, shares = _wuerzburg(), []
    path = reference_path("data/collectors/en12976_kits_wuerzburg.csv")
    for name, litres, count, collector, certified in _kits(path, FLAT_PLATE):
        draw_l = min(_DRAWS_L_DAY, key=lambda draw: abs(draw - litres))
        spec = ProjectSpec(
            system="thermosiphon",
            demand=DemandSpec(other_l_day=draw_l * (_DELIVERY_C - _MAINS_C) / (60 - _MAINS_C)),
            collector=collector,
            field=FieldSpec(collectors=count, tilt_deg=_TILT_DEG),
            storage=StorageSpec(volume_l=litres),
            distribution=DistributionSpec(pipe_length_m=0, branch_loss=0),
            backup=BackupSpec(tank_volume_l=0),
        )
        plant, load, resource = inputs(spec, site)
        with mock.patch.object(_prepare, "draw_profile", return_value=_EVENING_DRAW):
            result = hourly.calculate(replace(plant, set_point_c=_DELIVERY_C), load, resource)
        ours = sum(result.solar_kwh) / plant.area_m2
        shares.append(100 * (ours / certified - 1))
        print(f"{name:45} certified {certified:.0f} kWh/m², ours {ours:.0f}: {shares[-1]:+.0f} %")
    print(f"{len(shares)} kits: {min(shares):+.0f} to {max(shares):+.0f} %, median {statistics.median(shares):+.0f} %")


if __name__ == "__main__":
    main()
