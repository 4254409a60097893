import pytest

from cheq.paths import FIXTURES_DIR

pytestmark = pytest.mark.database
DATASET = """
from cheq.catalog.models import Station
print(Station.objects.filter(dataset__name="Copia").count())
"""


def test_a_killed_climate_import_leaves_nothing_and_can_be_repeated(cheq):
    command = ("import_climate", FIXTURES_DIR / "climate" / "pvgis.csv", "--name", "Copia")
    before = cheq.content()
    for table in ("catalog_station", "catalog_change"):  # Halfway, and after the last write.
        cheq.kill_during(*command, after=f'INSERT INTO "{table}"')
        assert cheq.content() == before
    cheq.run(*command)
    assert cheq.python(DATASET) == "52\n"
