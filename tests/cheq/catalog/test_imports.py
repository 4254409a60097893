import io
from datetime import datetime

import pytest
from django.core.management import call_command
from django.utils import translation

from cheq.catalog import shipped
from cheq.catalog.imports import climate, collectors
from cheq.catalog.imports.climate import climate_rows, plan_climate, read_climate
from cheq.catalog.imports.collectors import collector_rows, plan_collectors, read_collectors
from cheq.catalog.lookup import resolve_site
from cheq.catalog.models import Change, ClimateDataset, Collector, Station
from cheq.catalog.sites import CLIMATE_KEYS
from cheq.files.tables import write_csv, write_xlsx
from cheq.problems import InvalidInputError
from solarcore.units import daily_mean

pytestmark = pytest.mark.django_db
ALAVA = {key: shipped.stations()["cte-pvgis:01"][key] for key in CLIMATE_KEYS}
MONTHS = "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiembre Octubre Noviembre Diciembre".split()  # noqa: SIM905
HEADER = ["province_code", "month", *CLIMATE_KEYS]
SPANISH = ["Irradiación (kWh/m²·día)", "Temperatura ambiente (ºC)", "Agua de red (°C)"]


def rows(place="01", months=range(1, 13)):
    return [[place, month, *values] for month, *values in zip(months, *ALAVA.values(), strict=True)]


def text(lines, delimiter=",", decimal="."):
    cells = (
        [str(cell).replace(".", decimal) if isinstance(cell, float) else str(cell) for cell in line] for line in lines
    )
    return "\r\n".join(map(delimiter.join, cells))


CLEAN = text([HEADER, *rows()])
SPANISH_EXCEL = text(
    [["Datos de clima", "", "", "", ""], [], [" PROVINCIA ", "Mes", *SPANISH], *rows("Álava", MONTHS), ["Fuente: CTE"]],
    ";",
    ",",
)
BY_VARIABLE = [["Provincia", "Variable", *(month[:3] for month in MONTHS), "Año"]]
BY_VARIABLE += [[1, name, *values, 0] for name, values in zip(SPANISH, ALAVA.values(), strict=True)]
SAVED = {
    "clean": CLEAN.encode(),
    "spanish excel": SPANISH_EXCEL.encode("cp1252"),
    "ms-dos": SPANISH_EXCEL.encode("cp850"),
    "unicode text": text([HEADER, *rows(1)], "\t", ",").encode("utf-16"),
    "months as columns": text(BY_VARIABLE, ";", ",").encode("utf-8-sig"),
    "workbook with months as columns": write_xlsx(BY_VARIABLE[0], BY_VARIABLE[1:]),
    "merged cells and a yearly row": write_xlsx(HEADER, [rows("Araba")[0], *rows(None)[1:], [None, "Media", 3, 9, 9]]),
    "one row": text(
        [["provincia", *(f"{name}_{m[:3]}" for name in ("ghi", "t_amb", "t_red") for m in MONTHS)]]  # noqa: RUF005
        + [["Vitoria", *(value for values in ALAVA.values() for value in values)]]
    ).encode(),
    "rows in one cell": write_xlsx([",".join(HEADER)], [[line] for line in CLEAN.splitlines()[1:]]),
    "months with their year, and no heading over the variables": text(
        [["Provincia", "", *(f"{month[:3].lower()}-25" for month in MONTHS)], *(row[:-1] for row in BY_VARIABLE[1:])],
        ";",
        ",",
    ).encode(),
    "dates as headings": write_xlsx(
        ["Provincia", "Variable", *(datetime(2025, month, 1) for month in range(1, 13))],
        [row[:-1] for row in BY_VARIABLE[1:]],
    ),
    "long headings, code with name, and footnotes": text(
        [
            [
                "Provincia",
                "Mes",
                "Irradiación global horizontal media diaria",
                "Temp. media (ºC)",
                "Temperatura del agua de la red",
            ],
            *rows("01 Araba/Álava"),
            ["* Fuente: AEMET"],
            ["Elaboración propia"],
        ],
        ";",
        ",",
    ).encode(),
    "shuffled": text([HEADER, *reversed(rows())]).encode(),
}


@pytest.mark.parametrize("name", SAVED)
def test_files_as_people_save_them(name):
    assert read_climate(SAVED[name]) == {"01": {"altitude_m": None, **ALAVA}}


