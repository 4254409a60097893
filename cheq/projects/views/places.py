"""Suggestions for the municipality field."""

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_GET

from cheq.catalog import lookup
from cheq.schema.kinds import printable


@require_GET
def municipalities(request: HttpRequest) -> JsonResponse:
    found = lookup.search_municipalities(printable(request.GET.get("q", "")))
    return JsonResponse({"options": [str(town) for town in found]})
