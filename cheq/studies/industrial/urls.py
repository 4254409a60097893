from django.urls import path

from cheq.studies.industrial import views

app_name = "industrial"
urlpatterns = [
    path("<uuid:pk>/design/", views.design, name="design"),
    path("sample-day.csv", views.sample_day, name="sample_day"),
]
