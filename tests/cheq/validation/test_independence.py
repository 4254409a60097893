from django.core.management import call_command

from cheq import validation
from cheq.validation import fields, metasol


def test_the_command_counts_and_marks_the_independent_cases(monkeypatch, capsys):
    cases = [validation.Case("Book", "May", 1, 1, 0.1, independent=True), validation.Case("Ours", "June", 1, 1, 0.1)]
    monkeypatch.setattr(validation, "run_all", lambda: (cases, []))
    call_command("validate")
    printed = capsys.readouterr().out
    assert "Independientes de este programa (*): 1;" in printed
    assert "* May" in printed
    assert "* June" not in printed


def test_fitted_values_and_our_own_arithmetic_are_not_independent():
    fitted = [case for case in fields.cases() if "fitted" in case.source]
    assert fitted
    assert not any(case.independent for case in (*fitted, *metasol.cases()))
