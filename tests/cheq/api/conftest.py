import json

import pytest
from django.test import Client

from cheq.api.models import Token


class Program:
    """A client of the API. It has no session and passes no CSRF token."""

    def __init__(self, user):
        self.user = user
        self.token, self.secret = Token.grant(user, "tests")
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {self.secret}"})

    def send(self, method, path, body=None, **options):
        data = body if isinstance(body, bytes) else json.dumps(body) if body is not None else b""
        return self.client.generic(method, f"/api/v1/{path}", data, "application/json", **options)

    def ask(self, method, path, body=None, status=200, **options):
        response = self.send(method, path, body, **options)
        assert response.status_code == status, response.text
        return response.json() if response.content else None

    def refused(self, method, path, body=None, status=422, **options):
        """The messages, by path."""
        return {one["path"]: one["message"] for one in self.ask(method, path, body, status, **options)["errors"]}


@pytest.fixture
def program(django_user_model):
    return Program(django_user_model.objects.create_user("ana@example.com"))


@pytest.fixture
def browser_client(client, program):
    """The same user, on the pages."""
    client.force_login(program.user, "cheq.accounts.login.EmailBackend")
    return client
