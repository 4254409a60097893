"""Project files as people write them."""

import pytest

from cheq.problems import InvalidInputError
from cheq.schema import to_document
from tests.documents import house, project_file

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("changes", "path", "cause"),
    [
        ({"collector__eta0": 78}, "collector.eta0", "escriba 0,78"),
        ({"field__shading_loss": 5}, "field.shading_loss", "escriba 0,05"),
        ({"field__azimut_deg": 90}, "field.azimut_deg", "azimuth_deg"),
        ({"field__collectors": 2.5}, "field.collectors", "entero"),
        ({"field__collectors": True}, "field.collectors", "número"),
        ({"field__collectors": 10**400}, "field.collectors", "entre 1 y"),
        ({"field__collectors": None}, "field.collectors", "Falta"),
        ({"field__tilt_deg": float("nan")}, "field.tilt_deg", "número"),
        ({"field": [1]}, "field", "grupo"),
        ({"storage__volume_l": 1.5}, "storage.volume_l", "entre 10 y"),
        ({"storage__volume_l": "1,500"}, "storage.volume_l", "1500"),
        ({"system": "solar"}, "system", "coil_tank"),
        ({"backup__kind": "on_site_renewable"}, "backup.kind", "natural_gas"),
        ({"demand__occupancy": [1] * 11}, "demand.occupancy", "doce"),
        ({"demand__occupancy": [1] * 11 + [80]}, "demand.occupancy", "Diciembre"),
        ({"demand__dwellings": {"count": 1}}, "demand.dwellings", "lista"),
        ({"site": None}, "site.municipality", "Falta"),
        ({"site__municipality": "Sada"}, "site.municipality", "Navarra"),
        ({"collector__catalog": "baxi-mediterraneo-200"}, "collector.area_m2", "no ambos"),
        ({"collector__a2": None}, "collector.a2", "Falta"),
        ({"name": {"a": 1}}, "name", "texto"),
        ({"NAME": "otra"}, "name", "dos veces"),
    ],
)
def test_names_the_field_and_the_cause(changes, path, cause):
    with pytest.raises(InvalidInputError) as refusal:
        project_file(house(**changes))
    [problem] = refusal.value.problems
    assert problem.path == path
    assert cause in problem.message


def test_forgives_case_spaces_quoted_numbers_and_a_lost_zero():
    untidy = house(site__municipality=8019, system=" Coil_Tank ", storage__volume_l="1.500", collector__eta0="0,78")
    untidy[" Field"] = untidy.pop("field")
    untidy["backup"] = None
    assert project_file(untidy) == project_file(house(site__municipality="08019", storage__volume_l=1500))


def test_an_exported_file_reads_back_the_same():
    project = project_file(
        house(demand__occupancy=[0, None, *[1] * 10], backup__tank_volume_l=0, collector__certified=False)
    )
    assert project_file(to_document(project)) == project
