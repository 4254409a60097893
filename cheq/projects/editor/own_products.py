"""Saving the data sheet on the form to the account, and picking it again. A project keeps a copy, and stands alone."""

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from cheq.catalog.models import OwnProduct
from cheq.catalog.pickers import copy_own_collector, save_collector
from cheq.catalog.products import ProductKind, copy_product, product_options, save_product
from cheq.catalog.schema import CollectorInput
from cheq.documents.editing import is_live
from cheq.problems import InvalidInputError, Problem
from cheq.projects.schema import ProjectFile
from cheq.schema import Schema, drafts, group, with_labels
from cheq.schema.forms import Options

_PICKERS: dict[str, tuple[ProductKind, str]] = {
    "kit": ("kit", ""),
    "backup": ("heat_pump", "backup"),
    "backup.second": ("heat_pump", "backup.second"),
}
"""The kind of product and the section that it fills, by the name that its picker and its button post."""
_KIT_SIZE = ("field.collectors", "storage.volume_l")
_KIT = (
    *_KIT_SIZE,
    *(f"storage.{name}" for name in ("loss_w", "energy_class", "ua_w_k")),
    *(f"collector.{name}" for name in CollectorInput.model_fields),
)
_HEAT_PUMP = ("catalog", "scop_dhw", "preparation_c", "drive")
_SPARE_KEY = "product"
"""A kit's name and the pickers are no part of a project, and stand here only while a sheet is saved or copied."""


class _KitCollector(Schema):
    collector: CollectorInput = group("")


def own_options(request: HttpRequest) -> dict[str, Options]:
    return {"kit": product_options(request, "kit"), "heat_pump": product_options(request, "heat_pump")}


def with_picked(request: HttpRequest, draft: drafts.Draft) -> drafts.Draft:
    """A kit or a heat pump is copied only by a button, which redraws the fields that it fills."""
    if not is_live(request):
        for name, (kind, section) in _PICKERS.items():
            if chosen := request.POST.get(f"own.{name}"):
                draft = copy_product(request, kind, {**draft, _SPARE_KEY: chosen}, section, _SPARE_KEY)
                draft.pop(_SPARE_KEY, None)
    return copy_own_collector(request, draft)


def keep(request: HttpRequest, draft: drafts.Draft) -> bool:
    """Save the product that the pressed button names, if any. Whether nothing was refused."""
    name = request.POST.get("keep", "")
    if name not in ("collector", *_PICKERS):
        return True
    try:
        product = _saved(request, draft, name)
    except InvalidInputError as error:
        for problem in with_labels(ProjectFile, error.problems).problems[:5]:
            messages.error(request, f"{problem.label or _('Name of the kit')}: {problem.message}")
        return False
    messages.success(request, _("“%(name)s” was saved among your products.") % {"name": product})
    return True


def _saved(request: HttpRequest, draft: drafts.Draft, name: str) -> OwnProduct:
    if name == "collector":
        return save_collector(request, draft)
    if name == "kit":
        drafts.complete(_KitCollector, {"collector": draft.get("collector") or {}})
        named = {**draft, _SPARE_KEY: request.POST.get("kit_name", "").strip()[:200]}
        return save_product(request, "kit", named, "", _KIT, required=_KIT_SIZE, name_key=_SPARE_KEY)
    if drafts.get(draft, f"{name}.catalog"):
        raise InvalidInputError(Problem(f"{name}.catalog", _("Only a data sheet that you entered can be saved.")))
    return save_product(request, "heat_pump", draft, name, _HEAT_PUMP, required=("scop_dhw",))
