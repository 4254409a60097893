import base64
import io
import re

import pytest
from django.test import Client
from pypdf import PdfReader, PdfWriter

from cheq.reports.models import ReportCopy
from tests.cheq.reports.plants import heater
from tests.cheq.reports.signing import signed, with_first_page_blanked
from tests.documents import stored, upload

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("pango")]


def issued_part(response):
    found = re.search(r'href="data:application/pdf;base64,([^"]+)"', response.text)
    return found and base64.b64decode(found[1])


def api(content, query=""):
    return Client().post(f"/api/v1/verify{query}", content, "application/pdf")


def test_additions_get_a_third_answer_and_the_issued_part(client):
    for document in (heater(name="Otra casa"), heater(name="%%EOF")):
        client.post(f"/projects/{stored(client, document).pk}/issue/")
    other, copy = ReportCopy.objects.order_by("created_at")
    pdf, code, anyone = bytes(copy.pdf), copy.report_id, Client()
    ReportCopy.objects.all().delete()  # Only its digest is left, as for any report whose account has gone.

    altered = with_first_page_blanked(pdf)
    assert not PdfReader(io.BytesIO(altered)).pages[0].extract_text()
    for content in (signed(pdf), signed(signed(pdf), "College"), altered):
        for url in ("/verify/", f"/verify/{code}/"):
            page = upload(anyone, content, url=url)
            assert "de los que no respondemos" in page.text
            assert (page.context["identical"], issued_part(page)) == (False, pdf)
        assert api(content).status_code == 404
        answer = api(content, "?additions=true").json()
        assert (answer["code"], answer["file"], answer["issued_bytes"]) == (code, "extended", len(pdf))

    assert api(pdf).json() == anyone.get(f"/api/v1/verify/{code}").json()
    assert api(pdf, "?additions=true").json()["file"] == "identical"

    rewritten = io.BytesIO()
    PdfWriter(clone_from=io.BytesIO(pdf)).write(rewritten)
    for content in (rewritten.getvalue(), b" " + pdf, signed(bytes(other.pdf)), b"%%EOF\n" * 5000):
        page = upload(anyone, content, url=f"/verify/{code}/")
        assert "El archivo NO es" in page.text
        assert not issued_part(page)
