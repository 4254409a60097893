import io
import re

import pytest
from django.test import Client
from PIL import Image
from pypdf import PdfReader

from cheq.accounts.models import Firm
from cheq.catalog.models import RuleTable
from cheq.projects.models import Project
from cheq.reports.models import IssuedReport, ReportCopy
from cheq.reports.presentation.changes import _inputs
from tests.documents import Tab, house, stored, upload
from tests.reading import pdf_text

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("pango")]
PERSONAL = {
    "name": "Casa Gómez",
    "details": {"owner": "Eva Gómez", "address": "Calle Olmo 3", "technician": "Luis Paz"},
}


def issue(client, project):
    response = client.post(f"/projects/{project.pk}/issue/")
    code = response.url.split("/")[2]
    return code, client.get(f"/reports/{code}/report.pdf").content


def changes(client, project):
    return client.get(f"/projects/{project.pk}/results/").context["changes"]


def test_nothing_later_changes_an_issued_report(client):
    project = stored(client, house())
    code, pdf = issue(client, project)
    frozen, public = client.get(f"/reports/{code}/data.json").json(), IssuedReport.objects.get().summary
    assert re.fullmatch(r"(\w{5}-){3}\w{5}", code)
    assert code in pdf_text(pdf)
    assert "BORRADOR" not in pdf_text(pdf).upper()
    assert frozen["rules"]["litres_by_use"]["dwelling"] == 28
    assert changes(client, project) is None
    assert issue(client, project) == (code, pdf)

    table = RuleTable.objects.get(pk="he4-2019:uses")
    table.rows = [row | {"litres_day": 56} if row["key"] == "dwelling" else row for row in table.rows]
    table.save()
    assert changes(client, project) == "data"
    Tab(client, project, "collectors").submit({"field.collectors": "1"})
    assert changes(client, project) == "project"
    client.post(f"/projects/{project.pk}/delete/")

    assert client.get(f"/reports/{code}/report.pdf").content == pdf
    assert client.get(f"/reports/{code}/data.json").json() == frozen
    assert IssuedReport.objects.get().summary == public
    assert code in client.get("/reports/").text
    with pytest.raises(TypeError):
        IssuedReport.objects.get().save()


def test_the_public_page_confirms_figures_and_files_and_shows_nothing_personal(client):
    code, pdf = issue(client, stored(client, house(**PERSONAL)))
    anyone = Client()
    page = anyone.get("/verify/", {"code": f" {code.lower().replace('-', ' ').replace('0', 'o')} "}, follow=True).text
    assert "data-verdict>CUMPLE<" in page
    assert not re.search("Gómez|Olmo|Paz", page)
    assert anyone.get(f"/reports/{code}/report.pdf").status_code == 404
    assert anyone.get("/verify/AAAAA-AAAAA-AAAAA-AAAAA/").status_code == 404
    assert upload(anyone, pdf, url=f"/verify/{code}/").context["identical"] is True
    assert upload(anyone, pdf + b"\n", url=f"/verify/{code}/").context["identical"] is False
    assert upload(anyone, pdf, url="/verify/").context["report"].code == code
    assert "file_error" in upload(anyone, pdf[:-1], url="/verify/").context


def test_the_pdf_restores_its_project(client):
    project = stored(client, house(**PERSONAL))
    _code, pdf = issue(client, project)
    upload(Client(), pdf, "informe.pdf")
    assert Project.objects.exclude(pk=project.pk).get().data == project.data


def test_a_page_that_is_out_of_date_issues_nothing(client):
    project = stored(client, house())
    Tab(client, project, "collectors").submit({"field.collectors": "1"})
    page = client.post(f"/projects/{project.pk}/issue/", {"_revision": "1"}, follow=True)
    assert "No se ha emitido nada" in page.text
    assert not IssuedReport.objects.exists()


def test_the_firm_is_on_the_report_and_the_code_outlives_the_account(client, django_user_model):
    user, logo = django_user_model.objects.create_user("ana"), io.BytesIO()
    Image.new("RGB", (60, 20), "teal").save(logo, "PNG")
    Firm.objects.create(user=user, name="Solar Norte", technician="Ana Ruiz", logo_png=logo.getvalue())
    client.force_login(user)
    code, pdf = issue(client, stored(client, house()))
    assert "Solar Norte" in pdf_text(pdf)
    assert "Ana Ruiz" in pdf_text(pdf)
    assert [image.image.size for image in PdfReader(io.BytesIO(pdf)).pages[0].images] == [(60, 20)]
    user.delete()
    assert not ReportCopy.objects.exists()
    assert Client().get(f"/verify/{code}/").status_code == 200


def test_details_typed_for_a_project_that_has_changed_elsewhere_are_kept(client):
    project = stored(client, house(details={"address": "Calle del Sol, 1"}))
    typed = {"details.owner": "Comunidad Norte", "details.address": "Otra calle"}
    client.post(f"/projects/{project.pk}/issue/", {"_revision": project.revision + 1, **typed})
    project.refresh_from_db()
    assert project.data["details"] == {"address": "Calle del Sol, 1", "owner": "Comunidad Norte"}
    assert not project.reports.exists()


def test_a_change_to_a_kit_is_not_read_as_the_whole_plants():
    def kits(count, litres):
        return house(system="thermosiphon", field__kits=count, storage__volume_l=litres)

    assert any(line.endswith("de 300\xa0l a 200\xa0l en cada equipo") for line in _inputs(kits(1, 300), kits(2, 200)))
