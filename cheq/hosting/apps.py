from django.apps import AppConfig


class HostingConfig(AppConfig):
    name = "cheq.hosting"

    def ready(self) -> None:
        from cheq.hosting import checks  # noqa: F401
