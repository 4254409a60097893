import csv
import gzip
import zlib
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from solarcore.climate import sun
from solarcore.climate.readers import read_weather
from solarcore.climate.resource import weather_year
from solarcore.climate.storage import from_bytes, to_bytes
from solarcore.findings import InputError

NOON = 8 + 24 * 100 + 12
"""The index of a midday row of the EPW, after its eight header rows."""
HOURS = pd.date_range("2021-01-01", periods=8760, freq="h")


@pytest.fixture(scope="module")
def epw_rows(site):
    """The synthetic year as an EPW at longitude 0 in UTC+1, so that its clock runs one hour ahead of the sun."""
    year = weather_year(site)
    rows = [["LOCATION", "Town", "-", "ESP", "IWEC", "0", "40.4", "0.0", "1.0", "655"]]
    rows += [["COMMENTS 1", "none"]] * 6 + [["DATA PERIODS", "1", "1", "Data", "Sunday", "1/1", "12/31"]]
    series = np.roll([year.t_ambient_c, 0.9 * year.ghi_w_m2, 0.9 * year.dhi_w_m2], 1, axis=1)
    for time, air, ghi, dhi in zip(HOURS, *series, strict=True):
        stamp = ["2021", str(time.month), str(time.day), str(time.hour + 1), "60", "?"]
        rows.append([*stamp, f"{air:.1f}", *["0"] * 6, f"{ghi:.0f}", "9999", f"{dhi:.0f}", "0"])
    return rows


@pytest.fixture(scope="module")
def year(epw_rows):
    return read_weather(epw_rows)


def changed(rows, index, column, value):
    return [*rows[:index], [*rows[index][:column], value, *rows[index][column + 1 :]], *rows[index + 1 :]]


def mapped(rows, columns, change):
    return rows[:8] + [[change(cell) if i in columns else cell for i, cell in enumerate(row)] for row in rows[8:]]


def refused(rows):
    with pytest.raises(InputError) as error:
        read_weather(rows)
    assert error.value.path == "weather"
    return error.value.notice.code.removeprefix("weather_"), error.value.notice.values.get("row")


def file_rows(shared, name):
    data = (shared / "data/climate/weather" / name).read_bytes()
    return list(csv.reader((gzip.decompress(data) if name.endswith(".gz") else data).decode("latin-1").splitlines()))


def test_an_epw_comes_back_in_solar_time(site, year):
    assert year.ghi_w_m2 == pytest.approx(0.9 * weather_year(site).ghi_w_m2, abs=0.5)
    assert year.t_ambient_c == pytest.approx(weather_year(site).t_ambient_c, abs=0.05)


def test_a_spreadsheets_habits_change_nothing(epw_rows, year):
    rows = [["My weather"], [], *([f" {cell.replace('.', ',')} " for cell in row] + ["", ""] for row in epw_rows), [""]]
    assert read_weather(rows, lambda text: float(text.replace(",", "."))) == year


def test_a_leap_day_and_light_missing_at_night_change_nothing(epw_rows, year):
    march = 8 + 59 * 24
    leap_day = [["2020", "2", "29", *row[3:]] for row in epw_rows[march - 24 : march]]
    assert read_weather(changed(epw_rows[:march] + leap_day + epw_rows[march:], 9, 13, "9999")) == year


@pytest.mark.parametrize(
    ("index", "column", "value", "code"),
    [
        (NOON, 13, "9999", "missing_value"),
        (NOON, 15, "", "missing_value"),
        (NOON, 6, "99.9", "missing_value"),
        (NOON, 13, "12O", "not_a_number"),
        (NOON, 13, "inf", "not_a_number"),
        (NOON, 13, "-50", "impossible_value"),
        (NOON, 15, "2000", "impossible_value"),
        (NOON, 6, "75", "impossible_value"),
        (NOON, 13, "1600", "peak"),
        (NOON, 3, "14", "out_of_order"),
        (NOON - 12, 13, "400", "sun_at_night"),
        (0, 8, "0", "wrong_clock"),
        (0, 7, "-16", "wrong_clock"),
        (0, 6, "140", "bad_position"),
        (0, 8, "99", "bad_position"),
        (7, 2, "4", "not_hourly"),
    ],
)
def test_a_bad_cell_is_refused_with_its_row(epw_rows, index, column, value, code):
    assert refused(changed(epw_rows, index, column, value)) == (code, index + 1)


def test_a_bad_file_is_refused(epw_rows):
    assert refused([]) == refused([["a", "b"], ["1", "2"]]) == ("unknown_format", None)
    assert refused(epw_rows[:8])[0] == "truncated"
    assert refused([*epw_rows[:5000], ["2021", "7"]]) == ("truncated", 5001)
    assert refused([*epw_rows[:-1], epw_rows[-1][:9]]) == ("short_row", 8768)
    assert refused(epw_rows + epw_rows[8:]) == ("too_long", 8769)
    assert refused(epw_rows[:NOON] + epw_rows[NOON + 1 :]) == ("out_of_order", NOON + 1)
    assert refused(changed(epw_rows, 0, 6, "-40.4"))[0] == "sun_at_night"
    assert refused(mapped(epw_rows, (13, 15), lambda cell: str(float(cell) / 1000)))[0] == "implausible_month"
    assert refused(mapped(epw_rows, (13, 15), lambda cell: "0"))[0] == "implausible_month"
    assert refused(mapped(epw_rows, (13,), lambda cell: "1450" if float(cell) > 400 else cell))[0] == "peak"
    assert refused(mapped(epw_rows, (15,), lambda cell: "0"))[0] == "missing_value"


