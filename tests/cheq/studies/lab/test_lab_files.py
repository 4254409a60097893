import io
import json
from datetime import datetime, time

import pytest
from django.utils import translation
from openpyxl import Workbook

from cheq.documents.exchange import file_bytes, import_draft
from cheq.files.documents import read_json
from cheq.files.tables import write_csv, write_xlsx
from cheq.problems import InvalidInputError
from cheq.studies.lab import examples
from cheq.studies.lab.formats import ABSORBER_FORMAT, AIR_HEATER_FORMAT, COLLECTOR_TEST_FORMAT
from cheq.studies.lab.measured.schema import MOST_POINTS
from cheq.studies.lab.uploads import read_day, read_points

pytestmark = pytest.mark.django_db
TUBES = {key: value for key, value in examples.new_absorber().items() if key != "corrugation"}
DUCTS = {key: value for key, value in examples.corrugated().items() if key not in ("site", "month", "name")}
HEATER = examples.new_air_heater()


def result(file_format, document):
    return json.loads(file_bytes(file_format.to_json(file_format.run_document(document))))


def refusal(file_format, document):
    with pytest.raises(InvalidInputError) as refused:
        file_format.run_document(document)
    return refused.value.problems[0]


def test_the_shared_air_heater(shared):
    found = result(AIR_HEATER_FORMAT, read_json((shared / "examples" / "air-heater.json").read_bytes()))
    assert found["efficiency"] == pytest.approx(0.745, abs=0.001)  # An independent evaluation of the equations.
    assert found["outlet_c"] == pytest.approx(33 + found["efficiency"] * 950 * 0.7 / 90)
    assert found["plate_c"] == pytest.approx(78.6, abs=0.1)  # Regression value.


@pytest.mark.parametrize(
    ("file_format", "example"),
    [
        (ABSORBER_FORMAT, examples.corrugated),
        (AIR_HEATER_FORMAT, examples.two_air_heaters),
        (COLLECTOR_TEST_FORMAT, examples.simulated_tests),
    ],
)
def test_an_example_gives_the_same_as_a_file_and_as_a_stored_draft(file_format, example):
    stored = import_draft(file_format, example())
    outcome, problems = file_format.run_draft(stored)
    assert problems == ()
    assert file_format.to_json(outcome) == result(file_format, read_json(file_bytes(stored)))
    assert "certificado" in file_format.to_text(outcome)


@pytest.mark.parametrize(
    ("document", "path", "words"),
    [
        ({**DUCTS, "ducts": 20}, "corrugation.top_width_mm", "48,17 mm"),
        ({**DUCTS, "ducts": 200, "width_m": 0.1}, "ducts", "0,5 mm"),
        ({**TUBES, "tube": {"diameter_mm": 10, "wall_mm": 5}}, "tube.wall_mm", "4 mm"),
        ({**TUBES, "ducts": 120}, "tube.diameter_mm", "solaparían"),
        ({**TUBES, "tube": {"diameter_mm": 4, "wall_mm": 1}}, "tube.bond_width_mm", "3,6 mm"),
        (
            {**TUBES, "shape": "tube_in", "plate_thickness_mm": 5, "tube": {"diameter_mm": 4, "wall_mm": 1}},
            "plate_thickness_mm",
            "3,6 mm",
        ),
        ({**TUBES, "flow_kg_s": 5}, "flow_kg_s", "0,6"),
        ({**TUBES, "shape": "corrugated"}, "tube", "shape"),
        ({**TUBES, "compare": [{"catalog": "none"}]}, "compare.0.catalog", "none"),
        ({**TUBES, "month": 2}, "month", "typical_day"),
        ({**TUBES, "run": "uploaded_day"}, "day.readings", "Falta"),
    ],
)
def test_an_impossible_absorber_is_refused_at_its_field(document, path, words):
    problem = refusal(ABSORBER_FORMAT, document)
    assert problem.path == path
    assert words in problem.message


@pytest.mark.parametrize(
    ("change", "path"),
    [
        ({"channel_depth_m": 0.2, "width_m": 0.3}, "channel_depth_m"),
        ({"channel_flow_kg_s": 5}, "channel_flow_kg_s"),
        ({"cover": {"transmittance": 0.98}}, "cover.absorptance"),
        ({"absorber": {"absorptance": 0.9}}, "absorber.emittance"),
        ({"absorber": {"coating": "black", "emittance": 0.1}}, "absorber.emittance"),
        ({"second": {"cover": {"transmittance": 0.98}}}, "second.cover.absorptance"),
        ({"irradiance_w_m2": None}, "irradiance_w_m2"),
        ({"segments": 9}, "segments"),
    ],
)
def test_an_impossible_air_heater_is_refused_at_its_field(change, path):
    assert refusal(AIR_HEATER_FORMAT, HEATER | change).path == path


