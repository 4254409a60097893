"""Municipalities, collectors and heat pumps."""

from typing import Any

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Query, Router

from cheq.api import answers
from cheq.catalog import search
from cheq.catalog.heat_pumps import ranked_heat_pumps
from cheq.catalog.models import Collector, HeatPump, Municipality
from cheq.files.text import folded
from cheq.schema.kinds import printable

router = Router(tags=["catalogue"])


@router.get("municipalities", response=answers.Page[answers.Municipality])
def list_municipalities(request: HttpRequest, paging: Query[answers.Paging], q: str = "") -> Any:
    """All of them by code or, with `q` (part of a name or of a code), the best matches first."""
    if text := printable(q):
        return paging.of(search.ranked_municipalities(text))
    return paging.of(Municipality.objects.select_related("province").order_by("pk"))


@router.get("municipalities/{slug:code}", response=answers.Municipality)
def read_municipality(request: HttpRequest, code: str) -> Any:
    if found := search.find_municipality(code):
        return found
    raise Http404


@router.get("collectors", response=answers.Page[answers.Collector])
def list_collectors(request: HttpRequest, paging: Query[answers.Paging], q: str = "") -> Any:
    """The collectors on offer. `q` looks in the make and model."""
    found = Collector.objects.filter(listed=True).order_by("make", "model", "pk")
    if words := [folded(word) for word in printable(q)[:200].split()]:
        names = ((pk, folded(make + model)) for pk, make, model in found.values_list("pk", "make", "model"))
        found = found.filter(pk__in=[pk for pk, name in names if all(word in name for word in words)])
    return paging.of(found)


@router.get("collectors/{slug:id}", response=answers.Collector)
def read_collector(request: HttpRequest, id: str) -> Any:
    """Also one that has been withdrawn from the list."""
    return get_object_or_404(Collector, pk=id.lower())


@router.get("heat-pumps", response=answers.Page[answers.HeatPump])
def list_heat_pumps(request: HttpRequest, paging: Query[answers.Paging], q: str = "") -> Any:
    """The heat pumps on offer. `q` looks in the make and model."""
    found = ranked_heat_pumps(text) if (text := printable(q)) else HeatPump.objects.all()
    return paging.of(found.filter(listed=True))


@router.get("heat-pumps/{slug:id}", response=answers.HeatPump)
def read_heat_pump(request: HttpRequest, id: str) -> Any:
    """Also one that has been withdrawn from the list."""
    return get_object_or_404(HeatPump, pk=id.lower())
