from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("cheq.projects.urls")),
    path("", include("cheq.sizing.urls")),
    path("", include("cheq.reports.urls")),
    path("", include("cheq.quotes.urls")),
    path("", include("cheq.comparison.urls")),
    path("", include("cheq.catalog.urls")),
    path("studies/", include("cheq.studies.urls")),
    path("studies/", include("cheq.studies.industrial.urls")),
    path("studies/", include("cheq.studies.lab.urls")),
    path("accounts/", include("cheq.accounts.urls")),
    path("api/", include("cheq.api.urls")),
    path("i18n/", include("django.conf.urls.i18n")),
    path("admin/", admin.site.urls),
]

handler400 = "cheq.hosting.errors.bad_request"
handler404 = "cheq.hosting.errors.not_found"
handler500 = "cheq.hosting.errors.server_error"
