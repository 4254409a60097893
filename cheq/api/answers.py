"""What the API answers, apart from results. Other programs are written against these names: add, never rename."""

from datetime import date, datetime
from typing import Annotated, Any, Generic, Literal, TypeVar
from uuid import UUID

from django.db.models import QuerySet
from ninja import Field, Schema

from cheq.documents.exchange import export_document
from cheq.projects.unused import on_storing
from cheq.schema.asking import other_readings

Item = TypeVar("Item")


class FieldProblem(Schema):
    path: str = Field(description="The field's dotted path, a position in the body, or empty.")
    label: str = Field(description="The field's name on the forms.")
    message: str


class Refusal(Schema):
    detail: str
    errors: list[FieldProblem] = Field([], description="Absent when a request is too large or too frequent.")
    revision: int | None = Field(None, description="The present one, in a conflict.")


class Paging(Schema):
    page: Annotated[int, Field(ge=1, le=1_000_000)] = 1
    page_size: Annotated[int, Field(ge=1, le=200)] = 50

    def of(self, records: QuerySet[Any]) -> dict[str, Any]:
        start = (self.page - 1) * self.page_size
        items = list(records[start : start + self.page_size])
        return {"count": records.count(), "page": self.page, "page_size": self.page_size, "items": items}


class Page(Schema, Generic[Item]):
    count: int = Field(description="On all the pages.")
    page: int
    page_size: int
    items: list[Item]


class _Stored(Schema):
    id: UUID
    name: str
    revision: int
    created_at: datetime
    updated_at: datetime


class ProjectSummary(_Stored):
    place: str
    system: str


class StudySummary(_Stored):
    kind: str


class _WithFile(Schema):
    document: dict[str, Any] = Field(description='Its file. Unfinished work is marked `"draft": true`.')

    @staticmethod
    def resolve_document(record: Any) -> dict[str, Any]:
        return export_document(record)


class StoredProject(_WithFile, ProjectSummary):
    pass


class ReceivedProject(StoredProject):
    notices: list[str] = Field(description="What the file holds that is not used, or could be read in two ways.")

    @staticmethod
    def resolve_notices(record: Any) -> list[str]:
        return on_storing(record.data)


class StoredStudy(_WithFile, StudySummary):
    pass


class ReceivedStudy(StoredStudy):
    notices: list[str] = Field(description="What the file holds that could be read in two ways.")

    @staticmethod
    def resolve_notices(record: Any) -> list[str]:
        return other_readings(record.file_format.schema, record.data)


class StudyKind(Schema):
    kind: str
    format: str
    title: str
    description: str
    examples: list[str]


class LaterRevision(Schema):
    revision: int
    issued_at: datetime
    status: str


class PublicReport(Schema):
    code: str
    issued_at: datetime
    program_version: str
    pdf_sha256: str
    summary: dict[str, Any] = Field(description="The verdict (`status`) and the main figures, with no personal data.")
    revision: int = Field(description="Its number among the reports of its project.")
    superseded_by: LaterRevision | None = Field(description="The latest revision, if it is not this one.")


class RecognisedReport(PublicReport):
    file: Literal["identical", "extended"] = Field(
        description="`extended` is the issued report followed by additions, such as a signature, not vouched for."
    )
    issued_bytes: int = Field(description="The issued report is this many bytes from the start of the file.")


class ReportSummary(PublicReport):
    name: str
    project_id: UUID | None = Field(description="Null once the project is deleted.")


class Report(ReportSummary):
    snapshot: dict[str, Any] = Field(description="The frozen project, data, rules and result.")
    changes: list[str] = Field(description="Since the previous revision, in the report's language.")


class Municipality(Schema):
    code: str = Field(description="The INE code, for `site.municipality`.")
    name: str
    province: str = Field(alias="province.name")
    latitude_deg: float = Field(alias="latitude")
    longitude_deg: float = Field(alias="longitude")
    altitude_m: float


class Collector(Schema):
    """As on its data sheet. A beam η0 is converted when it is used, so name the collector by its id."""

    id: str = Field(description="For `collector.catalog`.")
    make: str
    model: str
    kind: str
    reference_area: str
    area_m2: float
    gross_area_m2: float | None
    eta0: float
    eta0_kind: str
    a1: float
    a2: float
    iam50: float | None
    kd: float | None
    test_flow_kg_h_m2: float | None
    certificate: str
    evidence: str
    source: str
    listed: bool


class HeatPump(Schema):
    """One hot water rating to EN 16147."""

    id: str = Field(description="For `backup.catalog`.")
    make: str
    model: str
    variant: str = Field(description="What tells it from another rating of the same model.")
    kind: str = Field(description="`water_heater`, or `other` for a unit that also heats the building.")
    source: str = Field(
        description="Of the test's heat: `outdoor_air`, `indoor_air`, `exhaust_air`, `ground`, `water`, "
        "`ground_or_water` or `unstated`."
    )
    certified_on: date | None
    load_profile: str
    cop_average: float
    cop_warmer: float | None
    cop_colder: float | None
    reference_temp_c: float
    mixed_water_40c_l: float | None = Field(description="From one full tank. It is not the tank's volume.")
    standby_w: float | None
    listed: bool

    @staticmethod
    def resolve_certified_on(row: Any) -> str | None:
        return row.certified_on or None
