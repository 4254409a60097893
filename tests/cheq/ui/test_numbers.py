"""Expected values follow the conventions of Spanish and English writing."""

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from cheq.ui.numbers import NumberError, format_input, format_number, format_share, parse_number

LITRES = {"low": 0, "high": 1e6, "thousands": True}
A1 = {"low": 0.1, "high": 25}
METRES = {"low": 1, "high": 10_000}


@pytest.mark.parametrize(
    ("text", "field", "expected"),
    [
        *[(text, {}, 0.78) for text in ("0,78", "0.78", "0'78", ",78", " 0,780 ", "0.780", "7.8e-1")],
        *[(text, LITRES, 1500) for text in ("1.500", "1500", "1 500", "1\xa0500", "1.500,0")],
        *[(text, {}, 1500.5) for text in ("1.500,5", "1,500.5", "1500,5", "1 500,5")],
        ("1.250.000", {}, 1_250_000),
        ("3.918", A1, 3.918),
        ("3,918", A1, 3.918),
        ("1,250", METRES, 1.25),
        ("2.500", {"low": 10, "high": 10_000}, 2500),
        ("−10", {}, -10),
        ("- 7,5", {}, -7.5),
    ],
)
def test_reads_what_spaniards_type(text, field, expected):
    assert parse_number(text, **field) == expected


@pytest.mark.parametrize(("text", "field"), [("1,500", LITRES), ("1.250", METRES), ("1.500", {})])
def test_asks_when_there_are_two_readings(text, field):
    with pytest.raises(NumberError, match=r"1(500|250)"):
        parse_number(text, **field)


def test_english_has_the_marks_the_other_way_round():
    with translation.override("en"):
        assert parse_number("1,500", **LITRES) == 1500
        assert parse_number("0,78") == 0.78
        with pytest.raises(NumberError):
            parse_number("1.500", **LITRES)


@pytest.mark.parametrize(
    "text",
    ["", "-", ".", "abc", "nan", "inf", "1e999", "1,2,3", "1.50.0", "12 5", "1_000", "٣", "2²", "9" * 400, "1.5,00"],
)
def test_refuses_what_is_no_number(text):
    with pytest.raises(NumberError):
        parse_number(text)


@given(st.floats(-1e7, 1e7).map(lambda x: round(x, 3)), st.booleans(), st.sampled_from(["es", "en"]))
def test_a_stored_value_is_read_back_exactly(value, thousands, language):
    with translation.override(language):
        assert parse_number(format_input(value, thousands=thousands), thousands=thousands) == value


def test_writes_spanish_numbers():
    assert format_number(1234567.891, 1) == "1.234.567,9"
    assert format_number(-0.001, 1) == "0,0"
    assert format_number(100, None) == "100"


def test_a_share_that_misses_never_reads_as_the_minimum():
    assert format_share(0.59997) == "59,9\xa0%"
    assert format_share(1 - 1 / 2.5) == "60,0\xa0%"