@pytest.mark.parametrize(
    ("second", "alone"),
    [
        ({"length_m": 2}, {"length_m": 2}),
        ({"absorber": {"coating": "black"}}, {"absorber": {"coating": "black"}}),
        ({"absorber": {"emittance": 0.5}}, {"absorber": {"absorptance": 0.95, "emittance": 0.5}}),
        ({"channel_flow_kg_s": 0}, {"channel_flow_kg_s": 0}),
    ],
)
def test_the_second_design_is_the_first_with_changes(second, alone):
    both = result(AIR_HEATER_FORMAT, HEATER | {"second": second})
    assert both["second"] | {"second": None} == result(AIR_HEATER_FORMAT, HEATER | alone)
    assert both | {"second": None} == result(AIR_HEATER_FORMAT, HEATER)


@pytest.mark.parametrize("change", [{"irradiance_w_m2": 0}, {"channel_flow_kg_s": 0}])
def test_an_idle_heater_has_a_report(change):
    outcome = AIR_HEATER_FORMAT.run_document(HEATER | change)
    assert AIR_HEATER_FORMAT.to_json(outcome)["efficiency"] == 0
    assert "! Sin " in AIR_HEATER_FORMAT.to_text(outcome)


def test_the_collector_on_offer_is_rated_as_in_a_test():
    plain = result(ABSORBER_FORMAT, TUBES)
    sheet = plain["own_collectors"][0]["collector"]
    assert sheet["certified"] is False
    assert {name: sheet[name] for name in ("eta0", "a1", "a2")} == pytest.approx(
        plain["curves"][-1]["on_mean"], abs=1e-3
    )
    flattered = result(ABSORBER_FORMAT, {**TUBES, "wind_m_s": 0, "flow_kg_s": 0.5, "ambient_c": -10})
    assert flattered["own_collectors"][0]["collector"] == sheet


@pytest.mark.parametrize(("change", "words"), [({"adiabatic": True}, "fondo"), ({"tau_alpha": 0.2}, "η0")])
def test_a_curve_that_no_project_may_use_is_not_offered(change, words):
    (offer,) = result(ABSORBER_FORMAT, TUBES | change)["own_collectors"]
    assert offer["collector"] is None
    assert words in offer["refusals"][0]


def test_a_fit_to_a_narrow_test_is_not_offered():
    tested = examples.simulated_tests()["first"]
    (offer,) = result(COLLECTOR_TEST_FORMAT, {"first": tested | {"points": tested["points"][:12]}})["own_collectors"]
    assert offer["collector"] is None
    assert "±5" in offer["refusals"][0]


def test_a_curve_with_no_cold_point_is_not_offered():
    tested = examples.simulated_tests()["first"]
    hot = tested | {"points": tested["points"][12:] * 200}
    (offer,) = result(COLLECTOR_TEST_FORMAT, {"first": hot})["own_collectors"]
    assert offer["collector"] is None
    assert "extrapolación" in offer["refusals"][0]


def test_a_test_against_a_model():
    truth = {"area_m2": 2, "eta0": 0.78, "a1": 3.6, "a2": 0.014}  # What the example was simulated from.
    two, first, second = result(COLLECTOR_TEST_FORMAT, examples.simulated_tests() | {"collector": truth})["differences"]
    assert two["significant"][-1]["mean_difference"] > 0
    assert first["significant"] == []
    assert second["significant"][-1]["mean_difference"] < 0


def test_the_largest_study_can_be_imported_again():
    point = {"irradiance_w_m2": 1001.25, "ambient_c": 21.125, "inlet_c": 61.125, "outlet_c": 68.125}
    tested = {"area_m2": 2, "points": [point | {"flow_kg_s": 0.0412345678}] * MOST_POINTS}
    stored = import_draft(COLLECTOR_TEST_FORMAT, {"first": tested, "second": tested})
    assert read_json(file_bytes(stored)) == stored


@pytest.mark.parametrize("language", ["es", "en"])
@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_the_samples_are_read_back(language, write):
    with translation.override(language):
        points, day = (write(*examples.sample_table(name)[1:]) for name in ("points", "day"))
    assert read_points(points) == (examples.simulated_tests()["first"]["points"], 0)
    assert read_day(day)[25] == {"hour": 12.25, "irradiance_w_m2": 948, "ambient_c": 26.1}


