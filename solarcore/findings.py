"""What a calculation has to say, as data. Words and translation are added by the application."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Values = Mapping[str, float | int | str]
CheckStatus = Literal["pass", "fail", "advice"]
Rank = Literal["verdict", "advice"]


@dataclass(frozen=True)
class Notice:
    """A warning, or a reading of the law that the user should know of."""

    code: str
    values: Values = field(default_factory=dict)
    """A ``path`` among them is the field that the user is asked to fill in."""
    rank: Rank = field(default="advice", compare=False)
    """Only one that bears on the verdict stands beside it."""


@dataclass(frozen=True)
class Check:
    """One rule held against the project. Only ``fail`` decides the verdict; ``advice`` is an unmet good practice."""

    id: str
    status: CheckStatus
    article: str
    values: Values = field(default_factory=dict)


@dataclass(frozen=True)
class Assumption:
    """A value that the user left blank and a rule filled in."""

    path: str
    """Where the user can override it, as in the project file: ``"primary.pipe_length_m"``."""
    value: float | str
    """In the unit of that field."""
    rule: str


class InputError(ValueError):
    """An input that cannot be calculated, with the dotted path of the field at fault."""

    def __init__(self, path: str, code: str, **values: float | int | str) -> None:
        super().__init__(f"{path}: {code} {values}")
        self.path = path
        self.notice = Notice(code, values)
