from django.urls import path

from cheq.sizing import views

app_name = "sizing"
urlpatterns = [
    path("projects/<uuid:pk>/sizing/", views.size, name="size"),
    path("projects/<uuid:pk>/sizing/catalogue/", views.catalogue, name="catalogue"),
]
