"""A user's own products: data sheets saved from a section of a draft, and copied back into another."""

import copy
from collections.abc import Collection, Iterable
from typing import Literal

from django.http import HttpRequest
from django.utils.translation import gettext as _

from cheq.accounts.ownership import owned, ownership
from cheq.catalog.models import OwnProduct
from cheq.problems import InvalidInputError, Problem
from cheq.schema import drafts
from cheq.schema.kinds import printable

ProductKind = Literal["collector", "kit", "heat_pump"]
_PREFIX = "product:"


def _within(section: str, key: str) -> str:
    return f"{section}.{key}" if section else key


def save_product(
    request: HttpRequest,
    kind: ProductKind,
    draft: drafts.Draft,
    section: str,
    keys: Iterable[str],
    *,
    required: Collection[str] = (),
    name_key: str = "name",
) -> OwnProduct:
    """Save these keys of a section ("" for the whole draft), replacing the sender's product of that kind and name.

    Raises ``InvalidInputError`` if the name or a required value is blank, or if a value was refused.
    """
    sheet = {key: drafts.get(draft, _within(section, key)) for key in (name_key, *keys)}
    problems = []
    for key, value in sheet.items():
        if drafts.typed_text(value) is not None:
            problems.append(Problem(_within(section, key), _("Correct this value before saving the product.")))
        elif value in (None, "") and key in (name_key, *required):
            problems.append(Problem(_within(section, key), _("The product cannot be saved without this value.")))
    if problems:
        raise InvalidInputError(*problems)
    name = printable(str(sheet[name_key]))[:200]
    product = owned(request, OwnProduct).filter(kind=kind, name=name).first()
    product = product or OwnProduct(kind=kind, name=name, **ownership(request))
    product.sheet = sheet
    product.save()
    return product


def product_options(request: HttpRequest, kind: ProductKind) -> list[tuple[str, str]]:
    """(value, label) for a picker."""
    options = []
    for product in owned(request, OwnProduct).filter(kind=kind):
        label = _("%(name)s (own, not certified)") if product.sheet.get("certified") is False else _("%(name)s (own)")
        options.append((f"{_PREFIX}{product.pk}", label % {"name": product.name}))
    return options


def copy_product(
    request: HttpRequest, kind: ProductKind, draft: drafts.Draft, section: str, picker: str
) -> drafts.Draft:
    """If the field ``picker`` holds one of the sender's products, blank it and copy the sheet into the section.

    The draft then stands alone. The section's other values, such as a number of units, stay.
    """
    chosen = drafts.get(draft, picker)
    if isinstance(chosen, str) and chosen.startswith(_PREFIX):
        for product in owned(request, OwnProduct).filter(kind=kind):
            if chosen == f"{_PREFIX}{product.pk}":
                draft = drafts.with_value(draft, picker, None)
                for key, value in product.sheet.items():
                    drafts.put(draft, _within(section, key), copy.deepcopy(value))
    return draft
