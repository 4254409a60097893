import io
import json

import pytest
from django.core.management import call_command

from cheq.problems import InvalidInputError
from tests.documents import house
from tests.reading import pdf_text

pytestmark = pytest.mark.django_db


def run(*arguments):
    output = io.StringIO()
    call_command("calculate", *map(str, arguments), stdout=output)
    return output.getvalue()


@pytest.fixture
def file(tmp_path):
    def write(document, encoding="utf-8"):
        path = tmp_path / "proyecto.json"
        path.write_text(json.dumps(document, ensure_ascii=False), encoding)
        return path

    return write


@pytest.mark.parametrize("name", ["house", "apartments", "hotel-pool"])
def test_the_result_has_the_documented_shape(shared, name):
    result = json.loads(run(shared / "examples" / f"{name}.json", "--json"))
    verdict = result["verdict"]
    assert verdict["complies"] == (verdict["status"] == "complies")
    assert all(check["id"] and check["status"] and check["message"] for check in verdict["checks"])
    assert set(result["climate"]) == {"ghi_kwh_m2_day", "tilted_kwh_m2_day", "t_ambient_c", "t_mains_c"}
    assert {len(values) for values in result["climate"].values()} == {12}
    for method in result["methods"].values():
        assert method["solar_fraction"] == pytest.approx(sum(method["solar_kwh"]) / sum(result["demand"]["gross_kwh"]))
        assert isinstance(method["warnings"], list)
    if name == "hotel-pool":
        assert len(result["pool"]["demand_kwh"]) == len(result["pool"]["solar_kwh"]) == 12
        assert result["pool"]["verdict"]["required_fraction"] == 0.7  # HE4 2019 §3.1.1
    else:
        assert set(result["methods"]) == {"metasol", "fchart", "hourly"}
        assert set(result["methods"]["metasol"]["variables"]) == {"F1", "F2", "F3", *(f"A{n}" for n in range(1, 10))}


def test_demand_of_a_house_in_madrid(file):
    """Four persons at 28 l/day (Anejo F), heated from the mains temperatures of Anejo G."""
    demand = json.loads(run(file(house()), "--json"))["demand"]
    assert demand["litres_day_60c"] == 112
    assert sum(demand["net_kwh"]) == pytest.approx(2232.7, abs=0.05)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_reads_a_file_however_it_was_saved(file, encoding):
    assert run(file(house(name="Cañada"), encoding)).startswith("Cañada · Madrid")


def test_a_failing_project_still_gets_its_report(file, tmp_path, pango):
    assert "NO CUMPLE" in run(file(house(field__shading_loss=0.8)), "--pdf", tmp_path / "out.pdf")
    assert "NO CUMPLE" in pdf_text((tmp_path / "out.pdf").read_bytes())


def test_a_weather_file_replaces_the_climate(file, shared):
    weather = shared / "data/climate/weather/samples/ESP_Madrid.082210_SWEC.epw"
    daily = json.loads(run(file(house()), "--json", "--weather", weather))["climate"]["ghi_kwh_m2_day"]
    days = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
    assert sum(a * b for a, b in zip(daily, days, strict=True)) == pytest.approx(1559, abs=1.5)  # The file's own sum.


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"format": None}, "format"),
        ({"format": "cheq-project/9"}, "format"),
        ({"site__municipality": "99999"}, "site.municipality"),
        ({"demand": {"uses": [{"use": "castle", "persons": 3}]}}, "demand.uses.0.use"),
        ({"backup": {"kind": "heat_pump"}}, "backup.scop_dhw"),
        ({"system": "thermosiphon", "method": "metasol"}, "method"),
        ({"site__weather": {"name": "x", "data": "AAAA"}}, "site.weather"),
    ],
)
def test_bad_input_names_the_field(file, changes, path):
    with pytest.raises(InvalidInputError) as refusal:
        run(file(house(**changes)))
    assert refusal.value.problems[0].path == path
