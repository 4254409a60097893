from importlib import import_module

from django.apps import AppConfig


class SimulationConfig(AppConfig):
    name = "cheq.simulation"

    def ready(self) -> None:
        import_module("cheq.simulation.wording")
