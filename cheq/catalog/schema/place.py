"""Where the plant is."""

import re
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from cheq.catalog import lookup
from cheq.catalog.resolve import find_dataset
from cheq.schema import Schema, number
from cheq.schema.kinds import Text, declare


@dataclass(frozen=True, kw_only=True)
class MunicipalityCode(Text):
    """Stored as the INE code; typed and shown as a name."""

    def clean(self, value: Any) -> str:
        written = super().clean(value)
        return written.zfill(5) if re.fullmatch(r"[0-9]{4,5}", written) else self.read(written)

    def read(self, typed: str) -> str:
        if found := lookup.match_municipality(typed):
            return found.code
        if typed.strip().isdigit():
            message = _("No municipality has the INE code “%(code)s”. If it is a postcode, type the name instead.")
            raise ValueError(message % {"code": typed[:60]})
        if near := lookup.search_municipalities(typed, 4):
            raise ValueError(_("Choose one municipality: %(names)s.") % {"names": "; ".join(map(str, near))})
        raise ValueError(_("No municipality is called “%(text)s”.") % {"text": typed[:60]})

    def show(self, value: Any) -> str:
        return str(lookup.find_municipality(str(value)) or value)


@dataclass(frozen=True, kw_only=True)
class _DatasetKey(Text):
    """Stored as the key, because an administrator may later give the name to another dataset."""

    def clean(self, value: Any) -> str:
        written = super().clean(value)
        return found.key if written and (found := find_dataset(written)) else written


class PlaceInput(Schema):
    """The part of a site that studies share with projects."""

    municipality: str = declare(
        MunicipalityCode(label=_("Municipality"), help=_("Type part of its name, or its INE code (not the postcode)."))
    )
    altitude_m: float | None = number(
        _("Altitude"),
        "m",
        -20,
        3500,
        default=None,
        thousands=True,
        help=_("It corrects the mains temperature and, above the capital, the air's."),
    )
    dataset: str | None = declare(_DatasetKey(label=_("Climate dataset")), None)
