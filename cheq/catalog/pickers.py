"""Choices that come from the database, for the forms of projects and studies."""

from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from cheq.accounts.ownership import owned
from cheq.catalog import lookup
from cheq.catalog.models import OwnCollector, OwnProduct
from cheq.catalog.products import copy_product, product_options, save_product
from cheq.catalog.schema import CollectorInput
from cheq.problems import InvalidInputError, Problem
from cheq.schema import Schema, drafts, group
from cheq.schema.forms import Options

_OWN = "own:"
_COPIED = ("name", "area_m2", "reference_area", "eta0", "a1", "a2", "iam50")


def catalogue_options(request: HttpRequest, draft: drafts.Draft) -> dict[str, Options]:
    chosen = drafts.get(draft, "collector.catalog")
    own = [
        (f"{_OWN}{collector.pk}", _("%(name)s (own, not certified)") % {"name": collector.name})
        for collector in owned(request, OwnCollector).order_by("name")
    ]
    listed = lookup.collector_choices(keep=chosen if isinstance(chosen, str) else None)
    datasets = lookup.dataset_choices()
    default = _("Default: %(name)s") % {"name": datasets[0][1]} if datasets else "—"
    return {
        "collector.catalog": [
            ("", _("Enter a data sheet, or choose from this list")),
            *product_options(request, "collector"),
            *own,
            *listed,
        ],
        "site.dataset": [("", default), *datasets],
    }


def own_collector_input(collector: OwnCollector) -> dict[str, Any]:
    """The user's own collector as a data sheet. It is copied, so that the document stands alone."""
    values = {name: getattr(collector, name) for name in _COPIED}
    rounded = {name: round(value, 6) if isinstance(value, float) else value for name, value in values.items()}
    return {name: value for name, value in rounded.items() if value is not None} | {"certified": False}


def copy_own_collector(request: HttpRequest, draft: drafts.Draft) -> drafts.Draft:
    chosen = drafts.get(draft, "collector.catalog")
    if isinstance(chosen, str) and chosen.startswith(_OWN):
        for collector in owned(request, OwnCollector):
            if chosen == f"{_OWN}{collector.pk}":
                return {**draft, "collector": own_collector_input(collector)}
    return copy_product(request, "collector", draft, "collector", "collector.catalog")


class _CollectorSection(Schema):
    collector: CollectorInput = group("")


def save_collector(request: HttpRequest, draft: drafts.Draft) -> OwnProduct:
    """Save the data sheet that a draft holds. Raises ``InvalidInputError`` unless it is whole and has a name."""
    if drafts.get(draft, "collector.catalog"):
        raise InvalidInputError(Problem("collector.catalog", _("Only a data sheet that you entered can be saved.")))
    drafts.complete(_CollectorSection, {"collector": draft.get("collector") or {}})
    return save_product(request, "collector", draft, "collector", CollectorInput.model_fields.keys() - {"catalog"})
