"""Suggestions for the heat pump field, and the pages of a user's own products."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods

from cheq.accounts.ownership import fetch_owned, owned
from cheq.catalog import lookup
from cheq.catalog.models import OwnCollector, OwnProduct
from cheq.documents.views import page_of
from cheq.schema.kinds import printable


@require_GET
def heat_pumps(request: HttpRequest) -> JsonResponse:
    found = lookup.search_heat_pumps(printable(request.GET.get("q", "")))
    return JsonResponse({"options": [rating.suggestion for rating in found]})


@never_cache
@require_GET
def products(request: HttpRequest) -> HttpResponse:
    page = page_of(request, owned(request, OwnProduct))
    return render(request, "catalog/products.html", {"page": page, "has_curves": owned(request, OwnCollector).exists()})


@never_cache
@require_http_methods(["GET", "POST"])
def delete_product(request: HttpRequest, pk: UUID) -> HttpResponse:
    product = fetch_owned(request, OwnProduct, pk)
    if request.method == "GET":
        return render(request, "catalog/delete_product.html", {"record": product})
    product.delete()
    messages.success(request, _("“%(name)s” was deleted.") % {"name": product})
    return redirect("catalog:products")
