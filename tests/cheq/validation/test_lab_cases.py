import pytest

from cheq.validation import absorber, air_heater, collector_tests


@pytest.mark.parametrize(("module", "count"), [(absorber, 28), (air_heater, 8), (collector_tests, 8)])
def test_every_case_holds(module, count, request):
    if module is collector_tests:
        request.getfixturevalue("shared")
    cases = list(module.cases())
    assert len(cases) == count
    assert [case for case in cases if not case.ok] == []
