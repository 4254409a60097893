from django.urls import URLPattern

app_name = "comparison"
routes: list[URLPattern] = []
urlpatterns = routes