def problems(reader, content):
    with pytest.raises(InvalidInputError) as caught:
        reader(content.encode())
    return [str(problem) for problem in caught.value.problems]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (text([HEADER, *rows()[:-1]]), "Row 2, column “month”: Araba/Álava has no row for: December."),
        (text([HEADER, *rows(), rows()[0]]), "Row 14: Row 2 already gives"),
        (text([HEADER, *rows("Atlantis")]), "Row 2, column “province_code”: “Atlantis”"),
        (text([HEADER, *[[p, m, 3.6 * h, a, w] for p, m, h, a, w in rows()]]), "looks like MJ"),
        (CLEAN.replace("2.283", "6.1"), "Row 3, column “ghi_kwh_m2_day”: Araba/Álava. February: 6.1"),
        (CLEAN.replace("2.283", ""), "Row 3, column “ghi_kwh_m2_day”: The value is missing."),
        (CLEAN.replace("2.283", "2,283"), "Row 3: It has more cells"),
        (CLEAN.replace("ghi_kwh_m2_day", "GHI (cal/cm²)"), "is in cal/cm²"),
        (CLEAN.replace("province_code", "place"), "province_code"),
        (text([["municipio", *HEADER], *[["Getxo", *row] for row in rows()]]), "does not agree"),
        (text([["municipio", *HEADER[1:]], *rows("Mieres")]), "Mieres (Asturias)"),
    ],
)
def test_each_fault_is_reported_once_by_row_and_column(content, expected):
    (problem,) = problems(read_climate, content)
    assert expected in problem


@pytest.mark.parametrize("language", ["es", "en"])
@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_every_export_imports_back_unchanged(write, language):
    town = text([["ine_code", "altitud", *HEADER[1:]], *[["1002", 300, *row[1:]] for row in rows()]])
    plan_climate(read_climate(town.encode()), name="pvgis").apply("ana", "amurrio.csv")
    Collector.objects.filter(pk="solex-blux").update(make="=1+1", model='\'@x; "y"', source="007", listed=False)
    with translation.override(language):
        stations = write(climate.EXPORT_HEADER, climate_rows(ClimateDataset.objects.get(pk="pvgis")))
        catalogue = write(collectors.EXPORT_HEADER, collector_rows(Collector.objects.all()))
    plans = plan_climate(read_climate(stations), name="pvgis"), plan_collectors(read_collectors(catalogue))
    assert [(plan.changes, plan.unchanged) for plan in plans] == [([], 53), ([], 40)]


SHEET = "Marca;Modelo;Tipo de área;Superficie (m²);Rendimiento óptico;a1;a2\n"
SHEET += "Baxi;Mediterraneo 200;Apertura;1,92;0,75;3,924;0,011\n"


def test_a_collector_is_matched_by_name_and_keeps_what_the_file_leaves_out():
    plan = plan_collectors(read_collectors((SHEET + "Sol;S+;bruta;2;0,7;4;0\n").encode("cp1252")))
    plan.apply("ana", "baxi.csv")
    baxi = Collector.objects.get(pk="baxi-mediterraneo-200")
    assert (baxi.eta0, baxi.a1, baxi.iam50) == (0.75, 3.924, 0.91)
    assert Collector.objects.get(pk="sol-s-plus").reference_area == "gross"
    assert set(Change.objects.values_list("author", "file_name")) == {("ana", "baxi.csv")}


def test_every_fault_of_a_collector_sheet_is_listed():
    found = problems(read_collectors, SHEET + "A;1;bruta;2;78;4;0\nA;2;útil;2;0,7;4;0\n" + SHEET.splitlines()[1])
    assert [problem.split(":")[0] for problem in found] == [
        "Row 3, column “Rendimiento óptico”",
        "Row 4, column “Tipo de área”",
        "Row 5, column “Modelo”",
    ]


def test_the_reference_collectors_import_with_the_suspect_ones_withdrawn(shared):
    records = read_collectors((shared / "data/collectors/collectors_en.csv").read_bytes())
    assert {key for key, values in records.items() if values["listed"]} == set(shipped.collectors())


def run(tmp_path, content, *arguments):
    (tmp_path / "clima.csv").write_bytes(content)
    output = io.StringIO()
    call_command("import_climate", tmp_path / "clima.csv", "--name", "Mía", *arguments, stdout=output)
    return output.getvalue()


def test_the_command_creates_then_updates_a_dataset(tmp_path):
    assert "covers 1 of the 52" in run(tmp_path, CLEAN.encode())
    changed = CLEAN.replace("2.283", "2.5").encode()
    for arguments, february in ((["--dry-run"], 2.283), ([], 2.5)):
        assert "February: 2.283 → 2.5" in run(tmp_path, changed, *arguments)
        assert resolve_site("01059", dataset="Mía").site.climate.ghi_kwh_m2_day[1] == february
    assert resolve_site("01059").site == shipped.shipped_site("01059")


def test_an_import_into_the_default_dataset_keeps_its_other_stations():
    plan_climate(read_climate(CLEAN.encode()), name="cte + pvgis", source="Revised").apply("ana", "clima.csv")
    dataset = ClimateDataset.objects.get(is_default=True)
    assert (dataset.name, dataset.source, dataset.stations.count()) == ("CTE + PVGIS", "Revised", 52)


