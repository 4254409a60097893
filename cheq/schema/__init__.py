"""One declaration of each input (label, unit, limits, default) for forms, files and the API."""

from cheq.schema.base import FieldError, Schema, to_document, validate, with_labels
from cheq.schema.kinds import When, choice, flag, group, months, number, text

__all__ = [
    "FieldError",
    "Schema",
    "When",
    "choice",
    "flag",
    "group",
    "months",
    "number",
    "text",
    "to_document",
    "validate",
    "with_labels",
]
