from django.urls import path

from cheq.catalog import views

app_name = "catalog"
urlpatterns = [
    path("heat-pumps/", views.heat_pumps, name="heat_pumps"),
    path("products/", views.products, name="products"),
    path("products/<uuid:pk>/delete/", views.delete_product, name="delete_product"),
]
