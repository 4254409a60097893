"""Editing loses nothing, and the firm's prices follow the firm."""

import gzip
import io
import re
from datetime import timedelta
from decimal import Decimal

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.utils import timezone
from pypdf import PdfReader

from cheq.accounts.models import Visit
from cheq.accounts.visitors import delete_abandoned_work
from cheq.documents import editing
from cheq.hosting.backup.dump import dump
from cheq.problems import InvalidInputError
from cheq.projects.models import Project
from cheq.quotes import remembered
from cheq.quotes.models import FirmPrice, Quote
from cheq.reports.models import ReportCopy
from cheq.schema import drafts
from cheq.schema.base import MOST_ROWS
from tests.cheq.reports.plants import DETAILS
from tests.documents import Tab, house, stored
from tests.reading import pdf_text, plain

pytestmark = pytest.mark.django_db
PRICE, QUANTITY = "lines.collector.unit_price_eur", "lines.collector.quantity"


class QuoteTab(Tab):
    def __init__(self, client, project):
        self.client, self.url = client, f"/projects/{project.pk}/quote/"
        self.page = client.get(self.url)
        self.html = self.page.text
        self.state = dict(re.findall(r'name="(_\w+|plant)" value="(\w*)"', self.html))

    @property
    def cost(self):
        return self.page.context["cost"]

    def line(self, key):
        return next(line for line in self.cost.lines if line.key == key)


def change_plant(project, path, value):
    editing.change(Project.objects.get(pk=project.pk), lambda draft: drafts.with_value(draft, path, value))


def log_in(client):
    user = User.objects.get_or_create(username="ana@example.com")[0]
    client.force_login(user, "cheq.accounts.login.EmailBackend")
    return user


@pytest.fixture
def project(client):
    return stored(client, house())


def test_a_duplicate_takes_the_quote_and_then_goes_its_own_way(client, project):
    QuoteTab(client, project).type({PRICE: "700", "added.0.description": "Grúa", "added.0.unit_price_eur": "250"})
    total = QuoteTab(client, project).cost.total_eur
    client.post(f"/projects/{project.pk}/duplicate/")
    twin = Project.objects.exclude(pk=project.pk).get()
    tab = QuoteTab(client, twin)
    assert (tab.cost.total_eur, tab.line("added_1").description) == (total, "Grúa")
    assert twin.quote.reviewed == project.quote.reviewed
    tab.type({PRICE: "800"})
    assert [QuoteTab(client, one).line("collector").unit_price_eur for one in (project, twin)] == [700, 800]
    twin.delete()
    assert QuoteTab(client, project).cost.total_eur == total


def test_typing_moves_the_line_and_the_totals(client, project):
    tab = QuoteTab(client, project)
    others = tab.cost.total_eur - tab.line("collector").amount_eur
    crane = {"added.0.description": "Grúa <b>", "added.0.unit_price_eur": "-50"}
    regions = tab.type({PRICE: "1.234,56", QUANTITY: "3", "vat": "10", **crane}).json()["regions"]
    assert regions["amount-collector"] == "3.703,68\xa0€"
    assert "Calculado: 2" in regions["text-collector"]
    again = QuoteTab(client, project)
    assert (again.cost.total_eur, again.cost.vat) == (others + Decimal("3653.68"), Decimal("0.1"))
    assert "Grúa &lt;b&gt;" in again.html


@pytest.mark.parametrize(
    ("typed", "cause"), [("abc", "no es un número"), ("0,125", "dos decimales"), ("1,500", "1500"), ("-1", "entre")]
)
def test_a_refused_number_is_kept_and_stops_the_total_and_the_downloads(client, project, typed, cause):
    answer = QuoteTab(client, project).type({PRICE: typed, "lines.labour.quantity": "30"}).json()
    assert cause in answer["errors"][PRICE]
    assert "€" not in answer["regions"]["quote-totals"] + answer["regions"]["amount-collector"]
    again = QuoteTab(client, project)
    assert f'value="{typed}"' in again.html
    assert again.line("labour").quantity == 30
    assert client.get(f"/projects/{project.pk}/quote.xlsx").url == again.url
    assert not FirmPrice.objects.exists()


