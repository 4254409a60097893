"""Tables as they are downloaded. The files in cases/ are made up, and their right values came with them."""

import gzip
import json

import pytest

from cheq.catalog import shipped
from cheq.catalog.imports.climate import read_climate
from cheq.catalog.imports.collectors import read_collectors
from cheq.files.unread import unread_columns
from cheq.problems import InvalidInputError
from cheq.studies.lab.uploads import read_day, read_points

MONTHS = range(1, 13)


def madrid_mains():
    return shipped.stations()["cte-pvgis:28"]["t_mains_c"]


@pytest.mark.django_db
class TestClimate:
    @pytest.mark.parametrize(
        ("name", "place", "code", "january", "keeps_mains"),
        [
            ("pvgis_monthly.csv", "Madrid", "28", 2.279, True),
            ("pvgis_monthly.csv", "", "28", 2.279, True),
            ("climate_no_mains.csv", "", "28", 2.28, True),
            ("climate_mj.csv", "", "28", 2.278, False),
            ("siar_monthly.csv", "", "28", 2.278, True),
            ("siar_monthly.csv", "Madrid", "28", 2.278, True),
            ("climate_month_2023-1.csv", "", "28", 2.28, False),
        ],
    )
    def test_each_download(self, case, name, place, code, january, keeps_mains):
        with unread_columns() as remarks:
            station = read_climate(case(name), place=place)[code]
        assert (station["ghi_kwh_m2_day"][0], station["t_ambient_c"][0]) == (january, 6.2)
        assert station["ghi_kwh_m2_day"][6] == 7.9
        assert station["t_mains_c"] == madrid_mains()
        assert any("keeps its own" in remark for remark in remarks) == keeps_mains

    def test_several_years_of_pvgis_json_are_averaged(self):
        days = {2023: 28, 2024: 29}
        months = [
            {"year": year, "month": month, "H(h)_m": daily * (days[year] if month == 2 else 31), "T2m": year - 2010}
            for year, daily in ((2023, 2.0), (2024, 3.0))
            for month in MONTHS
        ]
        document = {"inputs": {"location": {"latitude": 40.3, "longitude": -3.73}}, "outputs": {"monthly": months}}
        with unread_columns() as remarks:
            station = read_climate(json.dumps(document).encode(), place="Getafe")["28065"]
        assert (station["ghi_kwh_m2_day"][:2], station["t_ambient_c"][0]) == ([2.5, 2.5], 13.5)
        assert "several years" in remarks[0]

    @pytest.mark.parametrize(
        "content",
        [
            "provincia;mes;GHI\n;;Wh/m²·día\n" + "\n".join(f"28;{month};2500" for month in MONTHS),
            "provincia;mes;GHI (kWh/m²/mes)\n" + "\n".join(f"28;{month};77,5" for month in MONTHS),
            "provincia;mes;ghi_mj_m2_day;red\n" + "\n".join(f"28;{month}/2023;9;" for month in MONTHS),
            "provincia;dato;" + ";".join(map(str, MONTHS)) + "\n28;Radiación (MJ/m² día)" + ";9" * 12,
            "provincia;" + ";".join(f"ghi {month} (MJ/m²)" for month in MONTHS) + "\n28" + ";9" * 12,
        ],
        ids=["row of units", "totals", "no brackets", "variable", "one row"],
    )
    def test_units_are_converted_in_every_layout(self, content):
        station = read_climate(content.encode())["28"]
        assert (station["ghi_kwh_m2_day"][0], station["t_mains_c"]) == (2.5, madrid_mains())

    def test_refusals(self, case):
        pvgis = case("pvgis_monthly.csv")
        for content, place, cause in (
            (pvgis, "Sevilla", "km from Sevilla"),
            (pvgis.replace(b"H(h)_m", b"H(i_opt)_m"), "Madrid", "no horizontal irradiation"),
            (pvgis[pvgis.index(b"year") :], "", "names no place"),
            (case("climate_mj.csv"), "Toledo", "names its own places"),
            (case("climate_mj.csv").replace(b"MJ/m2", b"cal/cm2"), "", "is in cal/cm2"),
        ):
            with pytest.raises(InvalidInputError, match=cause):
                read_climate(content, place=place)

    def test_the_import_of_a_weather_file_shows_its_notices(self, case):
        with unread_columns() as remarks:
            assert list(read_climate(case("light_27_min_early.epw.gz"))) == ["38"]
        assert "27 minutes ahead" in remarks[0]


