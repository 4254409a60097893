import json

import pytest
from django.contrib.auth.models import Permission
from django.core.files.uploadedfile import SimpleUploadedFile

from cheq.catalog import lookup, shipped
from cheq.catalog.models import Change, RuleTable, Station
from cheq.projects.examples import example_document
from cheq.projects.models import Project
from cheq.studies.models import Study
from tests.documents import house, stored

pytestmark = pytest.mark.django_db
MADRID, BAXI = "station/cte-pvgis_3A28/change/", "collector/baxi-mediterraneo-200/change/"


def table(key):
    return f"ruletable/{key.replace('_', '_5F').replace(':', '_3A')}/change/"


def madrid():
    return lookup.resolve_site("28079").site.climate


def test_every_list_and_form_opens(administrator):
    for model in ("climatedataset", "station", "collector", "municipality"):
        assert "cheq" in administrator.read(f"{model}/add/")
    for model in ("climatedataset", "station", "collector", "municipality", "ruletable", "change"):
        assert "cheq" in administrator.read(f"{model}/")
    assert "15 A Coruña" in administrator.read("station/?q=coruna")
    assert "Girona" in administrator.read("municipality/?q=gerona")


@pytest.mark.parametrize("language", ["es", "en"])
def test_saving_a_form_untouched_changes_nothing(administrator, language):
    administrator.speak(language)
    tables = {kind: table(key) for kind, key in RuleTable.objects.values_list("kind", "key")}
    others = [MADRID, BAXI, "climatedataset/cte-pvgis/change/", "municipality/18180/change/"]
    for path in [*others, *(tables.values() if language == "es" else [tables["energy_factors"]])]:
        assert administrator.save(path) == ""
    assert not Change.objects.exists()


def test_the_grid_reads_spanish_numbers_and_records_the_change(administrator):
    administrator.speak("es")
    before = madrid().ghi_kwh_m2_day[0]
    assert administrator.save(MADRID, ghi_kwh_m2_day_1="2.125", t_mains_c_2="7,5", altitude_m="1.200") == ""
    assert (madrid().ghi_kwh_m2_day[0], madrid().t_mains_c[1]) == (2.125, 7.5)
    assert lookup.resolve_site("28079").reference_altitude_m == 1200
    change = Change.objects.get()
    assert change.author == "admin"
    assert ["ghi_kwh_m2_day.1", before, 2.125] in change.values
    for path in ("station/cte-pvgis_3A28/history/", "climatedataset/cte-pvgis/history/"):
        assert "Agua de red (°C), febrero: <del>8</del> → <ins>7,5</ins>" in administrator.read(path).replace(
            "Feb", "feb"
        )
    assert "<ins>" not in administrator.read("climatedataset/pvgis/history/")


@pytest.mark.parametrize(
    ("typed", "words"), [("", "is missing"), ("8.1", "MJ"), ("0", "less sun"), ("dos", "not a number")]
)
def test_the_grid_refuses_impossible_values_and_keeps_them(administrator, typed, words):
    page = administrator.save(MADRID, ghi_kwh_m2_day_1=typed, t_mains_c_2="7.25")
    assert words in page
    assert 'value="7.25"' in page
    assert madrid() == shipped.shipped_site("28079").climate


def test_a_stale_page_does_not_overwrite_silently(administrator):
    opened_earlier = administrator.inputs(MADRID)
    administrator.save(MADRID, t_mains_c_1="5")
    assert "Someone changed" in administrator.post(MADRID, opened_earlier)
    assert madrid().t_mains_c[0] == 5


def test_a_new_station_starts_from_the_values_in_force(administrator):
    before = lookup.resolve_site("18180").site.climate.t_mains_c
    assert administrator.save("station/add/", dataset="cte-pvgis", place="trevelez") == ""
    resolved = lookup.resolve_site("18180")
    assert resolved.station == "Trevélez"
    assert resolved.site.climate.t_mains_c == pytest.approx(before, abs=0.001)
    assert "already has" in administrator.save("station/add/", dataset="cte-pvgis", place="18180")


def test_there_is_always_one_complete_default(administrator):
    details = {"source": "AEMET", "licence": "AEMET"}
    assert "must be the default" in administrator.save("climatedataset/cte-pvgis/change/", default=None)
    administrator.save("climatedataset/add/", name="Empty", **details)
    assert "every province" in administrator.save("climatedataset/empty/change/", default="on")
    assert "already" in administrator.save("climatedataset/add/", name="EMPTY", **details)
    administrator.save("climatedataset/add/", name="Copy", copy_of="pvgis", **details)
    assert administrator.save("climatedataset/copy/change/", default="on") == ""
    assert lookup.resolve_site("28079").dataset.name == "Copy"


