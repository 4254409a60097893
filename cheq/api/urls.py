from typing import Any

from django.urls import path
from django.views.generic import RedirectView

from cheq.api import errors, tokens
from cheq.api.openapi import Api, Docs
from cheq.api.routes import calculations, catalogue, comparison, projects, quotes, reports, studies

_DESCRIPTION = """Bodies are the program's own files, with the limits and messages of its forms.
Fractions run from 0 to 1, monthly lists from January, and azimuth from south, positive west.
Messages are in Spanish, or in English with `Accept-Language: en`."""

api = Api(
    title="cheq", version="1", description=_DESCRIPTION, urls_namespace="api", auth=tokens.PersonalToken(), docs=Docs()
)
errors.install(api)
for _subject in (calculations, projects, reports, quotes, comparison, studies, catalogue):
    api.add_router("v1/", _subject.router)
_routes: list[Any] = api.urls[0]
for _route in _routes:
    _route.callback = errors.with_json_for_wrong_verb(_route.callback)

app_name = "api"
urlpatterns = [
    path("", RedirectView.as_view(pattern_name="api:openapi-view")),
    path("tokens/", tokens.tokens, name="tokens"),
    path("tokens/<uuid:pk>/revoke/", tokens.revoke, name="revoke"),
    *_routes,
]
