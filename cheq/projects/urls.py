from django.urls import path

from cheq.projects.views import places

app_name = "projects"
urlpatterns = [
    path("municipalities/", places.municipalities, name="municipalities"),
]
