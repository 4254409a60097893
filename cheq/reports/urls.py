from django.urls import path

from cheq.reports import verification, views

app_name = "reports"
urlpatterns = [
    path("projects/<uuid:pk>/draft.pdf", views.draft, name="draft"),
    path("projects/<uuid:pk>/issue/", views.issue, name="issue"),
    path("reports/", views.index, name="list"),
    path("reports/<slug:code>/", views.issued, name="issued"),
    path("reports/<slug:code>/report.pdf", views.issued_pdf, name="pdf"),
    path("reports/<slug:code>/data.json", views.issued_data, name="data"),
    path("verify/", verification.lookup, name="lookup"),
    path("verify/<slug:code>/", verification.verify, name="verify"),
]