def test_the_form_keeps_every_line_up_to_the_limit_and_then_offers_no_more(client, project):
    tab = QuoteTab(client, project)
    tab.type({f"added.{at}.{name}": "1" for at in range(MOST_ROWS) for name in ("description", "unit_price_eur")})
    again = QuoteTab(client, project)
    assert again.cost.total_eur == tab.cost.total_eur + MOST_ROWS
    assert f"added.{MOST_ROWS}." not in again.html


def test_two_windows_do_not_overwrite_each_other(client, project):
    first, second = QuoteTab(client, project), QuoteTab(client, project)
    first.type({PRICE: "500"})
    assert second.type({PRICE: "600"}).status_code == 409
    choice = second.submit({PRICE: "600"})
    (difference,) = choice.context["differences"]
    assert (difference.label, difference.saved, difference.yours) == ("Captadores · Precio unitario", "500", "600")
    assert FirmPrice.objects.get().unit_price_eur == 500
    client.post(second.url, dict(re.findall(r'type="hidden" name="([\w.]+)" value="(\w*)"', choice.text)))
    assert QuoteTab(client, project).line("collector").unit_price_eur == FirmPrice.objects.get().unit_price_eur == 600


def test_a_changed_plant_names_its_lines_and_keeps_the_edits(client, project):
    QuoteTab(client, project).type(
        {PRICE: "500", "lines.solar_tank.unit_price_eur": "900", "lines.vessel.quantity": "x"}
    )
    change_plant(project, "field.collectors", 3)
    change_plant(project, "field.overheating", "drainback")
    tab = QuoteTab(client, project)
    text = plain(re.sub("<[^>]+>", " ", tab.html))
    assert "Captador solar de unos 2,5 m² brutos: 2 ud → 3 ud. Se conservan sus cambios" in text
    assert "Ya no hace falta: Vaso de expansión" in text
    assert "Nueva: Depósito de vaciado" in text
    assert (tab.line("collector").amount_eur, tab.line("solar_tank").amount_eur) == (1500, 900)
    assert "No hay total" not in text  # The refused quantity is of a line that has gone.
    tab.submit({"then": "reviewed"})
    assert "ha cambiado" not in QuoteTab(client, project).html
    change_plant(project, "field.overheating", "none")
    assert 'value="x"' in QuoteTab(client, project).html


def test_a_page_of_an_earlier_plant_saves_but_neither_reviews_nor_prices_the_new_one(client, project):
    tab = QuoteTab(client, project)
    change_plant(project, "collector.area_m2", 2.5)
    assert "desde que abrió" in tab.type({PRICE: "500"}).json()["regions"]["quote-notes"]
    assert tab.submit({"then": "pdf"}).url == tab.submit({"then": "reviewed"}).url == tab.url
    assert "Se conservan sus cambios" in QuoteTab(client, project).html
    assert not FirmPrice.objects.exists()


def test_typing_is_saved_while_the_project_is_broken_elsewhere(client, project):
    tab = QuoteTab(client, project)
    change_plant(project, "field.collectors", None)
    assert "no tiene ahora resultado" in tab.type({PRICE: "500"}).json()["regions"]["quote-totals"]
    assert client.get(tab.url).url.endswith("/results/")
    change_plant(project, "field.collectors", 2)
    assert QuoteTab(client, project).line("collector").amount_eur == 1000


def test_a_price_is_remembered_for_new_quotes_and_leaves_earlier_ones_alone(client, project):
    QuoteTab(client, project).type({PRICE: "500"})
    second = stored(client, house())
    line = QuoteTab(client, second).line("collector")
    assert (line.unit_price_eur, line.indicative) == (500, False)
    QuoteTab(client, stored(client, house())).type({PRICE: "550"})
    QuoteTab(client, project).type({PRICE: "500", "vat": "10"})
    tab = QuoteTab(client, second)
    assert tab.line("collector").unit_price_eur == 500
    assert "Usar mis últimos precios" in tab.html
    tab.submit({"then": "latest_prices"})
    assert QuoteTab(client, second).line("collector").unit_price_eur == 550
    other = Client()
    assert QuoteTab(other, stored(other, house())).line("collector").indicative


