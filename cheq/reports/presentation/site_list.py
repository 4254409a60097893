"""What to check on site: the figures that the verdict rests on."""

from django.utils.translation import gettext as _

from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.calculation import Calculation
from cheq.projects.presentation.tables import quantity
from cheq.projects.schema.field import OVERHEATING_MEASURES
from cheq.ui.numbers import format_number, format_percent


def site_list(calculation: Calculation) -> list[str]:
    found, project = calculation.assessment, calculation.project
    plant, parts, loop = found.plant, found.hardware, found.plant.distribution_pipe
    words = {
        "count": format_number(plant.collectors),
        "area": quantity(plant.area_m2, "m²", 2),
        "tilt": quantity(plant.tilt_deg, "°", None),
        "azimuth": quantity(plant.azimuth_deg, "°", None),
        "shading": format_percent(found.resource.shading_loss),
        "storage": quantity(plant.storage_l, "l"),
        "flow": quantity(parts.flow_l_h, "l/h"),
        "insulation": quantity(plant.primary_pipe.insulation_mm, "mm"),
        "glycol": format_percent(parts.glycol_fraction, 0),
        "vessel": quantity(parts.expansion_vessel_l, "l"),
        "backup": BACKUP_KINDS[project.backup.kind],
        "measure": OVERHEATING_MEASURES[found.spec.field.overheating],
        "length": quantity(loop.length_m if loop else 0, "m"),
        "thickness": quantity(loop.insulation_mm if loop else 0, "mm"),
        "hours": quantity(plant.distribution_hours_day, _("h/day"), None),
    }
    pumped, notices = plant.system != "thermosiphon", {notice.code for notice in found.notices}
    items = [
        (True, _("The collectors are of the model stated. Number: %(count)s; area: %(area)s.")),
        (True, _("Tilt is %(tilt)s and azimuth %(azimuth)s, with no shading beyond the %(shading)s calculated.")),
        (True, _("Solar storage is %(storage)s, insulated, with no backup heater inside it.")),
        (pumped, _("The primary flow is %(flow)s, the field is balanced and the differential control works.")),
        (not pumped, _("The tank is above the collectors and the pipes rise to it all the way.")),
        (True, _("The primary pipes have %(insulation)s of insulation, protected against the weather.")),
        (True, _("The fluid has %(glycol)s of glycol; the %(vessel)s expansion vessel and safety valve are fitted.")),
        (loop is not None, _("The distribution loop is at most %(length)s long, with %(thickness)s of insulation.")),
        (plant.distribution_hours_day < 24, _("A timer limits the recirculation to %(hours)s.")),
        (True, _("The backup (%(backup)s) comes after the solar storage, and a tempering valve protects the taps.")),
        (found.spec.field.overheating != "none", _("The measure against overheating is in place: %(measure)s.")),
        (bool(plant.pool and plant.pool.cover), _("The pool has a thermal cover for the hours when it is closed.")),
        ("metering" in notices, _("An energy meter records the solar heat.")),
    ]
    return [text % words for applies, text in items if applies] + _behind_the_sun(calculation)


def _behind_the_sun(calculation: Calculation) -> list[str]:
    """The backup's losses, and each other source that the verdict counts."""
    backup, found = calculation.project.backup, calculation.assessment
    counted, tank_l = found.verdict.contribution, found.plant.backup_tank_l
    words = {
        "tank": quantity(tank_l, "l"),
        "scop": quantity(backup.scop_dhw, "", None),
        "t": quantity(found.plant.backup.preparation_c, "°C", None),
        "share": format_percent(backup.renewable_share or 0, None),
        "pv": quantity(backup.pv_kwh_year, _("kWh/year")),
        "waste": quantity(backup.waste_heat_kwh_year, _("kWh/year")),
    }
    pool_kwh = found.pool.verdict.contribution.backup_kwh if found.pool else ()
    renewable = backup.kind if any(counted.backup_kwh) or any(pool_kwh) else None
    items = [
        (not tank_l, _("The backup is instantaneous, with no tank.")),
        (tank_l, _("The backup stores at most %(tank)s.")),
        (renewable == "heat_pump", _("The heat pump's data sheet gives a SCOPdhw of at least %(scop)s at %(t)s.")),
        (renewable == "district", _("The network's operator certifies a renewable share of at least %(share)s.")),
        (any(counted.pv_kwh), _("Photovoltaics on the site give hot water at least %(pv)s.")),
        (any(counted.waste_heat_kwh), _("The heat recovery unit is fitted, and is sized for %(waste)s.")),
    ]
    return [text % words for applies, text in items if applies]
