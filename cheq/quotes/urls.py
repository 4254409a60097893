from django.urls import path

from cheq.quotes import views
from cheq.quotes.exports import EXPORTS

app_name = "quotes"
urlpatterns = [
    path("projects/<uuid:pk>/quote/", views.quote, name="quote"),
    *(path(f"projects/<uuid:pk>/quote.{name}", views.export, {"extension": name}, name=name) for name in EXPORTS),
    path("prices/", views.prices, name="prices"),
    path("prices/<uuid:pk>/forget/", views.forget, name="forget"),
]
