import gzip
import re
from pathlib import Path

import pytest

from cheq.files import weather
from cheq.files.limits import MAX_WEATHER_BYTES
from cheq.files.tables import write_xlsx
from cheq.files.weather import is_weather_file, read_weather_file
from cheq.problems import InvalidInputError
from solarcore import climate


def sample(shared, name):
    return (shared / "data/climate/weather/samples" / name).read_text("latin-1")


def spanish(text):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace(",", ";"))


@pytest.mark.parametrize(
    ("name", "saved"),
    [
        ("ESP_Madrid.082210_SWEC.epw", lambda text: spanish(text).replace("\n", "\r\n").encode("utf-16")),
        ("tmy_45.000_8.000_2005_2023.csv", lambda text: gzip.compress(f"Título\n\n{spanish(text)}".encode())),
        ("zonaD3.met", lambda text: spanish(text).encode("utf-8-sig")),
        ("zonaD3.met", lambda text: re.sub(r"[ \t]+", " ", spanish(text)).encode()),
    ],
)
def test_a_file_saved_again_gives_the_same_year(shared, name, saved):
    text = sample(shared, name)
    assert is_weather_file(saved(text))
    assert read_weather_file(saved(text)) == read_weather_file(text.encode("latin-1"))


def test_an_epw_saved_from_a_spreadsheet_or_with_an_open_quotation_mark(case):
    text = gzip.decompress(case("light_on_time.epw.gz")).decode()
    year, lines = read_weather_file(text.encode()), text.splitlines()
    assert read_weather_file(text.replace("DATA P", 'COMMENTS 1,"open\nDATA P').encode()) == year
    assert read_weather_file("\r\n".join(f'"{line}"' for line in lines).encode()) == year
    assert read_weather_file(write_xlsx(lines[:1], [[line] for line in lines[1:]])) == year
    rows = [[*line.split(","), "beyond", 1.5] for line in lines]
    assert read_weather_file(write_xlsx(rows[0], rows[1:])) == year


def test_a_fault_is_placed_by_its_line(shared):
    lines = sample(shared, "zonaD3.met").splitlines()
    with pytest.raises(InvalidInputError, match=r"Row 101: An hour is missing .* hour 2 of 5 January"):
        read_weather_file("\n".join(["", *lines[:99], *lines[100:]]).encode())


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (b"province_code,month\n01,1", "not an hourly weather file"),
        (gzip.compress(b"LOCATION" * 100)[:-10], "damaged"),
        (gzip.compress(b" " * (2 * MAX_WEATHER_BYTES)), "limit of 20 MB"),
    ],
    ids=["table", "cut", "swollen"],
)
def test_other_files_are_refused(content, expected):
    with pytest.raises(InvalidInputError, match=expected):
        read_weather_file(content)


def test_every_refusal_of_the_readers_has_words():
    sources = "".join(path.read_text("utf-8") for path in Path(climate.__file__).parent.glob("*.py"))
    codes = set(re.findall(r'refusal\(\s*"(\w+)"', sources))
    assert len(codes) > 10
    assert codes <= set(weather._MESSAGES)
