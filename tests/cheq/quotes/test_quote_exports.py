"""The proposal, the spreadsheet, FIEBDC-3 and the command."""

import io
import json
from decimal import Decimal

import pytest
from django.core.management import call_command
from openpyxl import load_workbook
from presto_mcp.bc3 import parse_bc3
from pypdf import PdfReader

from cheq.accounts.models import Firm
from cheq.problems import InvalidInputError
from cheq.quotes import exports, wording
from cheq.quotes.bc3 import bc3
from tests.cheq.hosting.test_command_line import printed
from tests.cheq.quotes.test_costing import cost_of
from tests.cheq.reports.plants import WITH_COLLECTORS, heater, hotel
from tests.documents import house
from tests.reading import pdf_text, plain

pytestmark = pytest.mark.django_db
ODD = ["=1+1", "@SUM(A1)", "a|b\\c~C|X|", "Ñandú ｜ ＼ ～ ő 🌞 <b>&", "#N/A", "x" * 200]
ADDED = [{"description": text, "quantity": 1.25, "unit_price_eur": -10.01} for text in ODD]


@pytest.mark.parametrize(
    ("document", "said", "unsaid"),
    [
        (heater(), ["aerotermia", "no hace falta comprar"], ["aptador", "solar", "filas"]),
        (WITH_COLLECTORS["kits"], ["Equipo termosifón", "No se incluye: Caldera"], ["Grupo de bombeo", "Centralita"]),
        (hotel(), ["Grupo de bombeo", "7 filas", "la piscina", "suponiendo que el cliente se lo deduce"], []),
    ],
    ids=["heat pump", "kits", "hotel"],
)
def test_the_proposal(pango, document, said, unsaid):
    cost = cost_of(document, grant_eur=300)
    pdf = exports.proposal_pdf(cost, Firm(name="Solar <Sur> S.L."))
    text = pdf_text(pdf)
    figures = [wording.euros(cost.price_eur), wording.euros(cost.outlook.savings_eur, 0), wording.payback(cost.outlook)]
    wanted = [*said, *figures, "Solar <Sur> S.L.", "precios orientativos", "subvención de 300", "de CO2 al año"]
    assert [words for words in wanted if plain(words) not in text] == []
    assert [words for words in unsaid if words in text] == []
    assert len(PdfReader(io.BytesIO(pdf)).pages) in (2, 3)


def test_a_crowded_proposal_keeps_to_three_pages(pango):
    generators = {"kind": "heat_pump", "scop_dhw": 3, "share": 0.7, "second": {"kind": "natural_gas"}}
    document = hotel(name="Hotel " * 30, backup=generators, pv={"peak_kw": 9, "share": 0.5}, pool__scop=4)
    cost = cost_of(document, lines={"collector": {"quantity": 60}}, grant_eur=9000, conditions="Pago a 30 días. " * 30)
    pdf = exports.proposal_pdf(cost, Firm(name="Solar"))
    assert "no son las de la instalación calculada" in pdf_text(pdf)
    assert len(PdfReader(io.BytesIO(pdf)).pages) == 3


def test_a_proposal_with_the_firms_own_prices_marks_none_as_indicative(pango):
    lines = {line.key: {"unit_price_eur": 100} for line in cost_of(heater()).lines}
    assert "*" not in pdf_text(exports.proposal_pdf(cost_of(heater(), lines=lines)))


def test_the_spreadsheet_keeps_text_as_text_and_adds_up():
    cost = cost_of(house(name="=A1"), added=ADDED)
    rows = list(load_workbook(io.BytesIO(exports.xlsx(cost))).active.iter_rows(min_row=2))
    lines, total = rows[: len(cost.quoted)], rows[len(cost.quoted)]
    assert [row[1].value for row in lines[-len(ODD) :]] == ODD
    assert {cell.data_type for row in rows for cell in row} == {"s", "n"}
    assert sum(Decimal(str(row[5].value)) for row in lines) == Decimal(str(total[5].value)) == cost.total_eur


def test_a_parser_that_is_not_ours_reads_the_bc3_back(tmp_path):
    cost = cost_of(hotel(name="Hotel|Sol~D"), added=ADDED, vat=0.1)
    (tmp_path / "quote.bc3").write_bytes(content := bc3(cost, Firm(name="A|B")))
    read = parse_bc3(str(tmp_path / "quote.bc3"))
    root, lines = read.conceptos[read.raiz], []
    for chapter in (read.conceptos[f"{child.codigo}#"] for child in root.hijos):
        own = [(read.conceptos[child.codigo], child.factor * child.rendimiento) for child in chapter.hijos]
        assert chapter.precio == pytest.approx(sum(round(item.precio * many, 2) for item, many in own), abs=0.001)
        lines += own
    assert (root.resumen, root.precio) == ("Hotel¦Sol˜D", float(cost.total_eur))
    assert [(item.unidad, many, item.precio) for item, many in lines] == [
        (line.unit, float(line.quantity), float(line.unit_price_eur)) for line in cost.quoted
    ]
    texts = [item.texto or item.resumen for item, _many in lines]
    assert texts[-len(ODD) :] == ["=1+1", "@SUM(A1)", "a¦b/c˜C¦X¦", "Ñandú ¦ / ˜ o ? <b>&", "#N/A", "x" * 200]
    assert "Precio orientativo" in texts[0]
    assert b"|0\\0\\0\\0\\10|" in content


def test_the_command_writes_everything_in_any_code_page(pango, tmp_path, monkeypatch):
    (path := tmp_path / "hotel.json").write_text(json.dumps(hotel()))
    (edits := tmp_path / "edits.json").write_text(
        json.dumps({"added": [{"description": "Grúa", "unit_price_eur": 250}]})
    )
    outputs = {name: tmp_path / f"out.{name}" for name in exports.EXPORTS}
    text = printed(monkeypatch, "cp1252", lambda: call_command("quote", path, **outputs))
    assert "Base imponible" in text
    assert "?" not in text
    assert [out.read_bytes()[:2] for out in outputs.values()] == [b"%P", b"PK", b"~V"]
    answer = json.loads(
        printed(monkeypatch, "cp1252", lambda: call_command("quote", path, "--json", edits=edits), True)
    )
    amounts = [Decimal(str(line["amount_eur"])) for line in answer["lines"]]
    assert sum(amounts) == Decimal(str(answer["total_eur"])) == cost_of(hotel()).total_eur + 250
    with pytest.raises(InvalidInputError, match="missing"):
        call_command("quote", path, bc3=tmp_path / "missing" / "out.bc3")