def test_what_projects_rely_on_is_not_deleted(administrator):
    uses = [{"use": "hospital", "persons": 3}]
    Project.objects.create(
        data={"site": {"dataset": "PVGIS"}, "collector": {"catalog": "solex-blux"}, "demand": {"uses": uses}}
    )
    kept = ("climatedataset/cte-pvgis", "climatedataset/pvgis", "station/cte-pvgis_3A28", "station/pvgis_3A28")
    for row in (*kept, "collector/solex-blux"):
        assert "protected" in administrator.post(f"{row}/delete/", {"post": "yes"})
    chosen = {"action": "delete_selected", "_selected_action": "solex-blux", "post": "yes"}
    assert "Projects that use Solex" in administrator.post("collector/", chosen)
    assert "projects use it" in administrator.save(table("he4-2019:uses"), r1_remove="on")
    assert administrator.save(table("he4-2013:uses"), r1_remove="on") == ""
    Project.objects.all().delete()
    assert administrator.post("climatedataset/pvgis/delete/", {"post": "yes"}) == ""
    assert Change.objects.filter(action="delete").count() == 53


def test_a_project_that_names_a_deleted_row_keeps_its_work(administrator):
    project = example_document("house") | {"collector": {"catalog": "solex-blux"}}
    assert administrator.post("collector/solex-blux/delete/", {"post": "yes"}) == ""
    file = SimpleUploadedFile("casa.json", json.dumps(project).encode())
    administrator.client.post("/projects/import/", {"file": file})
    stored = Project.objects.get()
    assert stored.data["collector"]["catalog"] == "solex-blux"
    assert [problem.path for problem in stored.file_format.run_draft(stored.data)[1]] == ["collector.catalog"]


def test_a_collector_form_refuses_what_is_implausible(administrator):
    assert "between 0.2 and 0.95" in administrator.save(BAXI, eta0="78")
    assert "larger than the gross" in administrator.save(BAXI, gross_area_m2="1,5")
    assert administrator.save(BAXI, eta0="0,7", a1="3.500") == ""
    assert lookup.find_collector("baxi-mediterraneo-200").a1 == 3.5


@pytest.mark.parametrize(
    ("key", "changes", "words"),
    [
        ("he4-2019:renewable", {"r0_minimum_pct": "0,6"}, "as 60, not as 0.6"),
        ("he4-2019:renewable", {"r1_up_to_l_day": "9000"}, "blank upper limit"),
        ("he4-2019:renewable", {"r0_remove": "on", "r1_remove": "on"}, "at least one row"),
        ("he4-2019:threshold", {"r0_threshold_l_day": "1000"}, "between 0 and 200"),
        ("he4-2013:minimum", {"r1_zone_iv_pct": "16"}, "falls"),
        ("he4-2013:minimum", {"r1_zone_iv_pct": ""}, "is missing"),
        ("he4-2013:minimum", {"r1_up_to_l_day": "5000"}, "same limit"),
        ("he4-2013:zones", {"r0_zone_ii_mj": "3.8"}, "between 10 and 22"),
        ("he4-2013:loss_limits", {"r0_total_pct": "50"}, "their sum"),
        ("he4-2019:centralisation", {"r0_remove": "on"}, "1 for one dwelling"),
        ("he4-2019:occupancy", {"r3_persons": "2"}, "fewer persons"),
        ("he4-2019:uses", {"r0_remove": "on"}, "cannot be removed"),
        ("all:energy_factors", {"r8_primary_renewable": "0"}, "add up"),
    ],
)
def test_a_slip_in_a_rule_table_is_refused(administrator, key, changes, words):
    assert words in administrator.save(table(key), **changes)
    assert RuleTable.objects.get(pk=key).rows == shipped.rule_tables()[key]["rows"]


def test_an_edited_table_is_used_at_once_and_is_unverified_until_restored(administrator):
    administrator.speak("es")
    assert administrator.save(table("he4-2019:renewable"), r2_up_to_l_day="1.000", r2_minimum_pct="55") == ""
    rules = lookup.load_rules("he4-2019")
    bands = [(band.from_l_day, band.to_l_day, band.by_zone[0]) for band in rules.minimum]
    assert (bands, rules.verified) == ([(0, 1000, 0.55), (1000, 5000, 0.6), (5000, None, 0.7)], False)
    administrator.post("ruletable/", {"action": "restore", "_selected_action": "he4-2019:renewable"})
    assert lookup.load_rules("he4-2019") == shipped.shipped_rules("he4-2019")


def test_2006_is_verified_only_when_every_table_is(administrator):
    last, *others = RuleTable.objects.filter(edition="he4-2006").values_list("key", flat=True)
    administrator.post("ruletable/", {"action": "mark_verified", "_selected_action": others})
    assert not lookup.load_rules("he4-2006").verified
    administrator.save(table(last), verified="on")
    assert lookup.load_rules("he4-2006").verified


def test_a_new_municipality_can_be_found_and_calculated(administrator):
    town = {"code": "48916", "name": "Usansolo", "latitude": "43,22", "altitude_m": "65", "population": "4500"}
    assert "outside the province" in administrator.save("municipality/add/", **town, longitude="2,82")
    assert administrator.save("municipality/add/", **town, longitude="-2,82") == ""
    assert lookup.resolve_site(lookup.match_municipality("usansolo").code).station == "Bilbao"


