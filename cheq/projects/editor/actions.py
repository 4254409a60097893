"""What a step's buttons do to the draft, besides storing what was typed."""

import copy
import re

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from cheq.catalog import lookup
from cheq.documents import editing
from cheq.documents.exchange import uploaded_bytes
from cheq.files.skyline import read_skyline
from cheq.files.unread import unread_columns
from cheq.files.wording import weather_sentences
from cheq.problems import InvalidInputError
from cheq.projects.editor.presentation import usual_place
from cheq.projects.editor.state import parts_of
from cheq.projects.models import Project
from cheq.projects.weather import stored_year, weather_input
from cheq.schema import drafts
from solarcore.systems import PARTS

_REMOVABLE = re.compile(r"pool|pv|backup\.second|field\.skyline|field\.other_planes\.[0-2](\.skyline)?")
_ALSO_REMOVED = {"backup.second": ("backup.share", "works.existing_second"), "pv": ("backup.pv_kwh_year",)}


def pressed(request: HttpRequest, draft: drafts.Draft) -> drafts.Draft:
    draft = copy.deepcopy(draft)
    dropped, use, parts = request.POST.get("drop", ""), request.POST.get("use"), parts_of(draft)
    if dropped == "weather":
        drafts.put(draft, "site.weather", None)
    elif _REMOVABLE.fullmatch(dropped):
        for path in (dropped, *_ALSO_REMOVED.get(dropped, ())):
            if drafts.get(draft, path) is not None:
                drafts.put(draft, path, None)
    if use == "hourly":
        draft["method"] = "hourly"
    if use == "pool" and parts:
        draft["system"] = next(
            name for name, other in PARTS.items() if other.pool != "never" and other.collectors == parts.collectors
        )
    _tidy_planes(draft, keep_places=editing.is_live(request))
    return draft


def _tidy_planes(draft: drafts.Draft, *, keep_places: bool) -> None:
    """A plane left with nothing but blank rows is blank. While its page is open, every row keeps its place."""
    planes = drafts.get(draft, "field.other_planes") or []
    for plane in filter(None, planes):
        for name in ("obstacles", "skyline"):
            rows = plane.pop(name, None) or []
            if any(rows):
                plane[name] = rows if keep_places else list(filter(None, rows))
    if not keep_places:
        planes[:] = filter(None, planes)


def take_files(request: HttpRequest, project: Project) -> bool:
    """Whether every upload was read. What was typed is already saved, so a refused file loses nothing."""
    for field, take in (("weather", _take_weather), ("skyline", _take_skyline)):
        if upload := request.FILES.get(field):
            name = upload.name or ""
            try:
                remarks = take(request, project, name, uploaded_bytes(request, field))
            except InvalidInputError as error:
                for problem in error.problems[:5]:
                    messages.error(request, f"{name}: {problem.message}")
                return False
            for remark in remarks:
                messages.warning(request, remark)
    return True


def _take_weather(request: HttpRequest, project: Project, name: str, content: bytes) -> list[str]:
    weather = weather_input(name, content)
    year = stored_year(weather.data)
    if place := usual_place(project.data):  # A year from somewhere else is refused at once.
        lookup.resolve_site(place.municipality.code, dataset=place.dataset.key, weather=year)
    editing.change(project, lambda draft: drafts.with_value(draft, "site.weather", weather.model_dump()))
    messages.success(request, _("The weather year “%(name)s” is now in use.") % {"name": weather.name})
    return weather_sentences(year)


def _take_skyline(request: HttpRequest, project: Project, name: str, content: bytes) -> list[str]:
    with unread_columns() as remarks:
        points = [{"azimuth_deg": azimuth, "elevation_deg": height} for azimuth, height in read_skyline(content)]
    editing.change(project, lambda draft: drafts.with_value(draft, "field.skyline", points))
    words = {"name": name, "count": len(points)}
    messages.success(request, _("The skyline “%(name)s” is now in use, with %(count)s points.") % words)
    return remarks
