"""The plant against a boiler that serves the same demand, at today's prices and without discounting."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import cast

from cheq.projects.calculation import Calculation
from cheq.quotes.existing import Existing
from cheq.quotes.investment import investment
from cheq.quotes.lines import Line
from cheq.quotes.prices import ZERO, cents
from cheq.quotes.schema import BOILER_FUELS, QuoteInput
from solarcore._takeoff.materials import spared_heat_kwh
from solarcore._takeoff.pumps import duties
from solarcore.design import BACKUP_EFFICIENCY
from solarcore.plant import Backup
from solarcore.sizing.economics import INDICATIVE_EUR_KWH, Prices
from solarcore.spec import BackupKind

YEARS = 20
WITHOUT_MAINS_GAS = ("canarias", "ceuta_melilla")
_TRADES = ("hotel", "hostel", "guesthouse", "campsite", "restaurant", "cafeteria", "factory")
"""How the names begin of the uses whose sales carry the tax. Schools, care, sport, offices and others may be exempt."""


@dataclass(frozen=True, kw_only=True)
class Option:
    """One way to have hot water, as the owner pays for it. All but the investment is a year's."""

    investment_eur: Decimal
    """After any grant."""
    bought_kwh: Mapping[BackupKind, float]
    energy_eur: Decimal
    pumping_kwh: float
    pumping_eur: Decimal
    maintenance_eur: Decimal
    co2_kg: float | None
    """``None`` where a carrier has no official factor, as a heat network has none."""

    @property
    def running_eur(self) -> Decimal:
        return self.energy_eur + self.pumping_eur + self.maintenance_eur

    @property
    def lifetime_eur(self) -> Decimal:
        return self.investment_eur + YEARS * self.running_eur


@dataclass(frozen=True, kw_only=True)
class Outlook:
    plant: Option
    boiler: Option
    boiler_fuel: BackupKind
    boiler_efficiency: float
    boilers: int
    """One, or one in each dwelling."""
    left_out: tuple[Line, ...]
    """What the plant needs and the quote lacks, each with the quantity that it lacks."""
    backup_eur: Decimal
    """What the plant's investment adds for those that ``boiler`` needs too."""
    added: tuple[Line, ...]
    added_eur: Decimal
    """What it adds for the others, less any that the owner has."""
    existing: Existing
    """What an enlargement already had, which ``boiler`` has too. Its generator takes the boiler's place."""
    with_tax: bool
    quote_eur: Decimal
    """The quote's total, as the owner bears it."""
    grant_eur: Decimal
    eur_kwh: Mapping[BackupKind, Decimal]
    """Of each carrier that either buys."""
    indicative_carriers: tuple[BackupKind, ...]
    usual_boiler_eur: Decimal
    usual_maintenance_eur: Decimal
    """What a blank takes, before tax."""
    indicative: bool
    """Whether an energy's or the boiler's price is still the indicative one."""

    @property
    def extra_eur(self) -> Decimal:
        """What the plant costs to buy, over the boiler."""
        return self.plant.investment_eur - self.boiler.investment_eur

    @property
    def savings_eur(self) -> Decimal:
        """In a year, after pumping and maintenance. It may be negative."""
        return self.boiler.running_eur - self.plant.running_eur

    @property
    def payback_years(self) -> float | None:
        """``None`` where nothing is saved. It may be beyond ``YEARS``."""
        return float(max(self.extra_eur, ZERO) / self.savings_eur) if self.savings_eur > 0 else None

    @property
    def cash_flow_eur(self) -> list[Decimal]:
        """The balance against the boiler at the end of each year, from year 0."""
        return [year * self.savings_eur - self.extra_eur for year in range(YEARS + 1)]

    @property
    def co2_saved_kg(self) -> float | None:
        return (
            None if self.plant.co2_kg is None or self.boiler.co2_kg is None else self.boiler.co2_kg - self.plant.co2_kg
        )


def own_energy_prices(calculation: Calculation) -> dict[BackupKind, float]:
    """The one that the user gave for sizing, if any."""
    sizing, carrier = calculation.project.sizing, calculation.assessment.plant.backup.carrier
    return {carrier: sizing.energy_eur_kwh} if sizing and sizing.energy_eur_kwh is not None else {}


def usual_fuel(carriers: Iterable[object], territory: str) -> BackupKind:
    """That of the boiler that a plant is held against: the first fossil one of its ``carriers``, if any."""
    burnt = (fuel for carrier in carriers for fuel in BOILER_FUELS if fuel == carrier)
    return cast(BackupKind, next(burnt, "lpg" if territory in WITHOUT_MAINS_GAS else "natural_gas"))


def _usually_deducts(calculation: Calculation) -> bool:
    """Only where there is little doubt. IPSI is not deducted on works."""
    uses = (line.use for line in calculation.assessment.demand.lines if line.litres_day_60c)
    return calculation.place.site.territory != "ceuta_melilla" and all(use.startswith(_TRADES) for use in uses)


