"""Sources, questions, refusals, uploads and own products, on whole pages."""

import gzip
import json
import re
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cheq.catalog.models import OwnProduct
from cheq.documents.exchange import export_document
from cheq.problems import InvalidInputError
from cheq.projects.calculation import calculate
from cheq.projects.editor.state import project_state
from cheq.projects.editor.steps import STEPS
from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.schema import drafts, questions
from tests.cheq.projects.pages import Page
from tests.documents import flats, house, project_file, stored

pytestmark = pytest.mark.django_db
FORM_STEPS = list(STEPS)[:-1]
POOL = {"surface_m2": 50, "volume_m3": 70, "water_c": 27}
MODEL = "daikin-europe-ekhhe260cv37"
"""3.37 in the average climate and 3.9 in the warmer, at 53.2 °C. It has no colder rating."""
PANELS = {"panels": 4, "panel_w": 500}
PLANE = {"collectors": 2, "azimuth_deg": 90}
RELEASED = Path(__file__).parents[2] / "released" / "format-1"


def heater(kind="heat_pump", **changes):
    bare = {"system": "heater", "collector": None, "field": None, "storage": None, "backup__kind": kind}
    return house(**{**bare, **({"backup__catalog": MODEL} if kind == "heat_pump" else {}), **changes})


def draft(client, document):
    """Stored as it stands, whether it can be calculated or not."""
    return stored(client, document | {"draft": True})


def data(project):
    project.refresh_from_db()
    return project.data


@pytest.mark.parametrize("example", ["", "house"])
def test_a_project_from_the_browser_states_its_method_and_its_dirt(client, example):
    client.post("/projects/new/", {"example": example})
    started = Project.objects.get().data
    assert (started["method"], started["field"]["soiling_loss"]) == ("auto", 0.03)


def test_a_source_sets_the_generator_and_asks_again_for_a_scheme_that_it_cannot_have(client):
    project = stored(client, house(backup__kind="lpg"))
    page = Page(client, project, "configuration")
    page.send({"source": page.source("biomass")})
    assert (data(project)["backup"]["kind"], project.data.get("system")) == ("pellets", None)
    page.send()  # Back on the first card: a look at biomass must not leave a renewable backup behind.
    assert (data(project)["backup"]["kind"], project.data["system"]) == ("lpg", "coil_tank")


@pytest.mark.parametrize("source", ["biomass", "heat_pump", "electric", "district"])
def test_a_solar_plant_gets_a_renewable_backup_only_by_choosing_it(client, source):
    project = stored(client, flats())
    page = Page(client, project, "configuration")
    page.send({"source": page.source(source), "system": "central_heater"})
    page = Page(client, project, "configuration")
    page.send({"source": page.source("solar"), "system": "central"})
    assert data(project)["backup"]["kind"] == "natural_gas"
    Page(client, project, "configuration").send({"solar_backup": "pellets"})
    Page(client, project, "configuration").send()
    assert (data(project)["backup"]["kind"], project.data["system"]) == ("pellets", "central")


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("pv", {"panels": 4, "panel_w": 450}, "también paneles fotovoltaicos"),
        ("backup.second", {"kind": "pellets", "share": 0.5}, "también un segundo generador"),
    ],
)
def test_what_else_stays_beside_the_collectors_is_named_and_removed_with_one_press(client, path, value, words):
    project = stored(client, drafts.with_value(heater(), path, value))
    page = Page(client, project, "configuration")
    assert words in page.words
    assert f'name="drop" value="{path}"' in page.html
    page.send({"source": page.source("solar"), "system": "coil_tank", "drop": path})
    assert drafts.get(data(project), path) is None
    assert words not in Page(client, project, "configuration").words


@pytest.mark.parametrize("system", ["heater", "central_heater"])
def test_a_plant_without_collectors_hears_nothing_of_them(client, system):
    project = stored(client, heater(system=system))
    for step in FORM_STEPS:
        page = Page(client, project, step)
        words = page.words
        if step == "configuration":  # Without the cards of the other systems.
            words = words[words.index("Normativa y obra") :]
        assert not re.search("captador|glicol|METASOL|apoyo|(fracción|acumulador) solar", words, re.IGNORECASE), step


def test_an_older_edition_is_refused_before_the_rest_is_filled_in(client):
    project = draft(client, {"format": "cheq-project/1", "system": "heater", "regulation": "he4-2013"})
    assert "2019" in Page(client, project, "configuration").remarks["system"]


def released_drafts():
    exports = json.loads(gzip.decompress((RELEASED / "expected.json.gz").read_bytes()))["exports"]
    return [document for url, document in exports.items() if url.startswith("/projects/")]


