"""What the forms can tell the user along the way, even while the project is far from complete."""

from contextlib import suppress
from functools import lru_cache
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _

from cheq.catalog import lookup
from cheq.catalog import wording as climate
from cheq.catalog.lookup import SOURCE_NAMES
from cheq.catalog.schema import PlaceInput
from cheq.catalog.schema.collector import ASSUMED, REFERENCE_AREAS
from cheq.files.wording import weather_sentences
from cheq.problems import InvalidInputError
from cheq.projects.calculation import Calculation, resolve_place
from cheq.projects.editor.state import on_form
from cheq.projects.presentation.plant import is_of_no_climate, rating_name
from cheq.projects.presentation.tables import rounded
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.conditions import KITS
from cheq.projects.schema.field import MOST_OTHER_PLANES, ObstacleInput, SkylinePoint
from cheq.projects.schema.plant import DistributionInput, PrimaryInput, StorageInput
from cheq.projects.schema.project import DemandInput
from cheq.projects.schema.site import SiteInput
from cheq.projects.to_core import demand_spec
from cheq.projects.weather import stored_year
from cheq.schema import Schema, drafts, group, text, validate
from cheq.schema.base import slots
from cheq.schema.forms import Options
from cheq.ui.numbers import format_input, format_number
from cheq.ui.sunpath import sun_path_diagram
from solarcore.climate.types import Obstacle, Skyline
from solarcore.findings import InputError
from solarcore.he4.demand import reference_demand
from solarcore.results import ReferenceDemand
from solarcore.spec import Edition

_SIZED_SECTIONS = {"storage": StorageInput, "primary": PrimaryInput, "distribution": DistributionInput}
_SIZED = [
    *("field.tilt_deg", "pv.tilt_deg", "demand.floors", "backup.second.efficiency"),
    *(f"backup.{name}" for name in ("efficiency", "tank_volume_l", "tank_ua_w_k", "tanks", "tank_loss_w")),
    *(f"pool.{name}" for name in ("hall_c", "hall_humidity", "open_hours_day", "renewal_fraction_day")),
    *(f"{section}.{name}" for section, schema in _SIZED_SECTIONS.items() for name in slots(schema)),
]
_PLANES = ("field", *(f"field.other_planes.{at}" for at in range(MOST_OTHER_PLANES)))
_BLANK_UNLESS_ASSUMED = [
    *(f"{plane}.{name}" for plane in _PLANES for name in ("tilt_deg", "rows", "row_spacing_m")),
    *(f"{generator}.{name}" for generator in ("backup", "backup.second") for name in ("units", "preparation_c")),
    "field.collector_length_m",
]
_RATINGS = {
    "declared": gettext_lazy("Declared SCOPdhw, in place of the catalogue's"),
    "average": gettext_lazy("COP in the average climate"),
    "warmer": gettext_lazy("COP in the warmer climate"),
    "colder": gettext_lazy("COP in the colder climate"),
}


class _SiteSection(Schema):
    """The site, and what decides which of its fields apply."""

    system: str | None = text("", default=None)
    site: SiteInput = group("")


def _chosen(draft: drafts.Draft, name: str, otherwise: str) -> Any:
    return draft[name] if isinstance(draft.get(name), str) else otherwise


def edition_of(draft: drafts.Draft) -> Edition:
    return _chosen(draft, "regulation", ProjectFile.model_fields["regulation"].default)


def use_options(draft: drafts.Draft) -> Options:
    return [
        (use.key, f"{use.label} · {format_number(use.litres, None)} l/{use.unit}")
        for use in lookup.use_choices(edition_of(draft))
    ]


def usual_place(draft: drafts.Draft) -> lookup.ResolvedSite | None:
    """The site as the dataset has it, without the user's own monthly values."""
    try:
        place = drafts.complete(PlaceInput, drafts.get(draft, "site") or {})
        return lookup.resolve_site(place.municipality, dataset=place.dataset, altitude_m=place.altitude_m)
    except InvalidInputError:
        return None


def climate_in_use(draft: drafts.Draft) -> dict[str, Any] | None:
    """The site with the user's own values, and where its climate comes from."""
    try:
        site = drafts.complete(_SiteSection, {"system": draft.get("system"), "site": draft.get("site")}).site
        place = resolve_place(ProjectFile.model_construct(site=site, field=None))
    except (InvalidInputError, InputError):
        return None
    return {"site": place.site, "sentences": climate.climate_sentences(place), "advice": climate.own_year_advice(place)}


def weather_remarks(draft: drafts.Draft) -> list[str]:
    data = drafts.get(draft, "site.weather.data")
    try:
        return weather_sentences(stored_year(data)) if isinstance(data, str) else []
    except InvalidInputError:
        return []


