"""The cases that ``cheq validate`` recomputes. Each public module here has a ``cases()`` function."""

import importlib
import os
import pkgutil
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from cheq.paths import PACKAGE_DIR


@dataclass(frozen=True)
class Case:
    source: str
    case: str
    expected: float
    got: float
    tolerance: float
    """Absolute, in the unit of ``expected``."""
    independent: bool = False
    """Whether others published, measured or calculated ``expected``, and nothing was fitted or assumed to meet it."""

    @property
    def ok(self) -> bool:
        return bool(abs(self.got - self.expected) <= self.tolerance)


class UnavailableError(Exception):
    """A module's remaining cases need reference data or a package that is not here."""


def optional_package(name: str) -> ModuleType:
    """One that only validation uses, and so is not installed with the program."""
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise UnavailableError(f"{name} is not installed (pip install {name})") from error


def reference_path(relative: str) -> Path:
    """A file of the reference material, which is not distributed with the program."""
    candidates = [PACKAGE_DIR.parent.parent / "shared", Path.cwd().parent / "shared"]
    if chosen := os.environ.get("CHEQ_REFERENCE_DIR"):
        candidates = [Path(chosen)]
    for folder in candidates:
        if (folder / relative).exists():
            return folder / relative
    raise UnavailableError(f"{relative} is not in ../shared or CHEQ_REFERENCE_DIR")


def run_all() -> tuple[list[Case], list[str]]:
    """Every case that can be recomputed here, and why any others cannot."""
    cases: list[Case] = []
    skipped = []
    for module in pkgutil.iter_modules(__path__):
        if not module.name.startswith("_"):
            try:
                cases.extend(importlib.import_module(f"{__name__}.{module.name}").cases())
            except UnavailableError as reason:
                skipped.append(f"{module.name}: {reason}")
    return cases, skipped