EVERYTHING = flats(
    system="central_pool",
    pool=POOL | {"cover": False, "scop": 4, "occupancy": [0, *[None] * 11]},
    field__other_planes=[PLANE | {"skyline": [{"azimuth_deg": at, "elevation_deg": 5.25} for at in (-20, 20)]}],
    backup={"kind": "biomass", "share": 0.7, "second": {"kind": "heat_pump", "catalog": MODEL}, "tank_class": "a+"},
    pv=PANELS | {"share": 0.005},
    works={"kind": "enlargement", "initial_l_day": 900, "existing_backup": False, "existing_collectors": 0},
)


@pytest.mark.parametrize("document", [*released_drafts(), EVERYTHING, heater("coal"), house(system="thermosiphon")])
def test_posting_every_step_untouched_changes_nothing(client, document):
    def meaning():
        project.refresh_from_db()
        calculation, problems = project.file_format.run_draft(project.data)
        return (export_document(project), calculation.assessment.verdict) if calculation else problems

    project = stored(client, document)
    before = meaning()
    for step in FORM_STEPS:
        assert Page(client, project, step).send().status_code == 302
    assert meaning() == before
    assert project.data.get("method") == document.get("method")


OBSTACLE = {"azimuth_from_deg": 10, "azimuth_to_deg": 10, "distance_m": 5, "height_m": 5}
SECOND = {"backup__share": 0.5, "backup__second__kind": "heat_pump"}
REFUSED = [
    ("system", heater(regulation="he4-2006")),
    ("method", house(system="thermosiphon", method="metasol")),
    ("demand", house(demand={})),
    ("demand.dwellings", house(system="dwelling_tanks", demand={"other_l_day": 500})),
    ("demand.occupancy", house(demand__occupancy=[0] * 12)),
    ("demand.uses.0.use", house(demand__uses=[{"use": "none", "persons": 3}])),
    ("pool", flats(system="central_pool")),
    ("pool.occupancy", flats(system="central_pool", pool=POOL | {"occupancy": [0] * 12})),
    ("works.initial_l_day", house(works__kind="enlargement")),
    ("works.existing_collectors", flats(works={"kind": "enlargement", "initial_l_day": 99, "existing_collectors": 99})),
    ("field.in_series", house(field__in_series=3)),
    ("field.overheating", house(system="thermosiphon", field__overheating="drainback")),
    ("field.skyline", house(field__skyline=[{"azimuth_deg": 0, "elevation_deg": 9}])),
    ("field.row_spacing_m", house(field__row_spacing_m=0.5)),
    ("field.other_planes", house(system="thermosiphon", field__kits=2, field__other_planes=[PLANE])),
    ("field.other_planes.1.collectors", house(field__in_series=2, field__other_planes=[{}, {"collectors": 3}])),
    ("field.other_planes.0.obstacles.0.azimuth_to_deg", house(field__other_planes=[PLANE | {"obstacles": [OBSTACLE]}])),
    ("storage.energy_class", house(storage__loss_w=60, storage__energy_class="b")),
    ("backup.catalog", heater(backup__catalog=None)),
    ("backup.catalog", heater(backup__catalog="gone")),
    ("backup.scop_dhw", heater(site__monthly__t_ambient_c=[5] * 12)),
    ("backup.scop_dhw", heater(backup={"kind": "heat_pump", "scop_dhw": 3, "drive": "thermal"})),
    ("backup.preparation_c", heater(backup__preparation_c=60)),
    ("backup.renewable_share", heater("district")),
    ("backup.share", house(backup__second__kind="pellets")),
    ("backup.second.kind", house(backup__share=0.5)),
    ("backup.second.catalog", house(**SECOND)),
    ("backup.second.share", house(**SECOND, backup__second__share=0.7)),
    ("backup.tank_loss_w", house(backup__tank_volume_l=0, backup__tank_loss_w=50)),
    ("backup.pv_kwh_year", heater(pv=PANELS, backup__pv_kwh_year=900)),
    ("backup.extracted_heat_kwh_year", house(backup__waste_heat_kwh_year=900)),
    ("backup.waste_heat_kwh_year", house(backup__waste_heat_kwh_year=900, backup__extracted_heat_kwh_year=100)),
    ("pv.panels", heater("pellets", pv=PANELS)),
    ("pv.share", heater(pv=PANELS | {"share": 0.5, "other_services_kwh_year": 900})),
    ("site.monthly.ghi_kwh_m2_day", house(site__monthly__ghi_kwh_m2_day=[20] * 12)),
]


