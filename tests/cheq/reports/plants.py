"""One project of each kind that reads differently."""

from cheq.projects.calculation import calculate
from cheq.schema import drafts
from tests.documents import flats, house, project_file

MODEL = "bosch-thermotechnik-compress-cs5001dw-200"
POOL = {"surface_m2": 72, "volume_m3": 100, "water_c": 27, "cover": True}
SEASON = [0, 0, 0, 0.8, 1, 1, 1, 1, 1, 0.8, 0, 0]
DETAILS = {"owner": "Eva Gómez", "address": "Calle Olmo 3", "technician": "Luis Paz"}


def heater(**changes):
    """A house in Lugo with a catalogue heat pump and nothing else."""
    document = {
        "format": "cheq-project/1",
        "name": "Casa de prueba",
        "system": "heater",
        "site": {"municipality": "27028"},
        "demand": {"dwellings": [{"count": 1, "bedrooms": 3}]},
        "backup": {"kind": "heat_pump", "catalog": MODEL},
    }
    for path, value in changes.items():
        drafts.put(document, path.replace("__", "."), value)
    return document


def hotel(**changes):
    demand = {"uses": [{"use": "hotel_4", "persons": 90}], "occupancy": SEASON}
    plant = {"field__collectors": 70, "field__rows": 7, "storage": {"volume_l": 10_000, "tanks": 2}, "pool": dict(POOL)}
    return house(**{"system": "central_pool", "method": "auto", "demand": demand, **plant, **changes})


WITHOUT_COLLECTORS = {
    "heat_pump": heater(),
    "electric_pv": heater(backup={"kind": "electricity"}, pv={"panels": 4, "panel_w": 450, "connection": "heater"}),
    "shared_pv": heater(pv={"peak_kw": 3, "other_services_kwh_year": 2500}, distribution__set_point_c=60),
    "two_generators": heater(
        system="central_heater",
        demand={"uses": [{"use": "hotel_4", "persons": 90}], "occupancy": SEASON},
        backup={"kind": "pellets", "share": 0.8, "second": {"kind": "natural_gas"}, "tanks": 2, "tank_class": "b"},
        pool={**POOL, "scop": 4.5},
    ),
    "network": heater(backup={"kind": "district", "renewable_share": 0.7}),
    "gas": heater(backup={"kind": "natural_gas"}),
    "beyond_its_test": heater(system="central_heater", demand__dwellings__0__count=20),
    "not_required": heater(backup={"kind": "natural_gas"}, demand__dwellings__0__bedrooms=1),
}
WITH_COLLECTORS = {
    "kits": house(
        system="thermosiphon",
        demand__dwellings__0__bedrooms=6,
        field={"kits": 2, "collectors": 1, "tilt_deg": 45, "soiling_loss": 0.03},
        storage={"volume_l": 150, "loss_w": 70},
    ),
    "two_planes": flats(
        regulation="he4-2013",
        method="auto",
        demand__dwellings__0__count=32,
        field={
            "collectors": 13,
            "tilt_deg": 20,
            "azimuth_deg": -60,
            "mounting": "superposition",
            "overheating": "dissipator",
            "obstacles": [{"azimuth_from_deg": -60, "azimuth_to_deg": -30, "distance_m": 20, "height_m": 5}],
            "other_planes": [{"collectors": 13, "azimuth_deg": 60}],
        },
        storage={"volume_l": 5000, "tanks": 2},
    ),
    "hotel": hotel(),
    "ordinance": house(
        field__collectors=1,
        storage__volume_l=150,
        method="auto",
        backup={"kind": "heat_pump", "scop_dhw": 3.2, "preparation_c": 55},
        works={"ordinance_fraction": 0.75, "ordinance_name": "Ordenanza solar de prueba"},
    ),
    "enlargement": hotel(
        system="central",
        pool=None,
        demand__occupancy=None,
        demand__uses__0__persons=200,
        works={"kind": "enlargement", "initial_l_day": 6000},
    ),
}


def refused_by_the_simulation():
    """METASOL is a point kinder than the simulation to this plant, so some shade puts the minimum between them."""
    for percent in range(20):
        document = flats(system="dwelling_tanks", field__collectors=16, storage__volume_l=2400)
        document["field"]["shading_loss"] = percent / 100
        verdict = calculate(project_file(document)).assessment.verdict
        if (verdict.own_status, verdict.status) == ("complies", "fails"):
            return document
    raise AssertionError("the simulation never refuses METASOL's pass")
