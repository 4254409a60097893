import pytest

from cheq.validation import fchart, he4, metasol, photovoltaics


@pytest.mark.parametrize(("module", "count"), [(metasol, 6), (fchart, 13), (he4, 22)])
def test_published_values_are_reproduced(module, count):
    cases = list(module.cases())
    assert len(cases) == count
    assert [case for case in cases if not case.ok] == []


def test_panels_yield_what_pvwatts_says(shared):
    cases = list(photovoltaics.cases())
    assert (len(cases), [case for case in cases if not case.ok]) == (25, [])
