from django.urls import path, re_path

from cheq.studies.lab import views

app_name = "lab"
urlpatterns = [
    re_path(r"^samples/(?P<name>day|points)\.(?P<extension>csv|xlsx)$", views.sample, name="sample"),
    path("<uuid:pk>/uploads/<slug:name>/remove/", views.remove_upload, name="remove_upload"),
    path("<uuid:pk>/collectors/<int:number>/", views.keep_collector, name="keep_collector"),
    path("collectors/", views.collectors, name="collectors"),
    path("collectors/<uuid:pk>/project/", views.start_project, name="start_project"),
    path("collectors/<uuid:pk>/delete/", views.delete_collector, name="delete_collector"),
]
