"""The file formats that the program calculates. An app registers its own in its ``formats`` module."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from django.apps import apps
from django.utils.module_loading import module_has_submodule
from django.utils.translation import gettext as _

from cheq.problems import InvalidInputError, Problem
from cheq.schema import Schema, drafts, to_document, validate, with_labels
from cheq.schema.asking import other_readings
from cheq.schema.kinds import Words, printable


@dataclass(frozen=True, kw_only=True)
class FileFormat:
    """``calculate`` turns a schema object into an outcome, or raises ``InvalidInputError``; the rest present it."""

    id: str
    title: Words
    schema: type[Schema]
    calculate: Callable[[Any], Any]
    to_json: Callable[[Any], dict[str, Any]]
    to_text: Callable[[Any], str]
    to_pdf: Callable[[Any, Any], bytes]
    """Takes the outcome and the author's ``Firm``, or ``None``."""
    store: Callable[..., Any] | None = None
    """Creates the record from ``data`` and its ownership. ``None`` for a format that has no pages."""
    with_weather: Callable[[Any, str, bytes], Schema] | None = None
    """Puts a weather file, by its name and content, into a schema object."""
    asks_itself: bool = False
    """Whether its outcome already names the numbers that could be read in two ways."""

    def doubts(self, validated: Schema) -> list[str]:
        return [] if self.asks_itself else other_readings(self.schema, to_document(validated))

    def result_of(self, document: Mapping[str, Any]) -> dict[str, Any]:
        validated = validate(self.schema, document)
        return self.json_with_doubts(validated, self.run(validated))

    def json_with_doubts(self, validated: Schema, outcome: Any) -> dict[str, Any]:
        doubts = self.doubts(validated)
        return self.to_json(outcome) | ({"notices": doubts} if doubts else {})

    def run(self, validated: Schema) -> Any:
        try:
            return self.calculate(validated)
        except InvalidInputError as error:
            raise with_labels(self.schema, error.problems) from None

    def run_document(self, document: Mapping[str, Any]) -> Any:
        return self.run(validate(self.schema, document))

    def run_draft(self, draft: drafts.Draft) -> tuple[Any, tuple[Problem, ...]]:
        """The outcome, or ``None`` and what stands in its way."""
        try:
            return self.run(drafts.complete(self.schema, draft)), ()
        except InvalidInputError as error:
            return None, error.problems


_FORMATS: dict[str, FileFormat] = {}


def register(file_format: FileFormat) -> None:
    _FORMATS[file_format.id] = file_format


def _discover(until: str | None = None) -> None:
    """Load the apps' formats. A project need not wait for the studies' to load."""
    for app in apps.get_app_configs():
        if until not in _FORMATS and module_has_submodule(app.module, "formats"):
            import_module(f"{app.name}.formats")


@cache
def all_formats() -> Mapping[str, FileFormat]:
    _discover()
    return _FORMATS


def format_of(document: Mapping[str, Any]) -> FileFormat:
    """The format that a document declares."""
    declared = next((value for key, value in document.items() if key.strip().lower() == "format"), None)
    wanted = str(declared).strip().lower()
    _discover(until=wanted)
    if found := _FORMATS.get(wanted):
        return found
    words = {"value": printable(str(declared))[:40], "options": ", ".join(sorted(all_formats()))}
    if declared is None:
        raise InvalidInputError(Problem("format", _("The file must say which format it is: %(options)s.") % words))
    raise InvalidInputError(Problem("format", _("“%(value)s” is not one of: %(options)s.") % words))
