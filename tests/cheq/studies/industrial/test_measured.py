from datetime import time
from io import BytesIO

import pytest
from django.utils import translation
from openpyxl import Workbook

from cheq.files.tables import write_csv
from cheq.problems import InvalidInputError
from cheq.studies.industrial.measured import read_day, sample_file
from cheq.studies.lab import examples, uploads


def table(times, header="hora;irradiancia", values=None):
    rows = (f"{at};{value}" for at, value in zip(times, values or [500] * len(times), strict=True))
    return "\n".join([header, *rows]).encode()


def test_the_sample_reads_alike_in_both_languages():
    spanish = read_day(sample_file())
    with translation.override("en"):
        assert read_day(sample_file()) == spanish
    assert (len(spanish), spanish[22]["hour"], spanish[22]["irradiance_w_m2"]) == (45, 12.5, 900)


@pytest.mark.parametrize("language", ["es", "en"])
def test_one_day_file_serves_the_field_and_the_lab(language):
    with translation.override(language):
        for content in (sample_file(), write_csv(*examples.sample_table("day")[1:])):
            assert read_day(content) == uploads.read_day(content)


@pytest.mark.parametrize(
    "times",
    [
        ("10:30", "12:00", "13:45"),
        ("13:45:00", "12:00:00", "10:30:00"),
        ("10,5", "12", "13,75"),
        ("10:30 AM", "12:00 PM", "1:45 p. m."),
        ("05/01/2025 10:30", "05/01/2025 12:00", "05/01/2025 13:45"),
        ("2025-01-05T10:30:00+01:00", "2025-01-05T12:00:00+01:00", "2025-01-05T13:45:00+01:00"),
        ("10h30", "12h00", "13:45 h"),
    ],
)
def test_times_as_people_write_them(times):
    assert [row["hour"] for row in read_day(table(times))] == [10.5, 12, 13.75]


def test_a_spreadsheets_own_times():
    book, content = Workbook(), BytesIO()
    for row in (("Hora", "G (W/m2)"), (time(10, 30), 400), (time(12), 700.5), (time(13, 45), 500)):
        book.active.append(row)
    book.save(content)
    assert read_day(content.getvalue())[1] == {"hour": 12, "irradiance_w_m2": 700.5}


def test_a_day_may_end_at_the_next_midnight():
    times = [f"2025-01-05 {hour}:00" for hour in range(24)] + ["2025-01-06 00:00"]
    rows = read_day(table(times, values=[500 * (8 < hour < 16) for hour in range(25)]))
    assert [row["hour"] for row in rows] == list(range(25))


def test_a_logger_day_is_stored_by_quarter_hours_with_its_energy():
    minutes = range(1440)
    values = [(900 if m % 2 else 300) if 480 <= m < 960 else 0 for m in minutes]
    rows = read_day(table([f"{m // 60}:{m % 60:02d}" for m in minutes], values=values))
    assert len(rows) == 97
    assert sum(row["irradiance_w_m2"] for row in rows) / 4 == pytest.approx(8 * 600, rel=0.002)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (table(("10.30", "12.00", "13.45")), "horas decimales"),
        (table(("10:00", "mediodía", "14:00")), "Fila 3.*no es una hora"),
        (table(("10:00", "12:00", "25:00")), "no es una hora"),
        (table(("10:00", "12:00", "12:00", "14:00")), "Fila 4.*ya está en la fila 3"),
        (table(("1/1/25 10:00", "2/1/25 12:00", "3/1/25 14:00")), "varias fechas"),
        (table(("1/1/25;10:00", "1/1/25;12:00", "20/7/25;14:00"), header="fecha;hora;G"), "varias fechas"),
        (table(("8:00", "9:00", "15:00")), "Faltan lecturas entre las 09:00 y las 15:00"),
        (table(("10:00", "11:00")), "tres lecturas"),
        (table(("10:00", "12:00", "14:00"), values=("0,5", "0,9", "0,6")), "otra unidad"),
        (table(("10:00", "12:00", "14:00"), header="hora;irradiancia (kJ/m²)"), "W/m²"),
        (table([f"{hour}:00" for hour in range(24)], values=[900] * 24), "más sol"),
    ],
)
def test_a_doubtful_file_is_refused_with_its_cause(content, cause):
    with pytest.raises(InvalidInputError, match=cause):
        read_day(content)


@pytest.mark.parametrize("heading", ["Temperatura del aire exterior (ºC)", "Tª (ºC)", "Temp. ambiente exterior"])
def test_the_air_is_read_under_its_usual_headings(heading):
    rows = [f"15/01/2025;{hour}:00" for hour in (10, 12, 14)]
    assert read_day(table(rows, f"Fecha;Hora;G;{heading}", ["500;-8"] * 3))[0]["ambient_c"] == -8
