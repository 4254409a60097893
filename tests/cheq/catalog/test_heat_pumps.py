"""Expected figures are those of the Heat Pump KEYMARK certificates, as hplib compiled them."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cheq.api.models import Token
from cheq.catalog import lookup, shipped
from cheq.catalog.heat_pump_files import plan_heat_pumps, read_heat_pumps
from cheq.catalog.models import Change, HeatPump
from cheq.problems import InvalidInputError
from cheq.projects.models import Project

pytestmark = pytest.mark.django_db
AERMEC = "aermec-spa-bhp-040-bhp-060-w"
REPEATED = "BAXI Climatización S.L.U AWHPR 6 MR + iMPI/E 4-8 iR32 + TANK FIT-IN EVO"


def test_a_rating_has_its_certificates_figures():
    found = lookup.find_heat_pump(AERMEC.upper())
    assert (found.name, found.certified_on) == ("AERMEC S.p.A. BHP 040 + BHP 060 W", date(2021, 7, 30))
    assert (found.kind, found.load_profile, found.cop_average, found.cop_warmer) == ("other", "XL", 2.92, None)
    assert (found.reference_temp_c, found.mixed_water_40c_l, found.standby_w) == (51.7, 325, 52.3)
    assert HeatPump.objects.filter(kind="water_heater").count() == 247


def test_every_name_is_distinct_and_a_match_is_never_a_guess():
    assert len({HeatPump.name_of(row).casefold() for row in shipped.heat_pumps().values()}) == 4471
    assert [lookup.match_heat_pump(f"{REPEATED.lower()}  ({size})").cop_average for size in "LM"] == [2.98, 2.59]
    assert [lookup.match_heat_pump(text) for text in (REPEATED, "aermec", "", "\0")] == [None] * 4
    assert lookup.match_heat_pump(AERMEC).id == AERMEC


def test_search_ignores_accents_order_and_punctuation(client):
    assert lookup.search_heat_pumps("bhp040 Aermec")[0].id == AERMEC
    assert lookup.search_heat_pumps("stiebel")[0].kind == "water_heater"
    assert lookup.search_heat_pumps("%") == []
    options = client.get("/heat-pumps/", {"q": "baxi climatizacion"}).json()["options"]
    assert [lookup.match_heat_pump(name).name[:18] for name in options] == ["BAXI Climatización"] * 8


def test_a_withdrawn_model_is_kept_and_a_deleted_one_is_refused_at_its_field():
    HeatPump.objects.filter(pk=AERMEC).update(listed=False)
    assert lookup.find_heat_pump(AERMEC) not in lookup.search_heat_pumps("aermec bhp 040")
    HeatPump.objects.filter(pk=AERMEC).delete()
    with pytest.raises(InvalidInputError, match=r"backup\.second\.catalog: The catalogue has no heat pump"):
        lookup.find_heat_pump(AERMEC, "backup.second.catalog")


def test_the_api_lists_and_reads_them(client, admin_user):
    headers = {"Authorization": f"Bearer {Token.grant(admin_user, 'test')[1]}"}
    found = client.get("/api/v1/heat-pumps?q=aermec bhp 040", headers=headers).json()["items"][0]
    assert (found["id"], found["certified_on"]) == (AERMEC, "2021-07-30")
    undated = HeatPump.objects.filter(certified_on="").first()
    assert client.get(f"/api/v1/heat-pumps/{undated.pk}", headers=headers).json()["certified_on"] is None


@pytest.mark.parametrize("backup", [{"catalog": AERMEC}, {"second": {"catalog": AERMEC}}])
def test_one_in_use_cannot_be_deleted(administrator, backup):
    Project.objects.create(data={"backup": backup})
    assert "Projects that use AERMEC" in administrator.post(f"heatpump/{AERMEC}/delete/", {"post": "yes"})
    Project.objects.all().delete()
    assert administrator.post(f"heatpump/{AERMEC}/delete/", {"post": "yes"}) == ""


def test_an_administrator_edits_and_adds(administrator):
    page = f"heatpump/{AERMEC}/change/"
    assert (administrator.save(page), Change.objects.count()) == ("", 0)
    assert "2025-01-31" in administrator.save(page, certified_on="30/07/2021")
    assert administrator.save(page, cop_average="3,1", model="Nueva") == ""
    assert lookup.search_heat_pumps("aermec nueva")[0].cop_average == 3.1
    twin = {"make": "aermec s.p.a.", "model": "nueva", "cop_average": "3", "reference_temp_c": "53"}
    assert "Give it a variant" in administrator.save("heatpump/add/", **twin)
    assert administrator.save("heatpump/add/", **twin, variant="M") == ""
    assert "nueva (M)" in administrator.read("heatpump/?q=aermec+nueva")


def test_a_spanish_sheet_is_imported(administrator):
    text = (
        "Fabricante;Modelo;COP, clima medio;Temperatura de referencia (°C);Perfil;Fecha\n"
        "AERMEC S.p.A.;BHP 040 + BHP 060 W;3,05;51,7;xl;30/07/2021\nÑu;5,5;3;53;L;\nÑu;55;3,2;53;L;\n"
    )
    upload = SimpleUploadedFile("b.csv", text.encode("cp1252"))
    assert "New: 2. Changed: 1." in administrator.post("heatpump/import/", {"file": upload})
    assert administrator.post("heatpump/import/", administrator.confirmation()) == ""
    assert (lookup.find_heat_pump(AERMEC).cop_average, lookup.find_heat_pump(AERMEC).standby_w) == (3.05, 52.3)
    assert [lookup.match_heat_pump(name).cop_average for name in ("ñu 5,5", "Ñu 55")] == [3, 3.2]


def test_a_files_faults_are_named_by_row():
    with pytest.raises(InvalidInputError) as caught:
        read_heat_pumps(b"make,model,cop,reference_temp_c\nA,1,122,53\nA,2,3,53\nA,2,3.1,53\nA,3,3,\n")
    assert [problem.path[:5] for problem in caught.value.problems] == ["Row 2", "Row 4", "Row 5"]


def test_an_export_imports_unchanged(administrator):
    plan = plan_heat_pumps(read_heat_pumps(administrator.client.get("/admin/catalog/heatpump/export.csv").content))
    assert (plan.changes, plan.unchanged) == ([], 4471)
