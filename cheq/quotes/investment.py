"""What the owner must buy with the plant and without it, before tax.

The savings are those of the whole calculated plant, so the investment is too: whatever the quote leaves out is added at
its line's price. Boilers that the plant shares with the baseline cost the same in both, whoever supplies them.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from cheq.quotes.existing import Existing
from cheq.quotes.generators import GENERATORS, pool_heat_pump
from cheq.quotes.lines import Line, usual_price
from cheq.quotes.prices import ZERO, cents, indicative_eur
from solarcore._takeoff.materials import boilers_alone
from solarcore.results import Assessment
from solarcore.spec import BackupKind


@dataclass(frozen=True, kw_only=True)
class Investment:
    left_out: tuple[Line, ...]
    """What the plant needs and the quote lacks, each with the quantity that it lacks."""
    added: tuple[Line, ...]
    """Those of them that the baseline would not need, and that the owner does not have."""
    backup_eur: Decimal
    """The part of the shared boilers that is not quoted."""
    boiler_eur: Decimal
    """The baseline's."""
    usual_boiler_eur: Decimal
    """What a blank takes."""
    is_indicative: bool
    """Whether an indicative price of the baseline's boiler moves the payback."""
    upkept_eur: Decimal
    """The worth of the whole plant but for its boilers, which the next two give for it and for the baseline."""
    own_upkept_eur: Decimal
    boiler_upkept_eur: Decimal

    @property
    def added_eur(self) -> Decimal:
        return _sum(self.added)


def _sum(lines: Iterable[Line]) -> Decimal:
    return sum((line.amount_eur for line in lines), ZERO)


def _worth(lines: Iterable[Line]) -> Decimal:
    return _sum(replace(line, quantity=line.quantity + line.lacking) for line in lines)


def _at_their_worth(
    boilers: list[Line], lines: Sequence[Line], prices: Mapping[str, Decimal], stated_eur: float | None
) -> list[Line]:
    """Those quoted at 0 are taken to be charged in the added lines, as far as those go."""
    usual = {
        line.key: usual_price(line.item, prices)
        for line in boilers
        if line.item and line.quantity and not line.unit_price_eur
    }
    free = sum((line.needed * usual.get(line.key, ZERO) for line in boilers), ZERO)
    priced = sum((line.needed * line.unit_price_eur for line in boilers), ZERO)
    worth = max(cents(stated_eur) - priced, ZERO) if stated_eur else free
    worth = min(worth, _sum(line for line in lines if not line.item and line.amount_eur > 0))
    return [
        replace(line, unit_price_eur=usual[line.key] * worth / free) if free and line.key in usual else line
        for line in boilers
    ]


def investment(
    found: Assessment,
    lines: Sequence[Line],
    prices: Mapping[str, Decimal],
    existing: Existing,
    fuel: BackupKind,
    stated_eur: float | None,
) -> Investment:
    """``stated_eur`` is the user's price of the baseline's boiler. It cannot reprice boilers that are quoted."""
    enlarged, generators = found.spec.works.kind == "enlargement", found.plant.generators
    wanted = [line for line in lines if line.key not in existing.kept]
    left_out = tuple(replace(line, quantity=line.lacking) for line in wanted if line.lacking)
    alike = {key for key, one in zip(GENERATORS, generators, strict=False) if one.kind == fuel} - {*existing.kept}
    is_shared = len(alike) == len(generators)
    if is_shared:
        alike.add("generator_tank")
    boilers = [line for line in wanted if line.key in alike]

    boiler, tank = boilers_alone(found, fuel)
    usual = sum((cents(cents(one.quantity) * usual_price(one, prices)) for one in (boiler, tank)), ZERO)
    own, quoted, for_the_pool = _worth(boilers), ZERO, ZERO
    if is_shared:
        boilers = _at_their_worth(boilers, lines, prices, stated_eur)
        own = _sum(replace(line, quantity=line.needed) for line in boilers)
        quoted = _sum(replace(line, quantity=min(line.quantity, line.needed)) for line in boilers)
        if pool_heat_pump(found):
            smaller = sum(
                line.needed * indicative_eur(line.item) for line in boilers if line.key != tank.place and line.item
            )
            for_the_pool = max(cents(indicative_eur(boiler) * cents(boiler.quantity) - smaller), ZERO)
        usual = own + for_the_pool

    scale = cents(stated_eur) / usual if stated_eur and usual else Decimal(1)
    boiler_worth = cents(stated_eur) if stated_eur and not is_shared else quoted + cents(scale * (usual - quoted))
    backup_worth = cents(scale * (own - quoted)) if is_shared else ZERO
    is_there = enlarged or stated_eur == 0
    has_them = is_shared or (is_there and not existing.generator)
    # An enlargement's old generator costs as much as ever to keep, with the plant or without it.
    own_upkept = quoted + backup_worth if is_shared else own + boiler_worth * existing.generator
    return Investment(
        left_out=left_out,
        added=tuple(line for line in left_out if not (has_them and line.key in alike)),
        backup_eur=ZERO if is_there else backup_worth,
        boiler_eur=ZERO if is_there else boiler_worth,
        usual_boiler_eur=usual,
        is_indicative=stated_eur is None and not enlarged and (not is_shared or bool(for_the_pool)),
        upkept_eur=max(_worth(wanted) - own, ZERO),
        own_upkept_eur=own_upkept,
        boiler_upkept_eur=boiler_worth,
    )
