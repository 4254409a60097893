import re

import pytest
from django.test import Client

from cheq.api import tokens
from cheq.api.models import Token

PAGE = "/api/tokens/"


def status_with(secret):
    return Client().get("/api/v1/projects", headers={"Authorization": f"Bearer {secret}"}).status_code


def test_a_token_is_shown_once_stored_hashed_and_revoked(browser_client):
    made = browser_client.post(PAGE, {"name": "<b>Presupuestos</b>"})
    secret = re.search(r"data-secret>(\w+)<", made.text)[1]
    assert "no-store" in made["Cache-Control"]
    assert "<b>Presupuestos" not in made.text
    assert secret[5:-4] not in browser_client.get(PAGE).text + str(list(Token.objects.values()))
    assert status_with(secret) == 200
    token = Token.objects.get(name="<b>Presupuestos</b>")
    assert token.last_used_on
    assert status_with(token.digest) == 401
    browser_client.post(f"{PAGE}{token.pk}/revoke/")
    assert status_with(secret) == 401


@pytest.mark.parametrize(("name", "message"), [("tests", "Ya tiene"), ("\x07", "Falta"), ("otra", "Revoque antes")])
def test_a_token_is_refused_with_its_cause(browser_client, monkeypatch, name, message):
    monkeypatch.setattr(tokens, "MOST_TOKENS", 1)
    assert message in browser_client.post(PAGE, {"name": name}).text
    assert Token.objects.count() == 1


def test_only_the_token_of_an_active_account_opens_the_api(program, browser_client):
    refused = browser_client.get("/api/v1/projects")  # A session is not enough: these routes check no CSRF token.
    assert (refused.status_code, refused["WWW-Authenticate"]) == (401, "Bearer")
    assert [status_with(secret) for secret in ("", "ñ", program.secret[:-1], program.secret)] == [401, 401, 401, 200]
    assert program.client.get(PAGE).status_code == 302  # A token cannot make more tokens.
    program.user.is_active = False
    program.user.save()
    assert status_with(program.secret) == 401
