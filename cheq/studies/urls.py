from django.urls import path

from cheq.documents import views as documents
from cheq.studies import views
from cheq.studies.models import Study

app_name = "studies"
urlpatterns = [
    path("", views.index, name="list"),
    path("new/<slug:slug>/", views.create, name="create"),
    path("<uuid:pk>/", views.results, name="results"),
    path("<uuid:pk>/edit/", views.edit, name="edit"),
    path("<uuid:pk>/report.pdf", views.pdf, name="pdf"),
    path("<uuid:pk>/export/", documents.export, {"model": Study}, name="export"),
    path("<uuid:pk>/duplicate/", documents.duplicate, {"model": Study}, name="duplicate"),
    path("<uuid:pk>/delete/", documents.delete, {"model": Study, "then": "studies:list"}, name="delete"),
]
