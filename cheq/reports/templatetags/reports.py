"""Words for the keys in an issued report's summary."""

from django import template

from cheq.projects.presentation import STATUS_WORDS
from cheq.projects.schema.project import EDITIONS, METHODS, SYSTEMS

register = template.Library()


@register.filter
def in_words(key: str) -> str:
    return str((STATUS_WORDS | EDITIONS | METHODS | SYSTEMS).get(key, key))