@pytest.mark.parametrize("undo", [{PRICE: ""}, {"remember": "false"}])
def test_a_deleted_or_one_off_price_gives_way_to_the_earlier_one(client, project, undo):
    QuoteTab(client, project).type({PRICE: "500"})
    tab = QuoteTab(client, stored(client, house()))
    for typed in ({PRICE: "6"}, {PRICE: "60"}, undo):
        assert tab.type(typed).json()["placeholders"][PRICE] == "500"
    assert FirmPrice.objects.get().unit_price_eur == 500


def test_the_list_of_prices_has_a_limit_and_one_can_be_forgotten(client, project, monkeypatch):
    monkeypatch.setattr(remembered, "MOST_PRICES", 1)
    QuoteTab(client, project).type({PRICE: "500", "lines.labour.unit_price_eur": "40"})
    tab = QuoteTab(client, project)
    assert tab.line("labour").unit_price_eur == 40
    assert "La lista está llena" in tab.html
    assert "500,00" in client.get("/prices/").text
    client.post(f"/prices/{FirmPrice.objects.get().pk}/forget/")
    assert not FirmPrice.objects.exists()


def test_a_visitors_quote_and_prices_pass_to_the_account_and_go_with_it(client, project):
    user = log_in(office := Client())
    QuoteTab(office, earlier := stored(office, house())).type({PRICE: "400"})
    QuoteTab(client, project).type({PRICE: "500"})
    log_in(client)
    assert {one.owner for model in (Quote, FirmPrice) for one in model.objects.all()} == {user}
    assert QuoteTab(office, stored(office, house())).line("collector").unit_price_eur == 500
    office.post(f"/projects/{earlier.pk}/delete/")
    assert (Quote.objects.count(), FirmPrice.objects.exists()) == (2, True)
    user.delete()
    assert (Quote.objects.count(), FirmPrice.objects.count()) == (0, 0)


def test_an_absent_visitors_quote_and_prices_expire(client, project):
    QuoteTab(client, project).type({PRICE: "500"})
    Visit.objects.all().delete()
    for model in (Project, FirmPrice):
        model.objects.update(updated_at=timezone.now() - timedelta(days=999))
    delete_abandoned_work()
    assert (Quote.objects.count(), FirmPrice.objects.count()) == (0, 0)


def test_a_backup_holds_the_edits_and_the_prices(client, project, tmp_path):
    QuoteTab(client, project).type({PRICE: "543,21"})
    dump(tmp_path / "backup")
    tables = gzip.decompress((tmp_path / "backup").read_bytes()).decode().split('{"table":"')
    assert {table.partition('"')[0] for table in tables if "543.21" in table} == {"quotes.quote", "quotes.firmprice"}


def test_no_price_enters_the_report_or_the_files_of_the_project(client, pango):
    project = stored(client, house(details=DETAILS, sizing={"fixed_eur": 7654}))
    QuoteTab(client, project).type({PRICE: "7654", "conditions": "7654"})
    client.post(f"/projects/{project.pk}/issue/")
    copy = ReportCopy.objects.get()
    (attached,) = PdfReader(io.BytesIO(copy.pdf)).attachments.values()
    assert not re.search(
        r"€|_eur|\b7\.?654\b", f"{pdf_text(bytes(copy.pdf))} {attached[0].decode()} {copy.snapshot['project']}"
    )


def test_an_edited_line_that_the_plant_changed_is_reviewed_before_anything_goes_out(client, project):
    tab = QuoteTab(client, project)
    download = tab.submit({"then": "bc3"}).url
    change_plant(project, "field.collectors", 3)
    assert client.get(download).status_code == 200  # Nothing was edited.
    QuoteTab(client, project).type({"lines.collector.description": "Captador plano"})
    change_plant(project, "collector.area_m2", 2.5)
    assert client.get(download).url == tab.url
    tab = QuoteTab(client, project)
    assert "Revíselas primero" in tab.html
    with pytest.raises(InvalidInputError) as refused:
        tab.page.context["state"].to_send()
    assert [problem.path for problem in refused.value.problems] == ["lines.collector"]
    tab.submit({"then": "reviewed"})
    assert b"Captador plano" in client.get(download).content


def test_the_conditions_come_back_in_their_lines(client, project):
    QuoteTab(client, project).type({"conditions": "Pago al contado\r\nPlazo <30> días"})
    assert ">Pago al contado\nPlazo &lt;30&gt; días</textarea>" in QuoteTab(client, project).html
