"""The firm's own prices: what was last typed for each product."""

from decimal import Decimal
from uuid import UUID

from django.db import transaction
from django.http import HttpRequest

from cheq.accounts.ownership import fetch_owned, owned, ownership
from cheq.quotes import descriptions
from cheq.quotes.models import FirmPrice, Quote
from cheq.quotes.prices import product_of
from solarcore._takeoff.materials import Item

MOST_PRICES = 2000


def firm_prices(request: HttpRequest, apart_from: Quote | None = None) -> dict[str, Decimal]:
    """By product. With ``apart_from``, as they would be had nothing been typed in that quote."""
    rows = owned(request, FirmPrice).order_by("updated_at")
    found = {}
    for product, price, typed_in, earlier in rows.values_list("product", "unit_price_eur", "typed_in", "earlier_eur"):
        if (eur := earlier if apart_from and typed_in == apart_from.pk else price) is not None:
            found[product] = eur
    return found


def is_full(request: HttpRequest) -> bool:
    return owned(request, FirmPrice).count() >= MOST_PRICES


@transaction.atomic
def remember(request: HttpRequest, quote: Quote, item: Item, eur: Decimal | None) -> None:
    """``None`` takes back what this quote had made the firm's price, such as half a number that was then deleted."""
    rows = owned(request, FirmPrice).filter(product=product_of(item))
    row = rows.order_by("updated_at").last()
    if eur is None:
        if row is None or row.typed_in != quote.pk:
            return
        if row.earlier_eur is None:
            row.delete()
            return
        row.unit_price_eur, row.earlier_eur, row.typed_in = row.earlier_eur, None, None
    else:
        if row is None:
            if is_full(request):
                return
            row = FirmPrice(product=product_of(item), **ownership(request))
        elif row.typed_in != quote.pk:
            row.earlier_eur = row.unit_price_eur
        row.unit_price_eur, row.typed_in, row.description = eur, quote.pk, descriptions.describe(item)
    row.save()
    rows.exclude(pk=row.pk).delete()


def forget(request: HttpRequest, pk: UUID) -> None:
    owned(request, FirmPrice).filter(product=fetch_owned(request, FirmPrice, pk).product).delete()
