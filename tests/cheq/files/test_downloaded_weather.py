"""Weather as it is downloaded. The files in cases/ are made up, and their right values came with them."""

import csv
import gzip
import io
import json
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from django.core.management import call_command

from cheq.catalog.plausibility import misplaced_weather
from cheq.files.weather import read_weather_file
from cheq.files.wording import weather_notices, weather_sentences
from cheq.problems import InvalidInputError
from solarcore.climate import sun
from solarcore.climate._timing import solar_time_of
from solarcore.climate.site import monthly_means
from solarcore.climate.storage import from_bytes, to_bytes
from solarcore.climate.transposition import plane_year
from solarcore.findings import Notice


def codes(year):
    return [notice.code.removeprefix("weather_") for notice in weather_notices(year)]


def east_kwh_m2(year):
    plane = plane_year(year, 45, -90)
    return (plane.beam_w_m2.sum() + plane.diffuse_w_m2.sum()) / 1000


def zipped(**files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def epw(location, ghi, dhi, air=18):
    days = np.arange("2001-01-01", "2002-01-01", dtype="datetime64[D]").tolist()
    stamps = (f"2001,{day.month},{day.day},{hour}" for day in days for hour in range(1, 25))
    hours = zip(stamps, np.broadcast_to(air, 8760), ghi, dhi, strict=True)
    return "\n".join([location, *(f"{at},0,-,{t},,,,,,,{g:.0f},0,{d:.0f}" for at, t, g, d in hours)]).encode()


@pytest.fixture(scope="module")
def on_time(case):
    return read_weather_file(case("light_on_time.epw.gz"))


@pytest.fixture(scope="module")
def series(case):
    return gzip.decompress(case("pvgis_hourly_series.csv.gz")).decode()


def test_early_light_is_recentred_with_a_notice(case, on_time):
    early = read_weather_file(case("light_27_min_early.epw.gz"))
    assert east_kwh_m2(on_time) == pytest.approx(1746, abs=1)
    assert east_kwh_m2(early) == pytest.approx(1746, rel=0.005)
    assert weather_sentences(on_time) == []
    assert weather_sentences(early) == [
        "The weather file's sunlight came 27 minutes ahead of the sun, and was re-centred on solar noon."
    ]
    stored = from_bytes(to_bytes(early))
    assert (stored, stored.notices) == (early, early.notices)


def test_a_year_stored_out_of_step_is_caught_when_it_is_opened(case, on_time):
    """The stored file is light_27_min_early.epw.gz as commit 37ae33a read and kept it."""
    year = from_bytes(case("light_27_min_early.stored"))
    assert year.notices == (Notice("weather_recentred", {"minutes": -27}),)
    assert east_kwh_m2(year) == pytest.approx(1746, rel=0.005)
    assert to_bytes(on_time).startswith(b"CHEQWY\x01")


def test_notices_that_a_project_file_made_up_are_not_shown(on_time):
    forged = (Notice("weather_clipped", {"other": 1}), Notice("anything"))
    assert weather_sentences(from_bytes(to_bytes(replace(on_time, notices=forged)))) == []


def in_file_order(year):
    """For the made-up Tenerife year, whose clock runs an hour ahead of the sun."""
    solar_time_h = solar_time_of(year.latitude_deg, year.sun_zenith_deg, year.sun_azimuth_deg)
    return np.roll([year.ghi_w_m2, year.dhi_w_m2, solar_time_h], 1, axis=1)


TENERIFE = "LOCATION,Prueba,-,ESP,made up,0,28.45,-16.25,0,30"


@pytest.mark.parametrize(("dimmed_to", "until_h", "expected"), [(0.93, 12, []), (0.3, 10, ["uneven"])])
def test_morning_cloud_or_a_mountain_is_not_a_wrong_clock(on_time, dimmed_to, until_h, expected):
    ghi, dhi, solar_time_h = in_file_order(on_time)
    year = read_weather_file(epw(TENERIFE, np.where(solar_time_h < until_h, ghi * dimmed_to, ghi), dhi))
    assert codes(year) == codes(from_bytes(to_bytes(year))) == expected
    assert (year.sun_azimuth_deg == on_time.sun_azimuth_deg).all()


@pytest.mark.parametrize("late_h", [-0.6, -0.25, 0.25, 0.45])
@pytest.mark.parametrize("erased_at_night", [False, True])
def test_a_wrong_clock_is_found_either_way(on_time, late_h, erased_at_night):
    solar_time_h = in_file_order(on_time)[2]
    ghi = 0.6 * sun.extraterrestrial_w_m2(28.45, solar_time_h - late_h)
    ghi *= sun.extraterrestrial_w_m2(28.45, solar_time_h) > 0 if erased_at_night else 1
    (notice,) = read_weather_file(epw(TENERIFE, ghi, 0.3 * ghi)).notices
    assert (notice.code, notice.values["minutes"]) == ("weather_recentred", pytest.approx(60 * late_h, abs=2))


def test_daylight_saving_time_is_refused(on_time):
    ghi, summer = in_file_order(on_time)[0], (np.arange(8760) // 24 > 84) & (np.arange(8760) // 24 < 301)
    ghi = np.where(summer, np.roll(ghi, 1), ghi)
    with pytest.raises(InvalidInputError, match="daylight saving"):
        read_weather_file(epw(TENERIFE, ghi, 0.3 * ghi))


def test_all_the_codes_climates_are_read_with_their_totals(shared):
    """Totals from the index that comes with the files. Clipping takes 0.35 % at most."""
    folder = shared / "data/climate/weather"
    zones = [row for row in csv.DictReader(io.StringIO((folder / "index.csv").read_text())) if "zones" in row["file"]]
    years = {row["file"]: read_weather_file((folder / row["file"]).read_bytes()) for row in zones}
    assert len(years) == 32
    for row in zones:
        assert years[row["file"]].ghi_w_m2.sum() / 1000 == pytest.approx(float(row["ghi_kwh_m2_year"]), rel=0.004)
    assert sorted(map(codes, years.values())) == 14 * [["clipped", "nominal"]] + 18 * [["nominal"]]
    for zone, total in (("A2c", 1703), ("B2c", 1648), ("C2c", 1499)):
        assert years[f"cte_zones/zona{zone}.met.gz"].ghi_w_m2.sum() / 1000 == pytest.approx(total, abs=1.5)
    assert weather_sentences(years["cte_zones/zonaA2c.met.gz"])[0].startswith("3 hours of the weather file")


@pytest.mark.parametrize(
    ("zone", "location"),
    [
        ("D3", "LOCATION,D3_peninsula,-,ESP,CTE_DB_HE,,40.68,-4.13,1,667.0"),
        ("D3", "LOCATION,Zona,-,ESP,-,,40.68,-4.13,0,667.0"),
        ("E1c", "LOCATION,E1_canarias,-,ESP,CTE_DB_HE,,28.33,-16.37,0,30"),
    ],
)
def test_a_reference_climate_as_epw_is_the_same_climate(shared, zone, location):
    content = (shared / f"data/climate/weather/cte_zones/zona{zone}.met.gz").read_bytes()
    columns = np.loadtxt(io.BytesIO(gzip.decompress(content)), skiprows=2).T
    met = read_weather_file(content)
    year = read_weather_file(epw(location, columns[5] + columns[6], columns[6], columns[3]))
    assert {"recentred", "nominal"} <= set(codes(year))
    far_away = {"D3": ("Girona", 41.98, 2.82), "E1c": ("Arrecife", 28.96, -13.55)}
    assert [bool(misplaced_weather(year, *far_away[name])) for name in far_away] == [zone != name for name in far_away]
    assert east_kwh_m2(year) == pytest.approx(east_kwh_m2(met), rel=0.01)


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("project", "weather", "ghi_kwh_m2", "air_c"),
    [
        ("madrid.json", "zipped_epw.zip", 1758, 18),
        ("madrid.json", "pvgis_tmy.json.gz", 1758, 18),
        ("madrid.json", "pvgis_hourly_series.csv.gz", 1758, 18),
        ("tenerife_east_220.json", "light_27_min_early.epw.gz", 1999, 18),
        ("la_laguna.json", "zonaA2c.met.gz", 1703, 17.1),
    ],
)
def test_a_project_is_calculated_with_each_download(request, case, tmp_path, project, weather, ghi_kwh_m2, air_c):
    if weather.startswith("zona"):
        content = (request.getfixturevalue("shared") / "data/climate/weather/cte_zones" / weather).read_bytes()
    else:
        content = case(weather)
    year = read_weather_file(content)
    assert year.ghi_w_m2.sum() / 1000 == pytest.approx(ghi_kwh_m2, abs=1)
    assert year.t_ambient_c.mean() == pytest.approx(air_c, abs=0.05)
    (tmp_path / project).write_bytes(case(project))
    (tmp_path / weather).write_bytes(content)
    output = io.StringIO()
    call_command("calculate", str(tmp_path / project), "--weather", str(tmp_path / weather), "--json", stdout=output)
    assert "verdict" in json.loads(output.getvalue())


def parts(series):
    header, _titles, body = series.partition("time,Gb(i),Gd(i),Gr(i),H_sun,T2m,WS10m,Int\n")
    return header, [line.split(",") for line in body.split()]


def test_several_years_give_their_mean_and_keep_their_dull_days(series):
    header, rows = parts(series)
    lines = [header + "time,Gb(i),Gd(i),T2m"]
    for year, scale, air in ((2019, 1.0, 16), (2020, 0.8, 18), (2021, 0.6, 23)):
        for index, (time, beam, diffuse, *_others) in enumerate(rows):
            sky = scale * (0.3 if index // 24 % 3 == year % 3 else 1)
            lines.append(f"{year}{time[4:]},{float(beam) * sky:.2f},{float(diffuse) * sky:.2f},{air}")
            if (year, time[4:]) == (2020, "0228:2310"):
                lines += [f"20200229:{hour:02}10,0,0,0" for hour in range(24)]
    year = read_weather_file("\n".join([*lines, "", "T2m: 2-m air temperature", "PVGIS (c) European Union"]).encode())
    assert year.ghi_w_m2.sum() / 1000 == pytest.approx(1758 * 0.8 * 2.3 / 3, rel=0.002)
    assert monthly_means(year).t_ambient_c == pytest.approx([19] * 12)
    june = year.ghi_w_m2.reshape(365, 24).sum(axis=1)[151:181]
    assert june.min() / june.max() == pytest.approx(0.3, abs=0.02)
    assert "years 2019 to 2021" in weather_sentences(year)[0]


def test_a_series_as_json_or_without_its_components(series):
    header, rows = parts(series)
    hours = [{"time": row[0], "Gb(i)": float(row[1]), "Gd(i)": float(row[2]), "T2m": 18} for row in rows]
    inputs = {"location": {"latitude": 40.4, "longitude": -3.7}, "mounting_system": {"fixed": {"slope": {"value": 0}}}}
    document = json.dumps({"inputs": inputs, "outputs": {"hourly": hours}})
    assert read_weather_file(document.encode()) == read_weather_file(series.encode())
    with pytest.raises(InvalidInputError, match="slope of 0°"):
        read_weather_file(document.replace('"fixed"', '"inclined_axis"').encode())
    lines = [f"{row[0]},{int(row[1]) + int(row[2])},18" for row in rows]
    year = read_weather_file("\n".join([header + "time,G(i),T2m", *lines]).encode())
    assert codes(year) == ["single_year", "diffuse_estimated"]
    assert year.ghi_w_m2.sum() / 1000 == pytest.approx(1758, abs=1)


@pytest.mark.parametrize(
    "plane", ["Slope: 35 deg. \nAzimuth: 0", "Slope: 0.5 deg. \nAzimuth: 0", "Slope: 0\nAzimuth: -"]
)
def test_a_tilted_series_is_refused_with_what_to_download(series, plane):
    with pytest.raises(InvalidInputError, match=r"typical meteorological year.*slope of 0°"):
        read_weather_file(series.replace("Slope: 0 deg. \nAzimuth: 0", plane).encode())


def test_what_a_zip_may_hold(case, on_time):
    content = gzip.decompress(case("light_on_time.epw.gz"))
    assert read_weather_file(zipped(**{"a/x.EPW": content, "__MACOSX/a/._x.EPW": "x", "Léeme.txt": "x"})) == on_time
    for data, cause in (
        (zipped(**{"zonaA3.met": "x", "zonaA4.met": "x"}), r"2 files \(zonaA3.met, zonaA4.met\). Unpack"),
        (zipped(**{"x.epw": content})[:-200], "damaged"),
        (zipped(**{"x.epw": bytes(21 * 2**20)}), "limit of 20 MB"),
        (zipped(**{str(name): "" for name in range(1001)}), "more than 1000 parts"),
    ):
        with pytest.raises(InvalidInputError, match=cause):
            read_weather_file(data)


@pytest.mark.parametrize(
    ("name", "kind"),
    [("pvgis_monthly.csv", "PVGIS monthly table"), ("day_pvgis.csv", "PVGIS mean day"), ("madrid.json", "a project")],
)
def test_a_refusal_says_what_the_file_seems_to_be(case, name, kind):
    with pytest.raises(InvalidInputError, match=f"not an hourly weather file.*seems to be.*{kind}"):
        read_weather_file(case(name))