def test_light_with_no_diffuse_part_is_not_taken_for_beam(epw_rows):
    year = read_weather(changed(epw_rows, NOON, 15, "0"))
    assert year.dhi_w_m2[NOON - 9] == year.ghi_w_m2[NOON - 9] > 0


@pytest.mark.parametrize(
    ("name", "source", "ghi_kwh_m2", "air_c"),
    [
        ("sites/28_madrid_swec.epw.gz", "epw", 1559, 14.3),
        ("sites/48_bilbao_tmyx.epw.gz", "epw", 1436, 14.9),
        ("sites/48_bilbao_pvgis.epw.gz", "pvgis_epw", 1288, 12.9),
        ("sites/04_tabernas_pvgis.epw.gz", "pvgis_epw", 1912, 17.2),
        ("samples/tmy_45.000_8.000_2005_2023.csv", "pvgis_csv", 1436, 13.6),
        ("samples/zonaD3.met", "met", 1549, 13.6),
        ("cte_zones/zonaAlfa3c.met.gz", "met", 1968, 20.4),
    ],
)
def test_published_files_give_their_totals(shared, name, source, ghi_kwh_m2, air_c):
    """Totals from the index that comes with the files."""
    year = read_weather(file_rows(shared, name))
    assert year.source == source
    assert year.ghi_w_m2.sum() / 1000 == pytest.approx(ghi_kwh_m2, abs=0.6)
    assert year.t_ambient_c.mean() == pytest.approx(air_c, abs=0.06)
    assert year.ghi_w_m2 @ sun.SOLAR_TIME_H / year.ghi_w_m2.sum() == pytest.approx(12, abs=0.6)
    assert from_bytes(to_bytes(year)) == year


@pytest.mark.parametrize(
    ("name", "first", "column", "shift"),
    [
        ("sites/48_bilbao_tmyx.epw.gz", 8, 14, -1),
        ("sites/48_bilbao_pvgis.epw.gz", 8, 14, -1),
        ("sites/04_tabernas_pvgis.epw.gz", 8, 14, 0),
        ("samples/tmy_45.000_8.000_2005_2023.csv", 18, 4, 0),
    ],
)
def test_timing_closes_with_the_files_own_direct_normal(shared, name, first, column, shift):
    """GHI = DNI cos θz + DHI holds only if the sun is placed at the right time; DNI is a column that is never read."""
    rows = file_rows(shared, name)
    year, dni = read_weather(rows), np.roll([float(row[column]) for row in rows[first : first + 8760]], shift)
    error = (dni * np.cos(np.radians(year.sun_zenith_deg)) + year.dhi_w_m2 - year.ghi_w_m2)[dni > 100]
    assert np.abs(error).mean() < 3


def test_a_met_files_own_sun_is_ours_and_its_cells_may_come_apart(shared):
    rows = [row[0].split() for row in file_rows(shared, "samples/zonaD3.met")]
    year, zenith = read_weather(rows), np.array([float(row[12]) for row in rows[2:]])
    assert year.sun_zenith_deg[zenith < 80] == pytest.approx(zenith[zenith < 80], abs=1.5)
    assert refused([*rows[:99], rows[99][:4] + rows[99][5:], *rows[100:]]) == ("short_row", 100)


def test_pvgis_columns_may_move_and_notes_may_follow(shared):
    rows = file_rows(shared, "samples/tmy_45.000_8.000_2005_2023.csv")
    assert read_weather([*(row[::-1] for row in rows), ["2 notes"] * 10]) == read_weather(rows)


def test_published_files_with_faults_are_refused(shared):
    pvgis = file_rows(shared, "samples/tmy_45.000_8.000_2005_2023.csv")
    assert refused(changed(pvgis, 17, 5, "G(i)")) == ("missing_column", 18)
    assert refused(changed(pvgis, 30, 0, "01/01/2018 12:00")) == ("bad_time", 31)
    assert refused(pvgis[1:])[0] == "bad_position"


def test_stored_years_come_back_equal_and_damaged_ones_are_refused(year):
    data = to_bytes(year)
    assert from_bytes(data) == year
    assert len(data) < 60_000
    too_sunny = to_bytes(replace(year, ghi_w_m2=year.ghi_w_m2 * 3))
    oversized = data[:7] + zlib.compress(bytes(10**6))
    for bad in (b"", data[:-2], data[:6] + b"\x02" + data[7:], data[:99] + b"xx" + data[101:], too_sunny, oversized):
        with pytest.raises(InputError, match="weather_damaged"):
            from_bytes(bad)