def _co2_kg(calculation: Calculation, bought: list[tuple[BackupKind, float]]) -> float | None:
    factors, territory = calculation.rules.energy_factors, calculation.place.site.territory
    total = 0.0
    for carrier, kwh in bought:
        factor = factors.get((carrier, territory)) or factors.get((carrier, "all"))
        if kwh and factor is None:
            return None
        total += kwh * factor.co2_kg if factor else 0.0
    return total


def outlook(
    calculation: Calculation,
    terms: QuoteInput,
    lines: Sequence[Line],
    prices: Mapping[str, Decimal],
    vat: Decimal,
) -> Outlook:
    """``prices`` are the firm's own."""
    found, sizing = calculation.assessment, calculation.project.sizing
    own = own_energy_prices(calculation) | terms.energy_eur_kwh.model_dump(exclude_none=True)  # type: ignore[attr-defined]
    eur_kwh = {carrier: Decimal(str(eur)) for carrier, eur in (INDICATIVE_EUR_KWH | own).items()}
    with_tax = not (_usually_deducts(calculation) if terms.recovers_vat is None else terms.recovers_vat)
    stated = sizing.maintenance_fraction if sizing else None
    upkeep = Decimal(str(Prices.maintenance_fraction if stated is None else stated))

    def borne(eur: Decimal) -> Decimal:
        return eur + cents(eur * vat) if with_tax else eur

    def option(investment: Decimal, bought: Mapping[BackupKind, float], pumping_kwh: float, *upkept: Decimal) -> Option:
        return Option(
            investment_eur=investment,
            bought_kwh=bought,
            energy_eur=sum((cents(Decimal(kwh) * eur_kwh[carrier]) for carrier, kwh in bought.items()), ZERO),
            pumping_kwh=pumping_kwh,
            pumping_eur=cents(Decimal(pumping_kwh) * eur_kwh["electricity"]),
            maintenance_eur=sum(map(borne, upkept), ZERO),
            co2_kg=_co2_kg(calculation, [*bought.items(), ("electricity", pumping_kwh)]),
        )

    carriers = (one.carrier for one in sorted(found.plant.generators, key=lambda one: -one.share))
    fuel = terms.boiler_fuel or usual_fuel(carriers, calculation.place.site.territory)
    existing = Existing.of(calculation, {line.key: float(line.quantity) for line in lines if line.quantity})
    bill = investment(found, lines, prices, existing, fuel, terms.boiler_eur)
    total_eur, usual_upkeep = sum((line.amount_eur for line in lines), ZERO), cents(upkeep * bill.upkept_eur)
    same = [one.heat_per_final_kwh for one in found.plant.generators if one.kind == fuel]
    efficiency = same[0] if same else BACKUP_EFFICIENCY[fuel]
    pumping = {name: duty.kwh_year for name, duty in duties(found).items()}
    grant = min(cents(terms.grant_eur or 0), max(borne(total_eur), ZERO))
    bought = {carrier: kwh for carrier, kwh in found.energy.bought_kwh.items() if kwh}
    otherwise = existing.bought_kwh(Backup(kind=fuel, heat_per_final_kwh=efficiency), spared_heat_kwh(found))
    if (diverted := -min(otherwise.get("electricity", 0.0), 0.0)) > 1:
        # Without the plant, the panels that were there would spare the building as much electricity.
        bought["electricity"] = bought.get("electricity", 0.0) + diverted
    otherwise = {carrier: kwh for carrier, kwh in otherwise.items() if kwh > 0}
    plant = option(
        borne(total_eur + bill.added_eur + bill.backup_eur) - grant,
        bought,
        sum(pumping.values()),
        usual_upkeep if terms.maintenance_eur is None else cents(terms.maintenance_eur),
        cents(upkeep * bill.own_upkept_eur),
    )
    boiler = option(borne(bill.boiler_eur), otherwise, existing.pumping_kwh, cents(upkeep * bill.boiler_upkept_eur))
    used = {*otherwise, *bought, *found.energy.bought_kwh, *(["electricity"] if pumping else [])}
    guessed = tuple(carrier for carrier in eur_kwh if carrier in used and carrier not in own)
    return Outlook(
        plant=plant,
        boiler=boiler,
        boiler_fuel=fuel,
        boiler_efficiency=efficiency,
        boilers=found.plant.heaters,
        left_out=bill.left_out,
        backup_eur=borne(bill.backup_eur),
        added=bill.added,
        added_eur=borne(bill.added_eur),
        existing=existing,
        with_tax=with_tax,
        quote_eur=borne(total_eur),
        grant_eur=grant,
        eur_kwh={carrier: eur for carrier, eur in eur_kwh.items() if carrier in used},
        indicative_carriers=guessed,
        usual_boiler_eur=bill.usual_boiler_eur,
        usual_maintenance_eur=usual_upkeep,
        indicative=bool(guessed) or bill.is_indicative,
    )
