"""What the comparison's page asks for, and where each answer is kept.

The roof belongs to the project and the prices to its quote. A declared SCOP describes a plant that the project does
not have yet, and must not change its verdict: it waits in the session until a solution that uses it is chosen.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from cheq.comparison.building import edited
from cheq.comparison.calculation import energy_prices
from cheq.comparison.heaters import DECLARED, POOL_SCOP, RATED, SCOP
from cheq.documents import editing
from cheq.problems import InvalidInputError
from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.quotes import stored
from cheq.quotes.models import Quote
from cheq.quotes.schema import EnergyPricesInput
from cheq.schema import Schema, drafts, group
from cheq.schema.kinds import declare

_IN_PROJECT = {"roof_area_m2": "sizing.roof_area_m2", "scop_dhw": SCOP, "preparation_c": RATED, "pool_scop": POOL_SCOP}
_PRICES = "energy_eur_kwh"


def _as_in_project(name: str, **words: Any) -> Any:
    kind = drafts.leaf(ProjectFile, _IN_PROJECT[name])
    assert kind is not None
    return declare(replace(kind, when=(), **words), None)


class Conditions(Schema):
    roof_area_m2: float | None = _as_in_project("roof_area_m2")
    scop_dhw: float | None = _as_in_project("scop_dhw", label=_("Declared SCOPdhw of the plant"))
    preparation_c: float | None = _as_in_project("preparation_c")
    pool_scop: float | None = _as_in_project("pool_scop", help="")
    energy_eur_kwh: EnergyPricesInput = group(_("Energy prices"), factory=EnergyPricesInput)


@dataclass
class Kept:
    request: HttpRequest
    project: Project

    @property
    def _key(self) -> str:
        return f"comparison:{self.project.pk}"

    @property
    def quote(self) -> drafts.Draft:
        return Quote.objects.filter(project=self.project).values_list("data", flat=True).first() or {}

    @property
    def declared(self) -> dict[str, Any]:
        """By path. An answer lapses when the project's own value changes."""
        answers = self.request.session.get(self._key, {})
        return {path: new for path, (old, new) in answers.items() if drafts.get(self.project.data, path) == old}

    @property
    def draft(self) -> drafts.Draft:
        """Of :class:`Conditions`."""
        data, declared = self.project.data, self.declared
        values = {name: declared.get(path, drafts.get(data, path)) for name, path in _IN_PROJECT.items()}
        return {**values, _PRICES: energy_prices(data, self.quote)}

    def save(self, changes: dict[str, Any]) -> None:
        """``changes`` go by the form's paths. Raises ``ConflictError``."""
        own = {_IN_PROJECT[name]: value for name, value in changes.items() if name in _IN_PROJECT}
        answers = {path: own.pop(path) for path in DECLARED if path in own}
        prices = {path: value for path, value in changes.items() if path.startswith(_PRICES)}
        if own:
            self.project = editing.change(
                self.project, lambda draft: edited(draft, own), revision=self.project.revision
            )
        if answers:
            self.request.session[self._key] = {
                path: (drafts.get(self.project.data, path), value) for path, value in (self.declared | answers).items()
            }
        if prices:
            self.save_prices(prices)

    def save_prices(self, prices: dict[str, Any]) -> None:
        whose = {"owner_id": self.project.owner_id, "visitor": self.project.visitor}
        record = Quote.objects.get_or_create(project=self.project, defaults=whose)[0]
        editing.change(record, lambda draft: edited(draft, prices))
        self.start_quote()

    def start_quote(self) -> None:
        """A quote that was begun here, before there was a plant, tells its changes from the first plant on."""
        record = Quote.objects.filter(project=self.project).first()
        if record and not record.reviewed:
            with suppress(InvalidInputError):
                stored.mark_reviewed(record, stored.calculation_of(self.project))

    def forget_used(self) -> None:
        """The answers that the project now holds as its own."""
        answers = self.request.session.get(self._key, {})
        if used := [path for path in answers if path not in self.declared]:
            self.request.session[self._key] = {path: pair for path, pair in answers.items() if path not in used}
