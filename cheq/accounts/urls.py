from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.generic import TemplateView

from cheq.accounts import views

app_name = "accounts"
urlpatterns = [
    path("login/", views.Login.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("signup/", views.signup, name="signup"),
    path("profile/", views.profile, name="profile"),
    path("delete/", views.delete_account, name="delete"),
    path("password/", views.ChangePassword.as_view(), name="password_change"),
    path("reset/", views.RequestReset.as_view(), name="password_reset"),
    path("reset/sent/", TemplateView.as_view(template_name="accounts/reset_sent.html"), name="password_reset_sent"),
    path("reset/<uidb64>/<token>/", views.ConfirmReset.as_view(), name="password_reset_confirm"),
]
