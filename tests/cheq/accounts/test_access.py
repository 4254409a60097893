"""Signing up, logging in, passwords and deleting an account."""

import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.auth import get_user
from django.contrib.auth.models import User
from django.core.cache import cache
from django.db.models import F
from django.urls import reverse

from cheq.accounts.forms import SignupForm
from cheq.accounts.models import Firm
from cheq.catalog.models import OwnCollector

pytestmark = pytest.mark.django_db
PASSWORD, NEW_PASSWORD = "captador plano 7", "acumulador lleno 8"
NEW = {"new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}


@pytest.fixture(autouse=True)
def _as_in_real_use(settings):
    settings.AXES_ENABLED = True
    cache.clear()


@pytest.fixture
def ana():
    return User.objects.create_user("ana@example.com", "ana@example.com", PASSWORD)


def signup_data(email="Ana@Example.com", password=PASSWORD, **more):
    return {"email": email, "password1": password, "password2": password, **more}


def log_in(client, name="ana@example.com", password=PASSWORD, address="/accounts/login/", **extra):
    return client.post(address, {"username": name, "password": password}, **extra).status_code


def test_sign_up_logs_in_and_any_letter_case_logs_in_again(client):
    assert client.post(reverse("accounts:signup"), signup_data(next="/studies/")).url == "/studies/"
    user = get_user(client)
    assert (user.username, user.email, user.is_staff) == ("ana@example.com", "ana@example.com", False)
    assert client.get(reverse("accounts:logout")).status_code == 405
    client.post(reverse("accounts:logout"))
    assert get_user(client).is_anonymous
    log_in(client, " ANA@example.COM ")
    assert get_user(client) == user


def test_sign_up_never_leads_to_another_site(client):
    assert client.post(reverse("accounts:signup"), signup_data(next="https://other.example/")).url == "/"


@pytest.mark.parametrize(
    ("data", "field"),
    [
        (signup_data("ROOT@example.com"), "email"),
        (signup_data("a" * 140 + "@example.com"), "email"),
        (signup_data(password="12345678"), "password1"),
        (signup_data(password="ana@example.com"), "password1"),
        (signup_data(password2="another thing"), "password2"),
    ],
)
def test_sign_up_refuses_at_the_field_and_keeps_the_address(client, data, field):
    User.objects.create_superuser("root", "Root@example.com", PASSWORD)
    page = client.post(reverse("accounts:signup"), data)
    assert list(page.context["form"].errors) == [field]
    assert data["email"] in page.text
    assert User.objects.count() == 1


def test_of_two_sign_ups_at_once_the_second_is_told():
    first, second = SignupForm(signup_data()), SignupForm(signup_data())
    assert [first.is_valid(), second.is_valid()] == [True, True]
    assert first.save()
    assert (second.save(), list(second.errors)) == (None, ["email"])


def test_sign_up_can_be_switched_off(client, settings):
    assert reverse("accounts:signup") in client.get(reverse("accounts:login")).text
    settings.SIGNUP_OPEN = False
    assert reverse("accounts:signup") not in client.get(reverse("accounts:login")).text
    assert client.post(reverse("accounts:signup"), signup_data()).status_code == 403
    assert not User.objects.exists()


@pytest.mark.parametrize("address", ["/accounts/login/", "/admin/login/"])
@pytest.mark.parametrize("name", ["Ángel", "ANA@example.com"])
def test_an_administrator_logs_in_by_name_or_by_an_address_that_another_account_has(client, ana, address, name):
    administrator = User.objects.create_superuser("Ángel", ana.email, NEW_PASSWORD)
    log_in(client, name, NEW_PASSWORD, address)
    assert get_user(client) == administrator


def test_a_deactivated_user_stays_out(client, ana):
    User.objects.update(is_active=False)
    assert log_in(client) == 200


@pytest.mark.parametrize("address", ["/accounts/login/", "/admin/login/"])
def test_five_failures_pause_that_name_at_that_address(client, settings, ana, address):
    def attempt(name, password, sender="192.0.2.1"):
        return log_in(client, name, password, address, headers={"X-Forwarded-For": sender})

    settings.PROXY_COUNT = 1
    User.objects.update(is_staff=True)
    User.objects.create_superuser("blas", "", PASSWORD)
    spellings = [ana.email[:n].upper() + ana.email[n:] for n in range(5)]
    assert [attempt(name, "wrong") for name in spellings] == [200, 200, 200, 200, 429]
    assert attempt(ana.email, PASSWORD) == 429
    assert attempt(ana.email, PASSWORD, "192.0.2.77, 192.0.2.1") == 429
    assert "wrong" not in AccessAttempt.objects.get().post_data
    assert attempt("blas", PASSWORD) == 302
    assert attempt(ana.email, PASSWORD, "192.0.2.2") == 302
    assert attempt(ana.email, PASSWORD) == 429
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert attempt(ana.email, PASSWORD) == 302


def test_changing_the_password_needs_the_old_one_and_logs_other_devices_out(client, ana):
    phone = type(client)()
    phone.force_login(ana)
    client.force_login(ana)
    assert client.post(reverse("accounts:password_change"), {"old_password": "wrong", **NEW}).status_code == 200
    assert client.post(reverse("accounts:password_change"), {"old_password": PASSWORD, **NEW}).status_code == 302
    assert get_user(client).check_password(NEW_PASSWORD)
    assert get_user(phone).is_anonymous


def test_a_reset_link_is_mailed_once_works_once_and_ends_a_pause(client, settings, ana, mailoutbox):
    settings.EMAIL_HOST = "localhost"  # Tests keep their mail in memory.
    assert [log_in(client, password="wrong") for _ in range(5)][-1] == 429
    for email in ("nobody@example.com", "ANA@example.com", ana.email):
        assert "Revise su correo" in client.post(reverse("accounts:password_reset"), {"email": email}, follow=True).text
    [mail] = mailoutbox
    assert (mail.to, mail.subject) == ([ana.email], "cheq: Establecer una contraseña nueva")
    link = re.search(r"http://testserver(\S+)", mail.body)[1]
    client.post(client.get(link).url, NEW)
    assert log_in(client, password=NEW_PASSWORD) == 302
    assert "ha caducado" in client.get(link, follow=True).text


def test_a_user_added_in_the_admin_gets_a_link_to_the_public_address(client, settings, mailoutbox):
    settings.EMAIL_HOST, settings.PUBLIC_URL = "localhost", "https://cheq.test"
    client.force_login(User.objects.create_superuser("root"))
    client.post(reverse("admin:auth_user_add"), signup_data(username="Blas@example.com", usable_password="true"))
    client.post(reverse("accounts:password_reset"), {"email": "blas@example.com"})
    assert "\nhttps://cheq.test/accounts/reset/" in mailoutbox[0].body


def test_without_a_mail_server_reset_tells_the_administrators_way(client, ana, mailoutbox):
    assert "cheq changepassword" in client.post(reverse("accounts:password_reset"), {"email": ana.email}).text
    assert mailoutbox == []


def test_deleting_an_account_needs_the_password_and_takes_only_its_own_work(client, ana):
    for user in (ana, User.objects.create_user("blas")):
        Firm.objects.create(user=user)
        OwnCollector.objects.create(owner=user, name=user.username, area_m2=2, eta0=0.7, a1=4)
    client.force_login(ana)
    assert client.post(reverse("accounts:delete"), {"password": "wrong"}).status_code == 200
    assert User.objects.count() == 2
    client.post(reverse("accounts:delete"), {"password": PASSWORD})
    assert get_user(client).is_anonymous
    assert {str(model.objects.get()) for model in (User, Firm, OwnCollector)} == {"blas"}


def test_the_last_administrator_cannot_leave(client):
    client.force_login(User.objects.create_superuser("root", "", PASSWORD))
    assert "único administrador" in client.post(reverse("accounts:delete"), {"password": PASSWORD}).text


@pytest.mark.parametrize("name", ["profile", "delete", "password_change"])
def test_a_visitor_is_sent_to_log_in(client, name):
    assert client.get(reverse(f"accounts:{name}")).url.startswith(reverse("accounts:login"))