def test_the_command_imports_nothing_from_a_bad_file(tmp_path):
    with pytest.raises(InvalidInputError, match="Row 14"):
        run(tmp_path, text([HEADER, *rows(), *rows("02")[1:]]).encode())
    assert ClimateDataset.objects.count() == 2


def test_a_failure_halfway_leaves_nothing(monkeypatch):
    plan = plan_climate(read_climate(CLEAN.encode()), name="Mía")
    monkeypatch.setattr(Change.objects, "bulk_create", lambda *args, **kwargs: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        plan.apply("ana", "clima.csv")
    assert not Station.objects.filter(dataset="mia")


def test_a_climate_from_a_weather_file(shared, tmp_path):
    """The reference index gives Madrid's SWEC year 1,559 kWh/m² and 14.3 °C."""
    run(tmp_path, (shared / "data/climate/weather/sites/28_madrid_swec.epw.gz").read_bytes())
    station = Station.objects.get(pk="mia:28")
    assert 365 * daily_mean(station.ghi_kwh_m2_day) == pytest.approx(1559, abs=1)
    assert daily_mean(station.t_ambient_c) == pytest.approx(14.3, abs=0.05)
    assert station.t_mains_c == shipped.stations()["cte-pvgis:28"]["t_mains_c"]
    met = (shared / "data/climate/weather/samples/zonaD3.met").read_bytes()
    with pytest.raises(InvalidInputError, match="Name the province"):
        run(tmp_path, met)
    assert list(read_climate(met, place="Getafe")) == ["28065"]


def test_places_and_altitudes_as_official_tables_write_them():
    table = text([[*HEADER, "Altitud (msnm)"], *([*row, 20] for row in rows("Balears, Illes"))], ";")
    assert read_climate(table.encode())["07"]["altitude_m"] == 20
    with pytest.raises(InvalidInputError, match="28 Sevilla"):
        read_climate(text([HEADER, *rows("28 Sevilla")]).encode())


def test_the_command_names_the_columns_that_it_did_not_read(tmp_path):
    path, output = tmp_path / "sierra.csv", io.StringIO()
    path.write_text(text([[*HEADER, "Observatorio"], *([*row, "Opakua"] for row in rows())]))
    call_command("import_climate", path, name="Sierra", stdout=output)
    assert "not read, because their headings are unknown: Observatorio." in output.getvalue()


def collector_sheet(model, eta0="η0", more=""):
    header = f"Marca;Modelo;Tipo de superficie;Superficie (m²);{eta0};a1;a2;{more}"
    return f"{header}\nGasokol GmbH;{model};Apertura;2;0,70;4,5;0,014;{'0,7' if more else ''}".encode()


@pytest.mark.parametrize("heading", ["Modificador de ángulo a 50°", "Kθ(50°)", "Modificador de ángulo"])
def test_the_modifier_is_read_under_its_usual_headings(heading):
    assert read_collectors(collector_sheet("X1", more=heading))["gasokol-gmbh-x1"]["iam50"] == 0.7


@pytest.mark.parametrize("heading", ["η0 (directa)", "η0,b"])
def test_a_heading_may_say_that_the_efficiency_is_the_beams(heading):
    assert read_collectors(collector_sheet("X1", eta0=heading))["gasokol-gmbh-x1"]["eta0_kind"] == "beam"


@pytest.mark.parametrize(("model", "same"), [("POWERSOL-55", True), ("powerSol 5,5", False), ("powerSol 55+", False)])
def test_a_model_that_differs_by_a_mark_is_another_collector(model, same):
    stored = Collector.objects.get(model="powerSol 55")
    (change,) = plan_collectors(records := read_collectors(collector_sheet(model))).changes
    assert (stored.pk in records, change.action) == (same, "change" if same else "add")


def test_a_short_row_that_begins_like_a_footnote_is_still_data():
    sheet = collector_sheet("X1") + b"\nFuente Solar;F2;Apertura;2;0,70;4,5;0,014\nFuente: ficha; 2025"
    assert list(read_collectors(sheet.replace(b"a2;", b"a2;Certificado"))) == ["gasokol-gmbh-x1", "fuente-solar-f2"]


def test_a_much_kinder_climate_is_named_and_its_station_is_no_longer_the_sources():
    def plan(warmer_k):
        table = text([HEADER, *([*row[:3], row[3] + warmer_k, row[4]] for row in rows())])
        return plan_climate(read_climate(table.encode()), name="cte-pvgis")

    assert [any("warmer" in note and "Araba" in note for note in plan(k).notes) for k in (2, 4)] == [False, True]
    assert not resolve_site("01059").edited
    plan(2).apply("", "")
    assert resolve_site("01059").edited
