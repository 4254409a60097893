"""Every refusal has one shape: ``detail`` in words, and ``errors`` with each field and cause."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, ValidationError

from cheq.documents.editing import ConflictError
from cheq.problems import InvalidInputError, Problem


def refusal(status: int, problems: Sequence[Problem], **more: Any) -> JsonResponse:
    errors = [{"path": one.path, "label": one.label, "message": one.message} for one in problems]
    body = {"detail": "\n".join(map(str, problems)), "errors": errors, **more}
    return JsonResponse(body, status=status, json_dumps_params={"ensure_ascii": False})


def _invalid(request: HttpRequest, error: Any) -> JsonResponse:
    return refusal(422, error.problems)


def _parameter_problem(error: dict[str, Any]) -> Problem:
    limits = error.get("ctx", {})
    if error["type"] == "missing":
        message = _("This parameter is needed in the address.")
    elif "ge" in limits:
        message = _("It cannot be less than %(limit)s.") % {"limit": limits["ge"]}
    elif "le" in limits:
        message = _("It cannot be more than %(limit)s.") % {"limit": limits["le"]}
    elif error["type"].startswith("int"):
        message = _("It must be a whole number.")
    else:
        message = _("This value is not valid here.")
    return Problem(str(error["loc"][-1]), message)


def _bad_parameters(request: HttpRequest, error: Any) -> JsonResponse:
    return refusal(422, [_parameter_problem(one) for one in error.errors])


def _unknown_token(request: HttpRequest, error: Any) -> JsonResponse:
    message = _("Send a valid token in the header “Authorization: Bearer …”. Tokens are made in My account.")
    response = refusal(401, [Problem("", message)])
    response["WWW-Authenticate"] = "Bearer"
    return response


def _not_found(request: HttpRequest, error: Any) -> JsonResponse:
    return refusal(404, [Problem("", _("It does not exist, or it is not yours."))])


def _conflict(request: HttpRequest, error: Any) -> JsonResponse:
    message = _("Nothing was done: it has changed since you read it, and is now at revision %(revision)s.")
    latest = error.record.revision
    return refusal(409, [Problem("revision", message % {"revision": latest})], revision=latest)


def with_json_for_wrong_verb(view: Callable[..., Any]) -> Callable[..., Any]:
    """django-ninja refuses a verb in plain text, and has no handler for it."""

    @wraps(view)
    def wrapped(request: HttpRequest, **kwargs: Any) -> Any:
        response = view(request, **kwargs)
        if response.status_code != 405:
            return response
        refused = refusal(
            405, [Problem("", _("This address takes only: %(methods)s.") % {"methods": response["Allow"]})]
        )
        refused["Allow"] = response["Allow"]
        return refused

    return wrapped


def install(api: NinjaAPI) -> None:
    api.add_exception_handler(InvalidInputError, _invalid)
    api.add_exception_handler(ValidationError, _bad_parameters)
    api.add_exception_handler(AuthenticationError, _unknown_token)
    api.add_exception_handler(Http404, _not_found)
    api.add_exception_handler(ConflictError, _conflict)