def ratings(calculation: Calculation | None) -> list[dict[str, Any] | None]:
    """Of the first generator and the second, where it is a catalogue heat pump."""
    generators = calculation.assessment.plant.generators if calculation else ()
    return [
        {
            "generator": one,
            "name": rating_name(one) if is_of_no_climate(one) else _RATINGS[one.rating],
            "source": SOURCE_NAMES[one.model.source],
        }
        if one.model
        else None
        for one in generators
    ]


def pv_output(calculation: Calculation | None) -> dict[str, float] | None:
    if not (calculation and (pv := calculation.assessment.pv) and (array := calculation.assessment.spec.pv)):
        return None
    return {"peak_kw": array.peak_kw, "kwh": sum(pv.kwh), "share": pv.share, "assigned_kwh": sum(pv.hot_water_kwh)}


def demand_so_far(draft: drafts.Draft) -> ReferenceDemand | None:
    try:
        demand = demand_spec(drafts.complete(DemandInput, drafts.get(draft, "demand") or {}))
        return reference_demand(demand, _chosen(draft, "system", "coil_tank"), lookup.load_rules(edition_of(draft)))
    except (InvalidInputError, InputError):
        return None


def catalogue_curve(draft: drafts.Draft, calculation: Calculation | None) -> dict[str, Any] | None:
    if not (chosen := drafts.get(draft, "collector.catalog")):
        return None
    try:
        collector = calculation.assessment.spec.collector if calculation else lookup.find_collector(str(chosen))
    except InvalidInputError:
        return None
    return {"collector": collector, "area_name": REFERENCE_AREAS[collector.reference_area]}


@lru_cache(maxsize=128)
def _drawn_sun_path(
    latitude_deg: float, skyline: Skyline, obstacles: tuple[Obstacle, ...], _language: str
) -> SafeString:
    """Drawing it takes as long as the whole calculation, and few keystrokes change it."""
    return sun_path_diagram(latitude_deg, skyline, obstacles)


def sun_path(draft: drafts.Draft, calculation: Calculation | None) -> SafeString | None:
    """With every obstacle and skyline point that is complete so far."""
    code = str(drafts.get(draft, "site.municipality"))
    town = calculation.place.municipality if calculation else lookup.find_municipality(code)
    rows: dict[str, list[Any]] = {"skyline": [], "obstacles": []}
    for name, schema in (("skyline", SkylinePoint), ("obstacles", ObstacleInput)):
        for row in drafts.get(draft, f"field.{name}") or []:
            with suppress(InvalidInputError):
                rows[name].append(validate(schema, row))
    skyline = tuple((point.azimuth_deg, point.elevation_deg) for point in rows["skyline"])
    obstacles = tuple(Obstacle(**obstacle.model_dump()) for obstacle in rows["obstacles"])
    try:
        return _drawn_sun_path(town.latitude, skyline, obstacles, get_language()) if town else None
    except InputError:
        return None


def placeholders(
    draft: drafts.Draft, calculation: Calculation | None, place: lookup.ResolvedSite | None
) -> dict[str, str]:
    """The value that each blank field takes."""
    found = dict.fromkeys(_BLANK_UNLESS_ASSUMED, "") | dict.fromkeys(_SIZED, _("automatic")) | {"field.kits": "1"}
    found |= {f"collector.{name}": format_input(value) for name, value in ASSUMED.items()}
    found |= {f"demand.occupancy.{at}": "100" for at in range(12)}
    monthly = dict(vars(place.site.climate)) if place else {}
    if place:
        found["site.altitude_m"] = format_input(round(place.site.altitude_m))
    if calculation:
        monthly["tilted_kwh_m2_day"] = calculation.assessment.resource.tilted_kwh_m2_day
        plant = calculation.assessment.plant
        kits = plant.storage_tanks if plant.system in KITS[0].values and drafts.get(draft, "field.kits") else 1
        if plant.pool:
            found |= {
                f"pool.occupancy.{at}": format_number(100 * part, 0) for at, part in enumerate(plant.pool.occupancy)
            }
        for assumption in calculation.assessment.assumptions:
            if (kind := drafts.leaf(ProjectFile, assumption.path)) and not isinstance(assumption.value, bool | str):
                value = assumption.value / kits if assumption.path == "storage.volume_l" else assumption.value
                found[on_form(draft, assumption.path)] = kind.show(rounded(value))
    for key, values in monthly.items():
        decimals = 1 if key.startswith("t_") else 2
        found |= {f"site.monthly.{key}.{at}": format_number(value, decimals) for at, value in enumerate(values)}
    return found
