from django.urls import path
from django.utils.translation import gettext_lazy as _

from cheq.documents import views as documents
from cheq.projects.editor import views as editor
from cheq.projects.models import Project
from cheq.projects.views import library, places, results

_DELETION = {"model": Project, "then": "projects:list", "note": _("Reports already issued are kept.")}

app_name = "projects"
urlpatterns = [
    path("", library.home, name="home"),
    path("guide/", library.guide, name="guide"),
    path("municipalities/", places.municipalities, name="municipalities"),
    path("projects/", library.index, name="list"),
    path("projects/new/", library.create, name="create"),
    path("projects/import/", library.import_file, name="import"),
    path("projects/<uuid:pk>/", results.open_project, name="open"),
    path("projects/<uuid:pk>/results/", results.results, name="results"),
    path("projects/<uuid:pk>/edit/<slug:step>/", editor.edit_step, name="step"),
    path("projects/<uuid:pk>/export/", documents.export, {"model": Project}, name="export"),
    path("projects/<uuid:pk>/duplicate/", documents.duplicate, {"model": Project}, name="duplicate"),
    path("projects/<uuid:pk>/delete/", documents.delete, _DELETION, name="delete"),
]
