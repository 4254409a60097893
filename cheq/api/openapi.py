"""The OpenAPI document. Bodies are read as files are, not by django-ninja, so their schemas are added here."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase
from pydantic.json_schema import GenerateJsonSchema

from cheq.api.answers import Refusal
from cheq.documents.formats import FileFormat, all_formats
from cheq.schema.base import slots
from cheq.schema.kinds import Choice, Months

_SCHEMAS = "#/components/schemas/"
PDF = {"application/pdf": {"schema": {"type": "string", "format": "binary"}}}
GIVES_PDF = {"responses": {200: {"description": "A PDF/A-3b.", "content": PDF}}}


def takes(formats: Iterable[FileFormat], example: dict[str, Any] | None = None) -> dict[str, Any]:
    """The part of an operation that says that its body is a file in one of these formats."""
    schemas = [{"$ref": _SCHEMAS + one.schema.__name__} for one in formats]
    content: dict[str, Any] = {"schema": schemas[0] if len(schemas) == 1 else {"anyOf": schemas}}
    if example:
        content["example"] = example
    return {"requestBody": {"required": True, "content": {"application/json": content}}}


class _WithKinds(GenerateJsonSchema):
    """Adds what a field's kind knows and its Python type does not."""

    def model_schema(self, schema: Any) -> dict[str, Any]:
        described = super().model_schema(schema)
        for name, slot in slots(schema["cls"]).items():
            field, kind = described["properties"][name], slot.kind
            if kind.help:
                field["description"] = " · ".join(filter(None, [field.get("description"), str(kind.help)]))
            if isinstance(kind, Months):
                field.update(minItems=12, maxItems=12)
            elif isinstance(kind, Choice) and isinstance(kind.options, dict) and field.get("type") == "string":
                field["enum"] = list(kind.options)
        return described


def _file_schemas() -> dict[str, Any]:
    """Parts are named after their format, since two formats may each have their own ``CollectorInput``."""
    schemas: dict[str, Any] = {}
    for file_format in all_formats().values():
        name = file_format.schema.__name__
        whole = file_format.schema.model_json_schema(
            ref_template=f"{_SCHEMAS}{name}.{{model}}", schema_generator=_WithKinds
        )
        schemas |= {f"{name}.{part}": schema for part, schema in whole.pop("$defs", {}).items()}
        schemas[name] = whole | {"title": file_format.id}
    return schemas


class Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Any) -> str:
        return operation.view_func.__name__

    def get_openapi_schema(self, **options: Any) -> Any:
        document = super().get_openapi_schema(**options)
        refusal = Refusal.model_json_schema(ref_template=_SCHEMAS + "{model}")
        document["components"]["schemas"] |= {**refusal.pop("$defs"), "Refusal": refusal, **_file_schemas()}
        refused = {
            "description": "Refused.",
            "content": {"application/json": {"schema": {"$ref": _SCHEMAS + "Refusal"}}},
        }
        for operations in document["paths"].values():
            for operation in operations.values():
                operation["responses"]["4XX"] = refused
        return document


class Docs(DocsBase):
    """Swagger UI, from the copy that django-ninja ships."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: Any) -> HttpResponse:
        return render(request, "api/docs.html", {"schema_url": self.get_openapi_url(api, kwargs)})