@pytest.mark.parametrize(("path", "document"), REFUSED, ids=[path for path, _document in REFUSED])
def test_a_refusal_is_in_view_at_its_field(client, path, document):
    project = draft(client, document)
    ((step, problem),) = project_state(project)["to_do"]
    assert problem.path == path
    assert Page(client, project, step).remarks[path] == problem.message


@pytest.mark.parametrize(
    ("path", "document", "answer"),
    [
        ("distribution.pipe_length_m", flats(), "80"),
        ("backup.tank_loss_w", heater("electricity", pv=PANELS | {"share": 1}, backup__tank_volume_l=150), "50"),
        ("backup.preparation_c", heater(backup={"kind": "heat_pump", "scop_dhw": 3}), "55"),
        ("backup.scop_dhw", heater(system="central_heater", demand__dwellings__0__count=20), "3,2"),
        ("pv.connection", heater("electricity", pv=PANELS), "heater"),
        ("pool.scop", heater(system="central_heater", pool=POOL, backup__scop_dhw=3.5), "4"),
        (
            "works.solar_zone",
            house(regulation="he4-2013"),
            "v",
        ),
        (
            "works.existing_collectors",
            flats(demand__dwellings__0__count=120, works={"kind": "enlargement", "initial_l_day": 5100}),
            "0",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_the_calculation_asks_is_answered_beside_the_equipment(client, path, document, answer):
    page = Page(client, stored(client, document), "collectors")
    assert path in page.in_view
    live = page.type({}).json()
    assert live["questions"][path] == page.remarks[path]
    assert f'value="collectors#{path}"' in live["regions"]["live-panel"]
    live = page.type({path: answer}).json()
    assert path not in live["questions"]
    assert "Aún sin resultado" not in live["regions"]["live-panel"]


def test_a_plant_with_nothing_to_ask_shows_little(client):
    page = Page(client, stored(client, heater("pellets")), "collectors")
    assert page.remarks == {}
    assert {name for name in page.in_view if "." in name} == {"backup.kind", "backup.efficiency"}


@pytest.mark.parametrize(
    ("town", "rating"), [("27028", "COP en clima medio 3,37"), ("41091", "COP en clima cálido 3,90")]
)
def test_the_rating_in_use_is_shown(client, town, rating):
    assert (
        f"{rating} Fuente de calor del ensayo Aire exterior Calienta el agua hasta 53,2"
        in Page(client, stored(client, heater(site__municipality=town)), "collectors").words
    )


@pytest.mark.parametrize(
    ("name", "step", "path", "words"),
    [
        ("azimuth_180", "collectors", "field.azimuth_deg", "el sur es 0"),
        ("insulation_in_metres", "parameters", "primary.insulation_mm", "metros"),
    ],
)
def test_a_value_in_another_convention_is_questioned_at_its_field(client, shared, name, step, path, words):
    document = json.loads((shared / "cases" / "files" / f"{name}.json").read_bytes())
    assert words in Page(client, stored(client, document), step).remarks[path]


@pytest.mark.parametrize(
    ("path", "odd", "usual"),
    [
        ("demand.other_l_day", 2.5, 0),
        ("backup.tank_volume_l", 1.5, 0),
        ("backup.scop_dhw", 5.2, 3.6),
        ("backup.waste_heat_kwh_year", 12, 0),
        ("pv.other_services_kwh_year", 3.5, 3500),
        ("primary.flow_l_h", 12, 200),
        ("pool.volume_m3", 7000, 70),
    ],
)
def test_a_value_in_another_unit_is_questioned(path, odd, usual):
    document = flats(backup__kind="heat_pump", pool=dict(POOL))
    assert [one.path for one in questions(ProjectFile, drafts.with_value(document, path, odd))] == [path]
    assert questions(ProjectFile, drafts.with_value(document, path, usual)) == []


def test_kits_are_entered_one_by_one(client):
    page = Page(client, stored(client, house(system="thermosiphon", field__kits=5, storage=None)), "collectors")
    assert page.type({}).json()["placeholders"]["storage.volume_l"] == "345"  # 75 l for each of one kit's 4.6 m².
    assert "todos los equipos" in page.type({"field.collectors": "10"}).json()["questions"]["field.collectors"]


@pytest.mark.parametrize(
    ("document", "button", "system", "kept"),
    [
        (flats(pool=POOL), {"use": "pool"}, "central_pool", True),
        (heater("pellets", pool=POOL), {"use": "pool"}, "central_heater", True),
        (flats(pool=POOL), {"drop": "pool"}, "central", False),
    ],
)
def test_a_pool_that_the_system_cannot_heat_is_settled_in_one_click(client, document, button, system, kept):
    project = stored(client, document)
    assert "Quitar la piscina" in Page(client, project, "configuration").words
    page = Page(client, project, "demand")
    assert "pool.water_c" in page.in_view
    page.send(button)
    assert (data(project)["system"], "pool" in project.data) == (system, kept)
    assert project_state(project)["calculation"]


def test_planes_are_added_emptied_and_removed(client):
    project = stored(client, house(field__other_planes=[PLANE, PLANE | {"tilt_deg": 20}]))
    page = Page(client, project, "collectors")
    page.type({"field.other_planes.2.obstacles.0.height_m": "3"})
    assert page.type({"field.other_planes.2.obstacles.0.height_m": ""}).json()["errors"] == {}
    page.send({"drop": "field.other_planes.0"})
    assert [plane["tilt_deg"] for plane in data(project)["field"]["other_planes"]] == [20]


@pytest.mark.parametrize("step_deg", [10, 1])
def test_an_uploaded_skyline_is_shown_whole_and_survives_a_save(client, step_deg):
    project, azimuths = stored(client, house()), range(-180, 181, step_deg)
    table = "azimut (0 = sur);elevación\n" + "".join(f"{azimuth};{7 + azimuth % 3},5\n" for azimuth in azimuths)
    Page(client, project, "collectors").send({"skyline": SimpleUploadedFile("h.csv", table.encode())})
    page = Page(client, project, "collectors")
    editable = [name for name in page.in_view if name.endswith("elevation_deg") and page.inputs[name]]
    assert len(editable) + page.words.count(",5°") == len(azimuths)
    refused = page.send({"skyline": SimpleUploadedFile("x.csv", b"nothing")}, follow=True)
    assert "x.csv: " in refused.text
    assert [point["azimuth_deg"] for point in data(project)["field"]["skyline"]] == list(azimuths)
    page.send({"drop": "field.skyline"})
    assert "skyline" not in data(project)["field"]


def test_the_location_says_whose_sun_it_uses_until_a_year_is_uploaded(client, shared):
    words = Page(client, stored(client, house(site__municipality="38023")), "location")
    assert "sin corrección" in words.words or "sin corregir" in words.words
    assert re.search(r'href="https://re\.jrc\.ec\.europa\.eu/[^"]*lat=28\.\d+&amp;lon=-16\.', words.html)

    project = stored(client, json.loads((shared / "cases/files/tenerife_east_220.json").read_bytes()))
    early = SimpleUploadedFile("a.epw.gz", (shared / "cases/files/light_27_min_early.epw.gz").read_bytes())
    assert "minutos" in Page(client, project, "location").send({"weather": early, "go": "demand"}, follow=True).text
    afterwards = Page(client, project, "location")
    assert "minutos" in afterwards.words
    assert "re.jrc" not in afterwards.html


def test_a_heat_pump_is_saved_replaced_and_picked_as_a_second_generator(client):
    page = Page(client, stored(client, heater(backup={"kind": "heat_pump", "scop_dhw": 3.1})), "collectors")
    assert "Marca y modelo: " in page.send({"keep": "backup"}, follow=True).text
    for scop in ("3,1", "3,3"):
        page.send({"keep": "backup", "backup.name": "Mía", "backup.scop_dhw": scop, "backup.preparation_c": "55"})
    product = OwnProduct.objects.get()
    project = stored(client, house(**SECOND, backup__second__catalog=MODEL))
    Page(client, project, "collectors").send({"own.backup.second": f"product:{product.pk}"})
    second = data(project)["backup"]["second"]
    assert (second["name"], second["scop_dhw"], second["preparation_c"]) == ("Mía", 3.3, 55)
    assert "catalog" not in second


def test_a_collector_and_a_kit_are_saved_and_picked_again(client):
    page = Page(
        client, stored(client, house(system="thermosiphon", collector__name="Plano", storage__loss_w=70)), "collectors"
    )
    page.send({"keep": "collector"})
    assert "Nombre del equipo: " in page.send({"keep": "kit"}, follow=True).text
    page.send({"keep": "kit", "kit_name": "Compacto"})
    collector, kit = (f"product:{product.pk}" for product in OwnProduct.objects.all())
    other = house(system="thermosiphon", collector={"catalog": "baxi-mediterraneo-200"}, storage__volume_l=150)
    for inputs, litres in (({"collector.catalog": collector}, 150), ({"own.kit": kit}, 300)):
        project = stored(client, other)
        Page(client, project, "collectors").send(inputs)
        found = project_state(Project.objects.get(pk=project.pk))["calculation"].project
        assert (found.name, found.collector.name, found.storage.volume_l) == ("Casa de prueba", "Plano", litres)
        assert data(project).keys() <= ProjectFile.model_fields.keys()


WALL = {"azimuth_from_deg": -60, "azimuth_to_deg": 60, "distance_m": 10, "height_m": 9}
HILLS = [{"azimuth_deg": azimuth, "elevation_deg": 35} for azimuth in (-180, 0, 180)]


@pytest.mark.parametrize("shade", [{"obstacles": [WALL]}, {"skyline": HILLS}, {"shading_loss": 0.4}])
def test_panels_keep_the_roofs_shade_when_the_collectors_go(client, shade):
    def found(project):
        project.refresh_from_db()
        return project_state(project)["calculation"].assessment

    clear = house(backup__kind="electricity", pv={"peak_kw": 1.3, "connection": "heater"})
    project = stored(client, clear | {"field": clear["field"] | shade})
    shaded = found(project).pv
    assert sum(shaded.kwh) < 0.75 * sum(found(stored(client, clear)).pv.kwh)

    page = Page(client, project, "configuration")
    page.send({"source": page.source("electric")})
    Page(client, project, "configuration").send({"system": "heater"})
    Page(client, project, "collectors").send()
    after = found(project)
    assert (after.plant.collectors, after.pv.kwh, after.verdict.status) == (0, shaded.kwh, "fails")
    assert "field_left_out" not in {notice.code for notice in after.notices}
    exported = export_document(project)
    assert exported["field"] == shade
    assert found(stored(client, exported)).pv.kwh == shaded.kwh


def test_panels_beside_collectors_may_stand_clear_of_their_obstacles():
    def loss(**stated):
        document = house(backup__kind="electricity", field__obstacles=[WALL], pv=PANELS | stated)
        return calculate(project_file(document)).assessment.pv.shading_loss

    assert loss() > 0.25
    assert loss(shading_loss=0.02) == pytest.approx(0.02)


def test_with_no_collectors_the_roofs_declared_loss_is_never_cancelled():
    document = heater("electricity", field={"shading_loss": 0.6}, pv=PANELS | {"shading_loss": 0})
    assert calculate(project_file(document)).assessment.pv.shading_loss == pytest.approx(0.6)


def test_a_roof_that_says_more_than_its_shade_is_not_silently_ignored():
    with pytest.raises(InvalidInputError) as refusal:
        project_file(heater("electricity", field={"azimuth_deg": 180}, pv=PANELS))
    assert refusal.value.problems[0].path == "field.collectors"


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (house(field__obstacles=[WALL], pv=PANELS | {"shading_loss": 0}), "panels_less_shaded"),
        (house(field__mounting="superposition", field__azimuth_deg=-100, pv=PANELS), "panels_face_south"),
        (heater(field={"obstacles": [WALL]}, backup__pv_kwh_year=2000), "shade_left_out"),
    ],
)
def test_panels_kinder_than_their_roof_are_named_beside_the_verdict(document, code):
    found = calculate(project_file({"backup": {"kind": "electricity"}} | document))
    assert code in {notice.code for notice in found.assessment.notices if notice.rank == "verdict"}


def test_a_head_count_read_with_its_thousands_as_decimals_is_asked_about():
    def asked(persons):
        return [
            one.path for one in questions(project_file(house(demand={"uses": [{"use": "gym", "persons": persons}]})))
        ]

    assert (asked(1.2), asked(1.5), asked(1200)) == (["demand.uses.0.persons"], [], [])


def test_a_loss_coefficient_or_an_opening_time_that_looks_like_a_slip_is_asked_about():
    slips = flats(system="central_pool", collector__a1=0.4, pool=POOL | {"open_hours_day": 1})
    assert [one.path for one in questions(project_file(slips))] == ["collector.a1", "pool.open_hours_day"]


@pytest.mark.parametrize(("source", "backup"), [("solar", "natural_gas"), ("solar", "heat_pump"), ("fuel", "lpg")])
def test_a_source_is_remembered_before_any_scheme_is_chosen(client, source, backup):
    client.post("/projects/new/")
    project = Project.objects.get()
    page = Page(client, project, "configuration")
    page.send({"source": page.source(source), "solar_backup": backup})
    context = client.get(f"/projects/{project.pk}/edit/configuration/").context
    assert [card["key"] for card in context["sources"] if card["checked"]] == [source]
    assert context["backup"]["chosen"] == (backup if source == "solar" else "natural_gas")
