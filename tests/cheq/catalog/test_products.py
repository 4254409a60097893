import pytest
from django.contrib.auth.models import User

from cheq.accounts.visitors import adopt_work
from cheq.catalog.models import OwnProduct
from cheq.catalog.pickers import catalogue_options, copy_own_collector, save_collector
from cheq.catalog.products import copy_product, product_options, save_product
from cheq.catalog.schema import CollectorInput
from cheq.problems import InvalidInputError

pytestmark = pytest.mark.django_db
SHEET = {"name": "<b>Sol 25", "area_m2": 2.4, "eta0": 0.78, "a1": 3.6, "a2": 0.014, "certificate": "NPS-1"}


@pytest.fixture
def visitor(client):
    return client.get("/products/", headers={"Accept-Language": "en"}).wsgi_request


@pytest.mark.parametrize(("more", "label"), [({}, "(own)"), ({"certified": False}, "(own, not certified)")])
def test_a_saved_collector_is_picked_again_as_it_was_typed(visitor, more, label):
    save_collector(visitor, {"collector": SHEET | more})
    value, shown = catalogue_options(visitor, {})["collector.catalog"][1]
    assert shown == f"<b>Sol 25 {label}"
    draft = copy_own_collector(visitor, {"collector": {"catalog": value, "iam50": 0.99, "certified": bool(more)}})
    assert CollectorInput(**draft["collector"]) == CollectorInput(**SHEET | more)


@pytest.mark.parametrize(
    ("change", "path"),
    [
        ({"name": None}, "name"),
        ({"a1": None}, "a1"),
        ({"iam50": {"typed": "9x"}}, "iam50"),
        ({"catalog": "x"}, "catalog"),
    ],
)
def test_an_unfinished_sheet_is_refused_at_its_field(visitor, change, path):
    with pytest.raises(InvalidInputError) as caught:
        save_collector(visitor, {"collector": {key: value for key, value in (SHEET | change).items() if value}})
    assert (caught.value.problems[0].path, OwnProduct.objects.count()) == (f"collector.{path}", 0)


def test_a_sheet_goes_to_any_section_and_replaces_its_namesake(visitor):
    for scop in (3.0, 3.2):
        save_product(visitor, "heat_pump", {"backup": {"name": "A", "scop_dhw": scop}}, "backup", ["scop_dhw"])
    ((value, _label),) = product_options(visitor, "heat_pump")
    draft = {"backup": {"second": {"catalog": value, "share": 0.4}}}
    assert copy_product(visitor, "kit", draft, "backup.second", "backup.second.catalog") == draft
    copied = copy_product(visitor, "heat_pump", draft, "backup.second", "backup.second.catalog")
    assert copied == {"backup": {"second": {"name": "A", "scop_dhw": 3.2, "share": 0.4}}}


def test_products_pass_to_the_account_are_its_alone_and_go_with_it(client, visitor):
    product = save_collector(visitor, {"collector": SHEET})
    save_collector(visitor, {"collector": SHEET | {"name": "Otro"}})
    user = User.objects.create_user("ana")
    adopt_work(visitor, user)
    picked = {"collector": {"catalog": f"product:{product.pk}"}}
    assert copy_own_collector(visitor, picked) == picked
    client.force_login(user, "cheq.accounts.login.EmailBackend")
    assert "&lt;b&gt;Sol 25" in client.get("/products/").text
    assert client.post(f"/products/{product.pk}/delete/").url == "/products/"
    assert [str(left) for left in OwnProduct.objects.all()] == ["Otro"]
    user.delete()
    assert not OwnProduct.objects.exists()