@pytest.mark.parametrize(
    ("heading", "cell", "stored"),
    [
        ("Caudal (kg/h)", "144", {"flow_kg_s": 0.04}),
        ("flow_kg_s", "0,04", {"flow_kg_s": 0.04}),
        ("Caudal [l/min]", "2,5", {"flow_l_h": 150}),
        ("flow_m3_h", "0,15", {"flow_l_h": 150}),
        ("Caudal volumétrico (m³/h)", "0,15", {"flow_l_h": 150}),
    ],
)
def test_the_flows_unit_comes_from_its_heading(heading, cell, stored):
    table = f"G;T ambiente;T entrada;T salida;{heading}\n900;20;40;48,5;{cell}\n-2;15;15;15;0\n"
    point = {"irradiance_w_m2": 900, "ambient_c": 20, "inlet_c": 40, "outlet_c": 48.5}
    assert read_points(table.encode()) == ([point | stored], 1)


@pytest.mark.parametrize("heading", ["Caudal", "Flow (gal/min)", "Caudal (m/s)"])
def test_a_flow_of_unknown_unit_is_refused(heading):
    with pytest.raises(InvalidInputError, match="unidad del caudal"):
        read_points(f"G;aire;entrada;salida;{heading}\n900;20;40;48;2\n".encode())


def test_a_volume_flow_is_weighed_at_the_inlet():
    # Water at 20 °C holds 998.2 kg/m³ and at 80 °C 971.8 (steam tables).
    def eta0(unit, cold, hot):
        rows = [(20, 28, cold), (20.5, 28.4, cold), (21, 28.9, cold), (80, 85, hot), (80.5, 85.4, hot), (79, 84, hot)]
        points = [{"irradiance_w_m2": 900, "ambient_c": 20, "inlet_c": a, "outlet_c": b, unit: c} for a, b, c in rows]
        return result(COLLECTOR_TEST_FORMAT, {"first": {"area_m2": 2, "points": points}})["spline"]["value"]

    assert eta0("flow_l_h", 144, 144) == pytest.approx(eta0("flow_kg_s", 0.04 * 0.9982, 0.04 * 0.9718), rel=0.004)


def day_file(*times):
    return ("hora;irradiancia;ambiente\n" + "".join(f"{one};500;20\n" for one in times)).encode()


@pytest.mark.parametrize(
    ("times", "hours"),
    [
        (("8:30", "14:00:00"), [8.5, 14]),
        (("8,5", "14"), [8.5, 14]),
        (("14h00", "8h30"), [8.5, 14]),
        (("8:30 a. m.", "2:00 PM"), [8.5, 14]),
        (("03/05/2025 08:30", "03/05/2025 14:00"), [8.5, 14]),
        (("2025-05-03T23:00Z", "2025-05-04T00:00Z"), [23, 24]),
    ],
)
def test_times_of_day(times, hours):
    assert [row["hour"] for row in read_day(day_file(*times))] == hours


def test_a_workbooks_own_times():
    for cells in ((time(8, 30), time(14)), (datetime(2025, 5, 3, 8, 30), datetime(2025, 5, 3, 14))):
        book, stored = Workbook(), io.BytesIO()
        for row in (("Hora", "G", "Aire"), *((cell, 500, 20) for cell in cells)):
            book.active.append(row)
        book.save(stored)
        assert [row["hour"] for row in read_day(stored.getvalue())] == [8.5, 14]


@pytest.mark.parametrize(
    ("times", "words"),
    [
        (("9:00", "8:00", "9:00"), "ya está en la fila 2"),
        (("9:00", "25:00"), "no es una hora"),
        (("2025-05-03 09:00", "2025-05-04 10:00"), "varias fechas"),
        (("8.00", "8.30", "9.00"), "horas decimales"),
        (("8.00", "8.20", "8.40", "9.00"), "horas decimales"),
        (("0,35", "0,75"), "fracciones de día"),
        (("9:00",), "entre 2"),
    ],
)
def test_times_that_are_refused(times, words):
    with pytest.raises(InvalidInputError, match=words):
        read_day(day_file(*times))


@pytest.mark.parametrize(("irradiance", "warned"), [(0.95, True), (950, False)])
def test_sun_in_kilowatts_is_warned_of(irradiance, warned):
    point = {
        "run": "point",
        "site": None,
        "month": None,
        "azimuth_deg": None,
        "irradiance_w_m2": irradiance,
        "ambient_c": 25,
    }
    for kind, example in ((AIR_HEATER_FORMAT, examples.two_air_heaters()), (ABSORBER_FORMAT, examples.tube_and_fin())):
        assert ("lab_faint_sun" in str(result(kind, example | point)["warnings"])) == warned
