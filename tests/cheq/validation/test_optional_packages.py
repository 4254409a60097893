import pkgutil
import sys

from cheq import validation


def test_without_pvlib_its_group_is_named_as_skipped(shared, monkeypatch):
    groups = [
        module for module in pkgutil.iter_modules(validation.__path__) if module.name in ("irradiation", "shading")
    ]
    monkeypatch.setattr(pkgutil, "iter_modules", lambda path: groups)
    monkeypatch.setitem(sys.modules, "pvlib", None)
    cases, skipped = validation.run_all()
    assert cases
    assert skipped == ["irradiation: pvlib is not installed (pip install pvlib)"]
