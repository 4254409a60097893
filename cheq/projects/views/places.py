"""Suggestions for the municipality field."""

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_GET

from cheq.catalog.search import suggested_municipalities
from cheq.schema.kinds import printable


@require_GET
def municipalities(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"options": suggested_municipalities(printable(request.GET.get("q", "")))})
