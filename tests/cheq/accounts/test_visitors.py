"""A visitor's work over time."""

from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.db import connection
from django.http import HttpResponse
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import path, reverse
from django.utils import timezone

from cheq import urls
from cheq.accounts.ownership import owned, ownership
from cheq.catalog.models import OwnCollector
from cheq.studies.models import Study

pytestmark = [pytest.mark.django_db, pytest.mark.urls(__name__)]
PASSWORD = "captador plano 7"


def work(request):
    """Posting makes one record of each of two models. The answer is how many the sender has."""
    if request.method == "POST":
        OwnCollector.objects.create(name="x", area_m2=2, eta0=0.7, a1=4, **ownership(request))
        Study.objects.create(**ownership(request))
    return HttpResponse(str(sum(owned(request, model).count() for model in (OwnCollector, Study))))


urlpatterns = [path("made/", work), *urls.urlpatterns]


@pytest.fixture
def wait(monkeypatch):
    """Moves the clock on, and then runs the clean-up."""

    def move_on(**period):
        later = timezone.now() + timedelta(**period)
        monkeypatch.setattr(timezone, "now", lambda: later)
        call_command("cleanup")

    return move_on


@pytest.mark.parametrize("way", ["signup", "login"])
def test_work_passes_to_the_account_and_nobody_elses_does(client, way):
    stranger = Client()
    for visitor in (client, stranger):
        visitor.post("/made/")
    times = dict(Study.objects.values_list("pk", "updated_at"))
    if way == "login":
        User.objects.create_user("ana@example.com", password=PASSWORD)
    data = dict.fromkeys(["email", "username"], "ana@example.com")
    client.post(reverse(f"accounts:{way}"), data | dict.fromkeys(["password", "password1", "password2"], PASSWORD))
    laptop = Client()
    laptop.force_login(User.objects.get())
    assert [visitor.get("/made/").text for visitor in (client, laptop, stranger)] == ["2"] * 3
    assert dict(Study.objects.values_list("pk", "updated_at")) == times
    client.post(reverse("accounts:logout"))
    assert client.get("/made/").text == "0"


def test_a_visitor_who_keeps_coming_keeps_work_that_they_never_edit(client, settings, wait):
    client.post("/made/")
    for _ in range(3):
        wait(days=settings.VISITOR_DAYS, hours=23)
        answer = client.get("/made/")
        assert answer.text == "2"
        assert answer.cookies["sessionid"]["max-age"] > settings.VISITOR_DAYS * 86400


def test_abandoned_work_and_sessions_go_and_the_rest_stays(client, settings, wait, monkeypatch):
    monkeypatch.setattr(Study, "expires_with_visitor", False)
    member = Client()
    member.force_login(User.objects.create_user("ana"))
    for sender in (client, member):
        sender.post("/made/")
    wait(days=settings.VISITOR_DAYS + 2)
    assert [str(collector.owner) for collector in OwnCollector.objects.all()] == ["ana"]
    assert Study.objects.count() == 2
    assert not Session.objects.exists()


def test_looking_writes_nothing(client):
    client.get("/made/")
    assert not Session.objects.exists()
    client.post("/made/")
    with CaptureQueriesContext(connection) as queries:
        client.get("/made/")
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
