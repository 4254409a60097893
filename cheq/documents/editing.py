"""Saving forms into a stored draft, so that two open pages never silently overwrite each other.

A form carries the revision that it was drawn from, a token of its own and a count of the saves that it has sent. The
token lets a page's own quick saves follow each other without waiting; the count drops one that arrives late.
"""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from django.conf import settings
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils import translation

from cheq.documents.models import Document
from cheq.problems import Problem
from cheq.schema import Schema, drafts
from cheq.schema.base import slots_along
from cheq.schema.forms import field_errors, field_questions
from cheq.schema.kinds import Choice

Stored = TypeVar("Stored", bound=Document)
Edit = Callable[[drafts.Draft], drafts.Draft]


class ConflictError(Exception):
    """The record changed after the sender read it. ``wanted`` is what the sender's edit would have made of it."""

    def __init__(self, record: Document, wanted: drafts.Draft) -> None:
        super().__init__(f"revision {record.revision} is newer")
        self.record, self.wanted = record, wanted


def change(record: Stored, edit: Edit, *, revision: int | None = None, editor: str = "", sequence: int = 0) -> Stored:
    """Apply ``edit`` to the latest draft, all or nothing. With ``revision``, only if nobody else changed it since.

    ``edit`` runs with no lock held, so a slow one delays nobody. It runs again if the draft has changed meanwhile.
    """
    draft = record.data
    while True:
        wanted = edit(draft)
        with transaction.atomic():
            latest = type(record)._default_manager.select_for_update().filter(pk=record.pk).first()
            if latest is None:
                raise Http404
            if latest.data == draft:
                return _store(latest, wanted, revision, editor, sequence)
        draft = latest.data


def _store(latest: Stored, wanted: drafts.Draft, revision: int | None, editor: str, sequence: int) -> Stored:
    own_turn = bool(editor) and editor == latest.editor
    if own_turn and sequence < latest.editor_sequence:
        return latest
    if wanted != latest.data:
        if revision not in (None, latest.revision) and not own_turn:
            raise ConflictError(latest, wanted)
        latest.data, latest.revision = wanted, latest.revision + 1
    elif not own_turn and revision != latest.revision:
        return latest
    latest.editor, latest.editor_sequence = editor, sequence
    latest.save()
    return latest


def is_live(request: HttpRequest) -> bool:
    """Whether the form's script sent this as the user typed, and wants JSON back."""
    return request.headers.get("X-Live") == "1"


def _count(text: Any) -> int:
    return int(text) if isinstance(text, str) and text.isascii() and text.isdigit() and len(text) < 10 else 0


def with_typed(request: HttpRequest, record: Document, draft: drafts.Draft, posted: Mapping[str, Any]) -> drafts.Draft:
    """Numbers are read in the language that the form was drawn in, which another tab may since have changed."""
    with translation.override(_form_language(request)):
        return drafts.apply(record.file_format.schema, draft, posted)


def _form_language(request: HttpRequest) -> str:
    drawn_in = request.POST.get("_language", "")
    return drawn_in if drawn_in in dict(settings.LANGUAGES) else translation.get_language() or settings.LANGUAGE_CODE


def save_form(
    request: HttpRequest, record: Stored, posted: Mapping[str, Any] | None = None, then: Edit = dict
) -> Stored:
    """Store a posted form. ``posted`` replaces the request's inputs, and ``then`` edits the draft further."""
    schema = record.file_format.schema

    def edit(draft: drafts.Draft) -> drafts.Draft:
        draft = with_typed(request, record, draft, request.POST if posted is None else posted)
        row = request.POST.get("remove", "")
        if drafts.get(draft, row) and row.rpartition(".")[2].isdigit():
            drafts.put(draft, row, None)
        return then(draft if is_live(request) else drafts.without_blank_rows(schema, draft))

    token, sequence = request.POST.get("_editor", ""), _count(request.POST.get("_sequence"))
    token = token[:32] if token.isascii() and token.isalnum() else ""
    return change(record, edit, revision=_count(request.POST.get("_revision")), editor=token, sequence=sequence)


def form_state(record: Document) -> dict[str, Any]:
    """The context of ``documents/state.html``."""
    return {
        "revision": str(record.revision),
        "editor": secrets.token_hex(16),
        "form_language": translation.get_language(),
    }


def live_response(record: Document, problems: tuple[Problem, ...], **more: Any) -> JsonResponse:
    """``more`` may hold ``regions`` (HTML by element id) and ``placeholders`` (text by input name)."""
    asked = field_questions(record.file_format.schema, record.data)
    return JsonResponse({"revision": record.revision, "errors": field_errors(problems), "questions": asked, **more})


@dataclass(frozen=True)
class Difference:
    label: str
    saved: str
    yours: str


def _in_words(schema: type[Schema], draft: drafts.Draft, path: str) -> str:
    kind, text = drafts.leaf(schema, path), drafts.shown(schema, draft, path)
    return str(kind.options.get(text, text)) if isinstance(kind, Choice) else text


def conflict_response(request: HttpRequest, conflict: ConflictError) -> HttpResponse:
    """Shows both versions and lets the user choose. What was typed travels in the page."""
    if is_live(request):
        return JsonResponse({"conflict": True}, status=409)
    schema, saved, wanted = conflict.record.file_format.schema, conflict.record.data, conflict.wanted
    differences = []
    for path in dict.fromkeys([*drafts.inputs(schema, wanted), *drafts.inputs(schema, saved)]):
        if drafts.get(saved, path) != drafts.get(wanted, path):
            label = " · ".join(str(slot.kind.label) for slot in slots_along(schema, path)[-2:])
            label += "".join(f" ({int(step) + 1})" for step in path.split(".") if step.isdigit())
            differences.append(Difference(label, _in_words(schema, saved, path), _in_words(schema, wanted, path)))
    context = {
        "record": conflict.record,
        "differences": differences,
        "posted": [(k, v) for k, v in request.POST.items() if not k.startswith(("_", "csrf"))],
        "lost_upload": bool(request.FILES),
        **form_state(conflict.record),
        "form_language": _form_language(request),
    }
    return render(request, "documents/conflict.html", context, status=409)
