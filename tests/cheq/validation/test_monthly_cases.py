import pytest

from cheq.validation import fchart, he4, metasol


@pytest.mark.parametrize(("module", "count"), [(metasol, 6), (fchart, 13), (he4, 15)])
def test_published_values_are_reproduced(module, count):
    cases = list(module.cases())
    assert len(cases) == count
    assert [case for case in cases if not case.ok] == []
