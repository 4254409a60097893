from cheq.validation import fields


def test_the_papers_tables_are_reproduced():
    cases = list(fields.cases())
    assert [case for case in cases if not case.ok] == []
    kinds = ("°C after", "collectors in series", "lines in parallel", "surplus")
    assert [sum(kind in case.case for case in cases) for kind in kinds] == [33, 27, 14, 6]
