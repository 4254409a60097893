import contextlib
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cheq.files.documents import read_json
from cheq.files.limits import MAX_DOCUMENT_BYTES, read_path
from cheq.files.text import decode
from cheq.problems import InvalidInputError

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman"]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_usual_encoding(encoding):
    name = "Cádiz, A Coruña y Almería"
    assert read_json(f'{{\r\n"name": "{name}"\r\n}}'.encode(encoding)) == {"name": name}


def test_foreign_names_do_not_make_windows_text_look_like_a_macs():
    assert decode("Benoît Noël".encode("cp1252")) == "Benoît Noël"


def test_windows_text_pasted_into_utf8():
    assert decode("Jaén\n".encode() + "León".encode("cp1252")) == "Jaén\nLeón"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (b'{"a": 1,\n "a": 2}', "Line 2, column 2: “a” is given twice"),
        (b'{"a": NaN}', "Line 1, column 7: “NaN”"),
        (b'{"a": 1e999}', "not a usable number"),
        (b'{"a": ' + b"9" * 5000 + b"}", "not a usable number"),
        (b'{"a": 0,78}', "decimal point"),
        (b'{"a": [1,]}', "comma too many"),
        (b"{'a': 1}", "straight double"),
        (b'{"a": 1 // one\n}', "comments"),
        (b'{"a": "\\u0000"}', "cannot be stored"),
        (b'{"a": "\\ud800"}', "cannot be stored"),
        (b'{"a": {"b": 1', "ends too soon"),
        (b"[" * 100_000, "nested"),
        (b"[]", "one JSON object"),
        (b" \n", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not text"),
        (b" " * (MAX_DOCUMENT_BYTES + 1), "limit of 2 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(content, expected):
    with pytest.raises(InvalidInputError, match=expected):
        read_json(content)


TEXT = st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\x00"))
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | TEXT,
    lambda inner: st.lists(inner) | st.dictionaries(TEXT, inner),
    max_leaves=10,
)


@given(st.dictionaries(TEXT, VALUES, max_size=4), st.booleans())
def test_sound_documents_are_read_as_written(document, escaped):
    assert read_json(json.dumps(document, ensure_ascii=escaped).encode()) == document


@given(st.binary() | st.text('{}[]":,\\ 0e.-aN\n').map(str.encode))
def test_anything_else_is_refused_cleanly(content):
    with contextlib.suppress(InvalidInputError):
        assert isinstance(read_json(content), dict)


def test_a_path_that_cannot_be_read(tmp_path):
    with pytest.raises(InvalidInputError, match="no such file"):
        read_path(tmp_path / "absent")
    with pytest.raises(InvalidInputError, match="cannot be read"):
        read_path(tmp_path)


def test_a_document_of_very_many_values_is_refused_before_it_is_parsed():
    with pytest.raises(InvalidInputError, match="more than 200000 values"):
        read_json(b'{"a": [' + b"0," * 200_000 + b"0]}")
