"""Bad input, said in the user's language."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    path: str
    """Where: a dotted field path (``demand.dwellings.0.count``), a row and column, or empty for the whole input."""
    message: str
    label: str = ""
    """The field's name on the forms."""
    missing: bool = False
    """The field is still blank, which on a form is a thing to do rather than a mistake."""

    def __str__(self) -> str:
        where = f"{self.label} ({self.path})" if self.label else self.path
        return f"{where}: {self.message}" if where else self.message


class InvalidInputError(ValueError):
    """Raised wherever a user's input is refused. Forms, the command line and the API all show its problems."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = problems
