"""What to check on site: the figures that the verdict rests on, and every assumption among them."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from cheq.catalog.lookup import SOURCE_NAMES
from cheq.projects.calculation import Calculation
from cheq.projects.presentation import plant as described
from cheq.projects.presentation.tables import assumptions, generator_name, is_topped_up, quantity, stated
from cheq.projects.schema.field import OVERHEATING_MEASURES
from cheq.ui.numbers import format_number, format_percent
from cheq.wording import describe
from solarcore.results import Assessment

Item = tuple[str, tuple[str, ...]]
"""A sentence, and the paths of the values that it states."""

_NOT_ON_SITE = ("site.altitude_m", "demand.floors", "collector.test_flow_kg_h_m2", "primary.static_height_m")
"""Assumptions that nobody can inspect, or that the verdict does not rest on."""


def site_list(calculation: Calculation) -> list[str]:
    """An asterisk marks each line that holds an assumed value."""
    found = calculation.assessment
    given = calculation.project.collector
    is_named = bool(given and (given.catalog or given.name))
    items = [*_field(found, is_named), *_solar_circuit(found)] if found.plant.parts.collectors else []
    items += [*_generators(calculation), *_other_sources(calculation), *_distribution(found), *_pool(found)]
    items += _as_stated(calculation)
    items += [(describe(one), ()) for one in found.notices if one.code in ("closed_months", "uses_closed_months")]
    assumed = {row.path: row for row in assumptions(calculation)}
    said = {*_NOT_ON_SITE, *(path for _text, paths in items for path in paths)}
    return [
        *(f"{text} *" if assumed.keys() & paths else text for text, paths in items),
        *(
            f"{row.label}: {row.text}. *"
            for path, row in assumed.items()
            if path not in said and not path.endswith(".efficiency")
        ),
    ]


def _as_stated(calculation: Calculation) -> list[Item]:
    """What would be listed as an assumption if it were blank, and what sets the limits on losses."""
    project, plant = calculation.project, calculation.assessment.plant
    paths = ["storage.max_c"] if plant.collectors else []
    if (
        plant.collectors
        and project.regulation != "he4-2019"
        and calculation.assessment.spec.field.mounting != "general"
    ):
        paths.append("field.mounting")
    if plant.dwelling_exchangers_kw:
        paths.append("distribution.dwelling_exchanger_kw")
    if plant.pool:
        paths += [f"pool.{name}" for name in ("hall_c", "hall_humidity", "open_hours_day", "renewal_fraction_day")]
    return [(text, ()) for text in _sentences(calculation, *paths)]


def _sentences(calculation: Calculation, *paths: str) -> list[str]:
    return [f"{label}: {text}." for label, text in stated(calculation.project, *paths)]


def _field(found: Assessment, is_named: bool) -> Iterator[Item]:
    plant = found.plant
    if described.is_kit(plant):
        yield _("The kits are of the model stated: %(kits)s.") % {"kits": described.kits_text(plant)}, ()
    else:
        words = {"count": format_number(plant.collectors), "area": quantity(plant.area_m2, "m²", 2)}
        if is_named:
            yield _("The collectors are of the model stated. Number: %(count)s; area: %(area)s.") % words, ()
        else:
            yield _("The collectors' data sheet gives the curve stated. Number: %(count)s; area: %(area)s.") % words, ()
    for at, one in enumerate(found.planes):
        path, rows = f"field.other_planes.{at - 1}" if at else "field", one.plane.rows
        name = f"{described.plane_name(at + 1)} ({one.plane.collectors}). " if len(found.planes) > 1 else ""
        words = {
            "tilt": quantity(one.plane.tilt_deg, "°", None),
            "azimuth": quantity(one.plane.azimuth_deg, "°", None),
            "shading": format_percent(one.shading_loss),
        }
        text = _("Tilt is %(tilt)s and azimuth %(azimuth)s, with no shading beyond the %(shading)s calculated.")
        yield name + text % words, (f"{path}.tilt_deg",)
        if rows:
            words = {"count": str(rows.count), "spacing": quantity(rows.spacing_m, "m", None)}
            text = _("There are at most %(count)s rows, at least %(spacing)s from front to front.")
            yield name + text % words, (f"{path}.rows", f"{path}.row_spacing_m")
    if (measure := found.spec.field.overheating) != "none":
        text = _("The measure against overheating is in place: %(measure)s.")
        yield text % {"measure": OVERHEATING_MEASURES[measure]}, ()


def _solar_circuit(found: Assessment) -> Iterator[Item]:
    plant, parts = found.plant, found.hardware
    words = {
        "storage": described.tanks_text(plant.storage_l, plant.storage_tanks),
        "loss": quantity(described.label_loss_w(plant.storage_ua_w_k, plant.storage_tanks), "W"),
        "flow": quantity(parts.flow_l_h, "l/h"),
        "length": quantity(plant.primary_pipe.length_m, "m"),
        "diameter": quantity(plant.primary_pipe.diameter_mm, "mm"),
        "insulation": quantity(plant.primary_pipe.insulation_mm, "mm"),
        "glycol": format_percent(parts.glycol_fraction, 0),
        "vessel": quantity(parts.expansion_vessel_l, "l"),
        "coil": quantity(parts.coil_area_m2, "m²", 2),
        "power": quantity(parts.exchanger_kw, "kW", 1),
    }
    pumped, exchanger = plant.parts.pump, plant.parts.exchanger
    drains, several = found.spec.field.overheating == "drainback", plant.storage_tanks > 1
    coil = (
        _("The tanks have at least %(coil)s of coil in all.") if several else _("There is at least %(coil)s of coil.")
    )
    pipe = ("primary.pipe_length_m", "primary.pipe_diameter_mm", "primary.insulation_mm")
    items = [
        (True, _("Solar storage is %(storage)s, insulated, with no backup heater inside it."), ("storage.volume_l",)),
        (True, _("The label of each solar tank gives a loss of at most %(loss)s."), ("storage.ua_w_k",)),
        (
            pumped,
            _("The primary flow is %(flow)s, the field is balanced and the differential control works."),
            ("primary.flow_l_h",),
        ),
        (not pumped, _("The tank is above the collectors and the pipes rise to it all the way."), ()),
        (exchanger == "coil", coil, ("primary.exchanger_w_k",)),
        (exchanger == "plates", _("The plate exchanger passes at least %(power)s."), ("primary.exchanger_w_k",)),
        (
            True,
            _(
                "The primary pipes are at most %(length)s of Ø %(diameter)s, with %(insulation)s of "
                "weatherproof insulation."
            ),
            pipe,
        ),
        (
            drains,
            _("The fluid has %(glycol)s of glycol; the drain-back vessel and safety valve are fitted."),
            ("primary.glycol_fraction",),
        ),
        (
            pumped and not drains,
            _("The fluid has %(glycol)s of glycol; the %(vessel)s expansion vessel and safety valve are fitted."),
            ("primary.glycol_fraction",),
        ),
        (
            not pumped,
            _("The fluid has %(glycol)s of glycol, and the kit's safety valves are fitted."),
            ("primary.glycol_fraction",),
        ),
        (True, _("The backup comes after the solar storage, and a tempering valve protects the taps."), ()),
        (any(one.code == "metering" for one in found.notices), _("An energy meter records the solar heat."), ()),
    ]
    return ((text % words, paths) for applies, text, paths in items if applies)


def _ordinance_counts_all(found: Assessment) -> bool:
    works = found.spec.works
    return bool(works.ordinance_fraction) and works.ordinance_source == "renewable"


def _counted(found: Assessment, kind: str) -> bool:
    """By the code, for hot water or the pool, or by an ordinance."""
    counted = [*found.verdict.contribution.sources, *(found.pool.verdict.contribution.sources if found.pool else ())]
    return any(one.kind == kind for one in (found.energy.sources if _ordinance_counts_all(found) else counted))


def _generators(calculation: Calculation) -> Iterator[Item]:
    found = calculation.assessment
    counts = found.spec.regulation == "he4-2019" or _ordinance_counts_all(found)
    for path, generator, given in described.generators(calculation):
        source = generator.model.source if generator.model else "unstated"
        words = {
            "kind": generator_name(generator),
            "part": described.share_text(found, generator),
            "name": generator.model.name if generator.model else given.name,
            "units": format_number(generator.units),
            "scop": quantity(generator.heat_per_final_kwh, "", None),
            "rating": described.rating_name(generator),
            "source": SOURCE_NAMES[source].lower(),
            "t": quantity(generator.preparation_c, "°C", None),
            "share": format_percent(generator.network_share, None),
        }
        heat_pump, two = generator.kind == "heat_pump", found.plant.second_backup is not None
        items = [
            (
                not two and (not heat_pump or generator.drive == "thermal"),
                _("The generator is of the type stated: %(kind)s."),
                (),
            ),
            (two, _("%(kind)s: it is sized and controlled to give %(part)s of the generators' heat."), ()),
            (
                heat_pump and words["name"],
                _("The heat pump is this model: %(name)s. Units: %(units)s."),
                (f"{path}.units",),
            ),
            (heat_pump and not words["name"], _("Number of heat pumps: %(units)s."), ()),
            (
                heat_pump and counts and generator.rating == "declared",
                _("The heat pump's data sheet gives a SCOPdhw of at least %(scop)s at %(t)s."),
                (f"{path}.preparation_c",),
            ),
            (
                heat_pump and counts and generator.rating != "declared",
                _("%(rating)s: at least %(scop)s at %(t)s."),
                (),
            ),
            (
                heat_pump and counts and generator.rating != "declared" and source != "unstated",
                _("The heat pump draws its heat from the same source as in its test: %(source)s."),
                (),
            ),
            (
                heat_pump and counts and generator.rating != "declared" and source == "unstated",
                _("The data sheet gives that COP for the source of heat that the installed unit draws from."),
                (),
            ),
            (
                generator.kind == "district" and counts,
                _("The network's operator certifies a renewable share of at least %(share)s."),
                (),
            ),
        ]
        yield from ((text % words, paths) for applies, text, paths in items if applies)


def _other_sources(calculation: Calculation) -> Iterator[Item]:
    """Those that the verdict counts, and which of them an enlargement takes as new."""
    backup, found = calculation.project.backup, calculation.assessment
    array, given = found.plant.pv, found.spec.pv
    if _counted(found, "pv") and array and given and found.pv:
        words = {
            "power": described.pv_power(calculation),
            "tilt": quantity(array.tilt_deg, "°", None),
            "azimuth": quantity(array.azimuth_deg, "°", None),
            "shading": format_percent(found.pv.shading_loss),
            "share": format_percent(found.pv.share),
        }
        text = _(
            "The panels are %(power)s, at a tilt of %(tilt)s and an azimuth of %(azimuth)s, with at most "
            "%(shading)s of shading."
        )
        yield text % words, ("pv.tilt_deg",)
        if given.share == 1:
            yield _("All their electricity goes to the heater."), ()
        else:
            yield (
                _("The building's HE0 calculation leaves hot water at least %(share)s of their electricity.") % words,
                (),
            )
    elif _counted(found, "pv"):
        text = _("Photovoltaics on the site give hot water at least %(pv)s.")
        yield text % {"pv": quantity(backup.pv_kwh_year, _("kWh/year"))}, ()
    if _counted(found, "waste_heat"):
        text = _("The heat recovery unit is fitted, and is sized for %(waste)s.")
        text %= {"waste": quantity(described.recovered_kwh(found.spec), _("kWh/year"))}
        extracted = ["backup.extracted_heat_kwh_year"] if backup.waste_heat_source == "chiller" else []
        details = _sentences(calculation, "backup.waste_heat_source", *extracted, "pool.waste_heat_kwh_year")
        yield " ".join([text, *details]), ()
    if any(one.code == "enlargement_increase" for one in found.notices):
        old = ["works.existing_collectors"] if found.plant.collectors else []
        text = _("The equipment that is counted towards the enlargement is new.")
        yield " ".join([text, *_sentences(calculation, *old)]), ()


def _distribution(found: Assessment) -> Iterator[Item]:
    plant = found.plant
    if tanks := plant.backup_tanks:
        words = {
            "tank": described.tanks_text(plant.backup_tank_l, tanks),
            "loss": quantity(described.label_loss_w(plant.backup_tank_ua_w_k, tanks), "W"),
        }
        yield _("The generator stores at most %(tank)s.") % words, ("backup.tank_volume_l", "backup.tanks")
        yield _("The label of each of its tanks gives a loss of at most %(loss)s.") % words, ("backup.tank_ua_w_k",)
    else:
        yield _("The generator is instantaneous, with no tank."), ("backup.tank_volume_l",)
    set_point = {"t": quantity(plant.set_point_c, "°C", None)}
    text = _("Hot water is set to %(t)s.") % set_point
    if is_topped_up(found):
        text += " " + _("A resistance heats it from the heat pump's rated temperature.")
    yield text, ("distribution.set_point_c",)
    if loop := plant.distribution_pipe:
        words = {
            "length": quantity(loop.length_m, "m"),
            "diameter": quantity(loop.diameter_mm, "mm"),
            "thickness": quantity(loop.insulation_mm, "mm"),
        }
        text = _("The distribution loop is at most %(length)s of Ø %(diameter)s, with %(thickness)s of insulation.")
        yield (
            text % words,
            tuple(f"distribution.{name}" for name in ("pipe_length_m", "pipe_diameter_mm", "insulation_mm")),
        )
    else:
        yield _("There is no recirculation or distribution loop."), ("distribution.pipe_length_m",)
    if plant.recirculation and plant.distribution_hours_day < 24:
        hours = {"hours": quantity(plant.distribution_hours_day, _("h/day"), None)}
        yield _("A timer limits the recirculation to %(hours)s.") % hours, ()
    text = _("The pipes that do not recirculate are short and insulated, to lose at most %(share)s of the net demand.")
    yield text % {"share": format_percent(plant.branch_loss, None)}, ("distribution.branch_loss",)


def _pool(found: Assessment) -> Iterator[Item]:
    pool, given = found.plant.pool, found.spec.pool
    if pool is None or given is None:
        return
    words = {
        "area": quantity(pool.surface_m2, "m²", None),
        "t": quantity(pool.water_c, "°C", None),
        "months": described.calendar_text(pool.occupancy),
        "scop": quantity(given.scop, "", None),
    }
    yield _("The pool is %(area)s, with its water at %(t)s. Heated: %(months)s.") % words, ()
    if pool.cover:
        yield _("The pool has a thermal cover for the hours when it is closed."), ()
    if given.scop:
        yield _("The pool's heat pump has a SCOP of at least %(scop)s.") % words, ()
    elif found.pool and any(found.pool.verdict.contribution.backup_kwh):
        yield _("The generators of the hot water heat the pool too."), ()
