import pytest

from cheq.api.routes.quotes import QuoteResult, StoredQuote
from tests.cheq.reports.plants import heater
from tests.documents import house

pytestmark = pytest.mark.django_db


def test_a_stored_quote_is_edited_remembered_and_downloaded(program, browser_client, pango):
    plain = program.ask("POST", "quote", house())
    url = f"projects/{program.ask('POST', 'projects', house(), 201)['id']}"
    first = program.ask("GET", f"{url}/quote")
    assert (plain.keys(), first.keys()) == (QuoteResult.model_fields.keys(), StoredQuote.model_fields.keys())
    assert first == plain | {"revision": 1, "edits": {}, "changes": []}

    edits = {"lines": {"collector": {"unit_price_eur": 500.5}}}
    edited = program.ask("PUT", f"{url}/quote?revision=1", edits)
    assert edited["lines"][0]["amount_eur"] == 1001
    assert program.ask("PUT", f"{url}/quote?revision=1", {}, 409)["revision"] == 2
    assert program.refused("PUT", f"{url}/quote?revision=2", {"lines": {"colector": {}}, "vat": 21}).keys() == {
        "lines.colector",
        "vat",
    }
    lines = [{"description": "x", "unit_price_eur": 1}] * 201
    assert "200" in program.refused("PUT", f"{url}/quote?revision=2", {"added": lines})["added"]
    assert 'value="500,5"' in browser_client.get(f"/{url}/quote/").text
    assert program.ask("POST", "quote", house())["total_eur"] == edited["total_eur"]

    program.ask("PUT", f"{url}?revision=1", house(field__collectors=3))
    changes = program.ask("GET", f"{url}/quote")["changes"]
    assert (changes[0]["key"], changes[0]["edited"]) == ("collector", True)
    assert program.ask("PUT", f"{url}/quote?revision=2&reviewed=true", edited["edits"])["changes"] == []

    for extension, start in {"pdf": b"%PDF", "xlsx": b"PK", "bc3": b"~V"}.items():
        assert program.send("GET", f"{url}/quote.{extension}").content.startswith(start)
        assert program.send("POST", f"quote.{extension}", house()).content.startswith(start)

    (price,) = program.ask("GET", "prices")["items"]
    assert price["unit_price_eur"] == 500.5
    program.ask("DELETE", f"prices/{price['id']}", status=204)
    assert program.ask("POST", "quote", house()) == plain


def test_an_unfinished_project_has_no_quote(program):
    project = program.ask("POST", "projects", {"draft": True}, 201)
    assert "system" in program.refused("GET", f"projects/{project['id']}/quote")


@pytest.mark.parametrize("eur", [1100, 0])
def test_a_stored_quote_takes_the_firms_price_of_the_baselines_boiler(program, eur):
    pump = heater(backup={"kind": "heat_pump", "scop_dhw": 3.2})
    plain = program.ask("POST", "quote", pump)["outlook"]
    url = f"projects/{program.ask('POST', 'projects', house(), 201)['id']}"
    program.ask("GET", f"{url}/quote")
    program.ask("PUT", f"{url}/quote?revision=1", {"lines": {"generator": {"unit_price_eur": eur}}})
    kept = program.ask("GET", f"projects/{program.ask('POST', 'projects', pump, 201)['id']}/quote")["outlook"]
    assert kept == program.ask("POST", "quote", pump)["outlook"]
    assert (kept == plain) == (program.ask("GET", "prices")["items"] == []) == (eur == 0)


@pytest.mark.parametrize(
    ("key", "more", "kept"),
    [("labour", {"quantity": 1}, 0), ("labour", {"quantity": 9}, 1), ("collector", {"description": "Otro"}, 0)],
)
def test_a_lump_sum_or_another_products_price_is_not_remembered(program, key, more, kept):
    url = f"projects/{program.ask('POST', 'projects', house(), 201)['id']}/quote"
    program.ask("GET", url)
    program.ask("PUT", f"{url}?revision=1", {"lines": {key: {"unit_price_eur": 450}}})
    program.ask("PUT", f"{url}?revision=2", {"lines": {key: {"unit_price_eur": 450, **more}}})
    assert len(program.ask("GET", "prices")["items"]) == kept
