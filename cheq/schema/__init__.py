"""One declaration of each input (label, unit, limits, default) for forms, files and the API."""

from cheq.schema.asking import Question, questions
from cheq.schema.base import FieldError, Schema, to_document, validate, with_labels
from cheq.schema.kinds import Ask, When, choice, flag, group, months, number, text

__all__ = [
    "Ask",
    "FieldError",
    "Question",
    "Schema",
    "When",
    "choice",
    "flag",
    "group",
    "months",
    "number",
    "questions",
    "text",
    "to_document",
    "validate",
    "with_labels",
]
