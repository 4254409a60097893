import contextlib
import io
import zipfile
from datetime import datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cheq.files.tables import Column, read_table, write_csv, write_xlsx
from cheq.problems import InvalidInputError

COLUMNS = [
    Column("name", ("nombre",), kind="text", blank=True),
    Column("flow_l_h", ("caudal",), units=("l/h",)),
    Column("when", ("fecha",), kind="datetime", required=False),
]


def column(content, key="flow_l_h", columns=COLUMNS):
    return [row[key] for row in read_table(content.encode() if isinstance(content, str) else content, columns).rows]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1.500", "0,5"], [1500, 0.5]),
        (["1.500", "0.5"], [1.5, 0.5]),
        (["1,500", "1.234,5"], [1.5, 1234.5]),
        (["1,500", "1,234.5"], [1500, 1234.5]),
        (["1\xa0500,25", "−2", "1,5E-3"], [1500.25, -2, 0.0015]),
    ],
)
def test_the_decimal_mark_is_the_files(cells, expected):
    assert column("nombre;caudal\n" + "\n".join(f"a;{cell}" for cell in cells)) == expected


@pytest.mark.parametrize("others", ["b;20", "b;0,5\nc;0.5"])
def test_what_the_file_does_not_settle_is_refused(others):
    with pytest.raises(InvalidInputError, match=r"Row 2, column “caudal”: “1\.500” could mean 1\.5 or 1500"):
        column(f"nombre;caudal\na;1.500\n{others}")


def test_rows_of_units_and_totals_are_not_data():
    assert column("nombre;caudal\n;l/h\na;1\nb;2\nTotal;3") == [1, 2]
    assert column("nombre;caudal\n-;-\na;1") == [1]
    with pytest.raises(InvalidInputError, match="Row 2, column “caudal”: “m³/h”"):
        column("nombre;caudal\n;m³/h\na;1")


def test_limits_can_leave_one_meaning():
    assert column("x\n1.500", "x", [Column("x", limits=(0, 10))]) == [1.5]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Ensayo\n\nnombre;caudal\n\na;x", "Row 5, column “caudal”: “x” is not a number"),
        ("nombre;caudal (m³/h)\na;1", "is in m³/h, but it must be in l/h"),
        ("nombre;caudal;flow_l_h\na;1;2", "Two columns"),
        ("nombre;otro\na;1", "lacks these columns: flow_l_h"),
        ("a;1\nb;2", "No header"),
        ("nombre;caudal", "no rows"),
        ('nombre;caudal\n"a;1\nb;2', "Row 2: A quotation mark"),
        ("nombre,caudal\na,0,5", "more cells"),
        ("nombre;caudal\na;inf", "not a number"),
        ("nombre;caudal;fecha\na;1;01/02/2024", "day or the month first"),
        ("nombre;caudal;fecha\na;1;30/02/2024", "not a date"),
        ("PK\x03\x04 broken", "Save it as XLSX"),
    ],
)
def test_a_refusal_names_its_place_and_cause(content, expected):
    with pytest.raises(InvalidInputError, match=expected):
        column(content)


@pytest.mark.parametrize(("other", "month"), [("13/02/2024", 2), ("2/13/2024 1:00 PM", 1)])
def test_the_order_of_day_and_month_is_the_files(other, month):
    assert column(f"nombre;caudal;fecha\na;1;01/02/2024 9:30\nb;1;{other}", "when")[0].month == month


@pytest.mark.parametrize("body", ["a;1\n" * 20_001, ";" * 300_001 + "x"], ids=["rows", "cells"])
def test_a_large_table_is_refused_before_it_is_split(monkeypatch, body):
    monkeypatch.delattr("csv.reader")
    with pytest.raises(InvalidInputError, match="more than 20000 rows or 300000 cells"):
        column("nombre;caudal\n" + body)


def test_the_empty_rows_that_a_spreadsheet_leaves_do_not_count():
    assert column("nombre;caudal\na;1\n" + ";\r\n" * 65_000) == [1]


@pytest.mark.parametrize(
    ("part", "element", "count", "cause"),
    [
        ("xl/worksheets/sheet2.xml", b"<row><c><v>1</v></c></row>", 150_000, "about 60000 cells"),
        ("xl/styles.xml", b"<xf/>", 30_000, "about 60000 cells"),
        ("xl/sharedStrings.xml", b"a", 11 * 2**20, "limit of 10 MB"),
    ],
)
def test_a_large_workbook_is_refused_before_it_is_parsed(monkeypatch, part, element, count, cause):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", "")
        archive.writestr(part, element * count)
    monkeypatch.delattr("openpyxl.load_workbook")
    with pytest.raises(InvalidInputError, match=cause):
        column(content.getvalue())


def workbook(*tables):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for rows in tables:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(output)
    return output.getvalue()


def test_workbooks():
    table = [["Nombre", "Caudal"], ["a", 1.5], ["b", "2,5"]]
    assert column(workbook([["Léame"]], table)) == [1.5, 2.5]
    for content, expected in (
        (workbook(table, table), "Several sheets"),
        (workbook([*table, ["c", "=1+1"]]), "“=1\\+1” is not a number"),
        (workbook([*table, ["c", datetime(2024, 5, 1)]]), "into a date"),
    ):
        with pytest.raises(InvalidInputError, match=expected):
            column(content)


def test_text_is_never_written_as_a_formula():
    assert write_csv(["a"], [["=1+1"], [-1.5]], spanish=True).decode("utf-8-sig").split() == ["a", "'=1+1", "-1,5"]
    cell = openpyxl.load_workbook(io.BytesIO(write_xlsx(["a"], [["=1+1"]]))).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


NAMES = st.text("'\"=+-@#;,\t\n 019aeñ€", min_size=1).map(str.strip).filter(bool)
MOMENTS = st.datetimes(datetime(1990, 1, 1), datetime(2090, 1, 1)).map(lambda moment: moment.replace(microsecond=0))
NUMBERS = st.floats(allow_nan=False, allow_infinity=False) | st.integers(1001, 9999).map(lambda n: n / 1000)
WRITERS = [write_xlsx, write_csv, lambda *table: write_csv(*table, spanish=True)]


@given(st.lists(st.tuples(NAMES, NUMBERS, MOMENTS), min_size=1, max_size=4), st.sampled_from(WRITERS))
def test_what_is_written_reads_back_unchanged(rows, write):
    table = read_table(write([one.key for one in COLUMNS], rows), COLUMNS)
    assert [tuple(row.values.values()) for row in table.rows] == rows


@given(st.binary() | st.text('a1.,;"\n\t-/:').map(lambda body: f"name;caudal;fecha\n{body}".encode()))
def test_anything_is_read_or_refused_cleanly(content):
    with contextlib.suppress(InvalidInputError):
        assert all(isinstance(value, float) for value in column(content))
