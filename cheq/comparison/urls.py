from django.urls import path

from cheq.comparison import views

app_name = "comparison"
urlpatterns = [path("projects/<uuid:pk>/compare/", views.compare, name="compare")]
