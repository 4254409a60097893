"""How a revision words a changed input."""

from cheq.reports.presentation.changes import _inputs
from tests.reading import plain


def test_a_month_is_named_and_a_blank_reads_well():
    closed = {"demand": {"occupancy": [None] * 11 + [0]}}
    [stated], [removed] = _inputs({}, closed), _inputs(closed, {})
    assert plain(stated).lower().endswith("(diciembre): 0 % (antes sin indicar)")
    assert plain(removed).lower().endswith("(diciembre): ya no se indica (antes 0 %)")