@pytest.mark.django_db
class TestCollectors:
    def test_a_percentage_is_converted(self, case):
        content = case("collectors_eta0_percent.csv")
        for saved in (content, content.replace(b" (%)", b"").replace(b"78,1", b"78,1 %")):
            assert read_collectors(saved)["solarejo-p1"]["eta0"] == 0.781

    def test_the_file_must_say_which_area_its_curve_is_on(self, case):
        header, row = case("collectors_aperture_heading.csv").decode().splitlines()
        with pytest.raises(InvalidInputError, match=r"Which area .* “Área de apertura \(m²\)”, “Área total"):
            read_collectors(case("collectors_aperture_heading.csv"))
        for answer, area_m2 in (("apertura", 2.35), ("total", 2.51)):
            values = read_collectors(f"{header};Reference area\n{row};{answer}".encode())["solarejo-p1"]
            assert (values["area_m2"], values["gross_area_m2"]) == (area_m2, 2.51)
        with pytest.raises(InvalidInputError, match=r"Row 2.*no column for this area"):
            read_collectors(f"{header};Reference area\n{row};absorber".encode())


def test_a_mean_day_from_pvgis(case):
    legend = b"\n\nG(i): Global irradiance on a fixed plane (W/m2)\n\nPVGIS (c) European Union, 2001-2025\n"
    with unread_columns() as remarks:
        day = read_day(case("day_pvgis.csv") + legend)
    assert day[2] == {"hour": 12, "irradiance_w_m2": 1010.3, "ambient_c": 30.4}
    assert remarks == ["The times are in UTC and were kept so. The day's results are in that time, not in solar time."]
    profile = [
        {"month": 7, "time": f"{one['hour']:02.0f}:00", "G(i)": one["irradiance_w_m2"], "T2m": one["ambient_c"]}
        for one in day
    ]
    assert read_day(json.dumps({"outputs": {"daily_profile": profile}}).encode()) == day


def test_a_day_from_siar(case):
    with unread_columns() as remarks:
        assert read_day(case("day_siar.csv"))[0] == {"hour": 8.5, "irradiance_w_m2": 410.5, "ambient_c": 22.1}
    assert "on the horizontal" in remarks[0]


def test_a_days_zone_is_named_and_its_empty_rows_are_counted():
    rows = ("01:30+01:00;0;", "01:45+01:00;0;9", "09:00+02:00;0,4;12", "10:00+02:00;;", "11:00+02:00;0,75;15")
    with unread_columns() as remarks:
        day = read_day("\n".join(["hora;G (kW/m²);aire", *rows]).encode())
    assert [(one["hour"], one["irradiance_w_m2"]) for one in day] == [(2.75, 0), (9, 400), (11, 750)]
    assert remarks[0].endswith("missing: 2.")
    assert "UTC+2" in remarks[1]


@pytest.mark.parametrize(("name", "dropped"), [("points_units_row.csv", 0), ("points_night_blank.csv", 1)])
def test_test_points(case, name, dropped):
    point = {"irradiance_w_m2": 1000, "ambient_c": 22, "inlet_c": 22.4, "outlet_c": 31.7, "flow_l_h": 144}
    assert read_points(case(name)) == ([point], dropped)


def test_doubtful_points_are_refused(case):
    units = case("points_units_row.csv")
    for content, cause in (
        (units.replace(b"Caudal", b"Caudal (kg/s)"), "disagree"),
        (units.replace(b"l/h", b"gpm"), "Give the flow's unit"),
        (units.replace("°C".encode(), "°F".encode()), "is in °F"),
        (units.replace(b"31,7", b""), "Row 3, column “T out”: The value is missing"),
        (gzip.decompress(case("light_on_time.epw.gz")), "seems to be a year of hourly weather"),
    ):
        with pytest.raises(InvalidInputError, match=cause):
            read_points(content)