def upload(administrator, old, new):
    export = administrator.client.get("/admin/catalog/climatedataset/pvgis/export.csv").content
    file = SimpleUploadedFile("<b>clima.csv", export.replace(old, new, 1))
    return administrator.post("climatedataset/import/", {"file": file, "dataset": "pvgis"})


def test_an_import_changes_nothing_until_it_is_confirmed(administrator):
    assert "<del>2.283</del> → <ins>2.4</ins>" in upload(administrator, b"2.2830", b"2.4")
    assert "<b>clima" not in administrator.response.text
    assert Station.objects.get(pk="pvgis:01").ghi_kwh_m2_day[1] == 2.283
    confirmation = administrator.confirmation()
    for _click in range(2):
        assert administrator.post("climatedataset/import/", confirmation) == ""
    assert Station.objects.get(pk="pvgis:01").ghi_kwh_m2_day[1] == 2.4
    assert list(Change.objects.values_list("author", "file_name")) == [("admin", "<b>clima.csv")]


def test_an_import_is_previewed_again_if_the_data_moved(administrator):
    upload(administrator, b"2.2830", b"2.4")
    confirmation = administrator.confirmation()
    administrator.save("station/pvgis_3A28/change/", t_mains_c_1="5")
    assert "Review it again" in administrator.post("climatedataset/import/", confirmation)
    administrator.post("climatedataset/import/", {"previewed": confirmation["previewed"][1:]})
    assert Station.objects.get(pk="pvgis:01").ghi_kwh_m2_day[1] == 2.283


def test_a_refused_import_lists_its_problems(administrator):
    assert "Row 3, column “ghi_kwh_m2_day”" in upload(administrator, b"2.2830", b"22.83")


def test_staff_who_may_only_look_cannot_import(administrator, admin_user):
    admin_user.is_superuser = False
    admin_user.save()
    assert administrator.client.get("/admin/catalog/collector/export.csv").status_code == 403
    admin_user.user_permissions.set(
        Permission.objects.filter(content_type__app_label="catalog", codename__startswith="view")
    )
    for path in (MADRID, BAXI, table("he4-2019:uses"), "climatedataset/pvgis/change/"):
        assert 'name="_save"' not in administrator.read(path)
    for model in ("collector", "climatedataset"):
        assert administrator.client.post(f"/admin/catalog/{model}/import/").status_code == 403


def test_a_preview_names_the_columns_that_were_not_read(administrator):
    sheet = b"make;model;reference_area;area_m2;eta0;a1;a2;Factor angular\nAcme;X1;aperture;2;0,7;4,5;0,014;0,7"
    page = administrator.post("collector/import/", {"file": SimpleUploadedFile("acme.csv", sheet)})
    assert "their headings are unknown: Factor angular." in page


def test_a_project_keeps_its_dataset_when_another_takes_its_name(administrator, client):
    details = {"source": "Own", "licence": "Own", "copy_of": "cte-pvgis"}
    assert administrator.save("climatedataset/add/", name="Regional", **details) == ""
    project = stored(client, house(site__dataset="Regional"))
    assert administrator.save("climatedataset/regional/change/", name="Regional 2020") == ""
    assert administrator.save("climatedataset/add/", name="Regional", **details) == ""
    assert project.file_format.run_draft(project.data)[0].place.dataset.name == "Regional 2020"


def test_a_collector_that_a_study_compares_with_is_kept(administrator, admin_user):
    Study.objects.create(owner=admin_user, kind="absorber", data={"compare": [None, {"catalog": "solex-blux"}]})
    assert "Projects that use Solex BLUx: 1." in administrator.post("collector/solex-blux/delete/", {"post": "yes"})


def test_djangos_own_messages_suit_a_feminine_noun(administrator):
    administrator.speak("es")
    administrator.save("climatedataset/add/", name="Regional", source="Propia", licence="Propia")
    assert "Se ha añadido «<a" in administrator.read("climatedataset/")


def test_the_last_administrator_is_not_deleted_and_no_ones_work_is_listed(administrator, client, admin_user):
    address = f"/admin/auth/user/{admin_user.pk}/delete/"
    stored(client, house())
    assert "No administrator would be left" in client.post(address, {"post": "yes"}).text
    type(admin_user).objects.create_superuser("second")
    page = client.get(address).text
    assert "other records: 1" in page
    assert "Casa de prueba" not in page
    assert client.post(address, {"post": "yes"}).status_code == 302


def test_a_table_that_all_editions_share_is_unconfirmed_once_edited():
    insulation = RuleTable.objects.get(kind="dhw_insulation")
    insulation.rows[0] = dict.fromkeys(insulation.rows[0], 70.0)
    for verified in (False, True):
        insulation.verified = verified
        insulation.save()
        assert lookup.load_rules("he4-2019").verified == verified
