"""The comparison of solutions, for a file or a stored project. It stores nothing."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import Field, Router, Schema

from cheq.accounts.ownership import fetch_owned
from cheq.api.openapi import takes
from cheq.api.stored import document_in
from cheq.comparison import calculation
from cheq.comparison.building import Building, draft_of
from cheq.comparison.conditions import Kept
from cheq.comparison.result_json import comparison_json
from cheq.projects.models import Project
from cheq.quotes import remembered
from cheq.reports.formats import PROJECT_FORMAT

router = Router(tags=["comparison"])
_EXAMPLE = {"site": {"municipality": "27028"}, "demand": {"dwellings": [{"count": 1, "bedrooms": 3}]}}


class Costs(Schema):
    investment_eur: float = Field(description="As the owner pays it, with any backup boiler.")
    running_eur_year: float
    co2_kg_year: float | None
    lifetime_eur: float


class ReferenceBoiler(Costs):
    fuel: str
    efficiency: float


class ComparedSolution(Costs):
    kind: str = Field(description=f"One of {', '.join(calculation.SEARCHES)}.")
    name: str
    equipment: list[str]
    status: str = Field(description="`complies` or `not_required`.")
    required_fraction: float
    renewable_fraction: float
    pool_fraction: float | None
    roof_area_m2: float
    quote_eur: float = Field(description="The `total_eur` of its project's quote.")
    savings_eur_year: float | None = Field(description="Null where its quote would not be against `boiler`.")
    payback_years: float | None
    boiler: ReferenceBoiler
    indicative: bool
    notes: list[str]
    cautions: list[str]
    quote_edits: dict[str, Any] = Field(description="They hold its project's quote against the same fuel.")
    project: dict[str, Any]


class KindLeftOut(Schema):
    kind: str
    name: str
    reason: str
    needs: dict[str, float] = Field(description="By the file's key, the least value that you would have to declare.")


class Comparison(Schema):
    solutions: list[ComparedSolution]
    apart: list[KindLeftOut]
    years: int
    notes: list[str]


@router.post("compare", response=Comparison, openapi_extra=takes([PROJECT_FORMAT], _EXAMPLE))
def compare(request: HttpRequest) -> HttpResponse:
    """As `cheq compare --json` gives it, with your firm's prices. The file needs only `site` and `demand`."""
    building = Building(draft_of(document_in(request, PROJECT_FORMAT)))
    return JsonResponse(comparison_json(calculation.compare(building, remembered.firm_prices(request))))


@router.get("projects/{uuid:id}/comparison", response=Comparison)
def compare_project(request: HttpRequest, id: UUID) -> HttpResponse:
    """With the energy prices and the tax of its quote. To choose a solution, PUT its `project`."""
    project = fetch_owned(request, Project, id)
    found = calculation.compare(Building(project.data), remembered.firm_prices(request), Kept(request, project).quote)
    return JsonResponse(comparison_json(found))
