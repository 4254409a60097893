import pytest

from cheq.catalog.models import Collector

KEPT = ("baxi-mediterraneo-200", "riello-cso-25-r-plus", "vaillant-aurotherm-vtk-1140-2")


@pytest.fixture
def flats(db):
    """A project file with no field yet, and a catalogue of three collectors."""
    Collector.objects.exclude(pk__in=KEPT).update(listed=False)
    return {
        "format": "cheq-project/1",
        "system": "central",
        "site": {"municipality": "41091"},
        "demand": {"dwellings": [{"count": 12, "bedrooms": 3}]},
        "collector": {"area_m2": 2.3, "eta0": 0.78, "a1": 3.7, "a2": 0.015, "iam50": 0.93},
    }
