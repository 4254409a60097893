"""What every template may say about accounts."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest


def accounts(request: HttpRequest) -> dict[str, Any]:
    return {"signup_open": settings.SIGNUP_OPEN, "visitor_days": settings.VISITOR_DAYS}
