"""The campaign's findings as the Markdown tables of the documentation, which is in English."""

from collections.abc import Iterable, Mapping

import numpy as np

from solarcore.campaign import evaluation, seville
from solarcore.campaign.design import Part
from solarcore.campaign.evaluation import HELD_OUT, HIGH_FRACTION, MINIMUM, Flags, Refit
from solarcore.campaign.fitting import Statistics
from solarcore.campaign.procedure import Outcome
from solarcore.methods.metasol_band import limits
from solarcore.methods.metasol_equation import PUBLISHED, TERMS
from solarcore.spec import METASOL_NUMBER, System
from solarcore.units import Array

PAPER_TABLE_5 = {
    1: (0.991, -493.73, 157.97, -12.13, -4.30, 4.28, 10.40, 0.986),
    2: (0.997, -2090.46, 1114.31, -7.94, -3.27, 3.42, 7.23, 0.995),
    3: (0.992, -415.18, 407.01, -11.53, -3.37, 3.80, 8.18, 0.991),
    4: (0.994, -442.55, 302.65, -9.57, -3.48, 3.44, 8.22, 0.992),
    5: (0.996, -386.21, 269.68, -7.28, -2.97, 2.95, 6.54, 0.994),
    6: (0.991, -819.28, 449.77, -9.71, -3.55, 3.57, 8.64, 0.991),
}
"""Carrera and others (2011), in the order of their columns."""
OWN_GAINS = {
    "hot water and pool": ("solar_kwh", "pool_solar_kwh"),
    "hot water": ("solar_kwh",),
    "pool": ("pool_solar_kwh",),
    "potential": ("potential_kwh",),
}
_TABLE_5 = ("R² of ln Y", "least, kWh", "most, kWh", "5 %", "25 %", "75 %", "95 %", "R²")
_PARTS: Mapping[Part, str] = {"new_designs": "new designs", "new_cities": "new cities", "beyond": "beyond Table 2"}
_READINGS = {
    "chosen": "**kWh; A6 and A8 in kJ/(h·K)**",
    "watts": "A6 and A8 in W/K",
    "incident": "W/K, A7 per dwelling, F1 without η0 and modifier",
    "megajoules": "W/K, A7 per dwelling, energies in MJ",
    "kilojoules": "energies in kJ, as printed",
}
_EXPERIMENTS = {
    "as_built": "nothing",
    "equal_households": "every dwelling draws the same",
    "no_heat_capacity": "collectors and pipes store no heat",
    "ideal_primary": "ideal exchanger and primary pipes, in METASOL too",
    "plain": "those three together",
    "losses_reachable": "the sun can preheat all the backup's losses",
}
_SHORT_LOOP_W_K = 1.5
_BANDS = {str(system): str(number) for system, number in METASOL_NUMBER.items()}
_BANDS |= {"central_pool": "7, hot water", "pool": "7, pool"}
_SYSTEMS = [str(METASOL_NUMBER[system]) for system in PUBLISHED]


def tables(outcome: Outcome, refits: Mapping[System, Refit]) -> dict[str, str]:
    """By the name of the place where each stands in the page."""
    return {
        "table-4": _coefficients(refits),
        "table-5": _refitted(refits),
        "extended": _extended(refits),
        "system-7": _own_fit(outcome),
        "units": _units(outcome),
        "experiments": _experiments(outcome),
        "verdicts": _verdicts(outcome),
        "bands": _bands(outcome),
        "seville": _seville(outcome),
    }


def _table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    header = list(header)
    lines = [header, ["---"] * len(header), *([str(cell).replace("nan", "none") for cell in row] for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _figure(value: float, style: str) -> str:
    return format(value, style).replace("-", "−")


def _table_5_cells(figures: Iterable[float]) -> list[str]:
    styles = (".3f", ".0f", ".0f", "+.1f", "+.1f", "+.1f", "+.1f", ".3f")
    return [_figure(value, style) for value, style in zip(figures, styles, strict=True)]


def _cells(found: Statistics) -> list[str]:
    percent = (found.percent[rank] for rank in (5, 25, 75, 95))
    return _table_5_cells((found.r2_log, found.least_kwh, found.most_kwh, *percent, found.r2))


def _share(flags: Flags) -> str:
    return f"{100 * flags.mean():.1f} %" if len(flags) else "none"


def _coefficients(refits: Mapping[System, Refit]) -> str:
    columns = [refit.coefficients for refit in refits.values()]
    rows = ([term, *(_figure(column[term], ".4g") if term in column else "" for column in columns)] for term in TERMS)
    return _table(("term", *_SYSTEMS), rows)


def _refitted(refits: Mapping[System, Refit]) -> str:
    rows = []
    for system, refit in refits.items():
        number = METASOL_NUMBER[system]
        rows.append([f"**{number}**", "the paper", *_table_5_cells(PAPER_TABLE_5[number])])
        rows += [["", _PARTS[part], *_cells(found)] for part, found in refit.table_4.items()]
    return _table(("system", "on", *_TABLE_5), rows)


def _extended(refits: Mapping[System, Refit]) -> str:
    def span(found: Statistics) -> str:
        return " to ".join(_figure(found.percent[rank], "+.1f") for rank in (5, 95))

    rows = ([_PARTS[part], *(span(refit.extended[part]) for refit in refits.values())] for part in HELD_OUT)
    return _table(("5-95 % on", *_SYSTEMS), rows)


def _own_fit(outcome: Outcome) -> str:
    rows = (
        [
            name if part == HELD_OUT[0] else "",
            _PARTS[part],
            *_cells(evaluation.own_fit_statistics(outcome, part, *gains)),
        ]
        for name, gains in OWN_GAINS.items()
        for part in HELD_OUT
    )
    return _table(("gain", "on", *_TABLE_5), rows)


def _units(outcome: Outcome) -> str:
    def ratio(values: Array) -> str:
        return f"{middle:.2f}" if (middle := evaluation.median(values)) < 100 else "over 100"

    found = [evaluation.reading_ratios(outcome, system) for system in PUBLISHED]
    rows = [[words, *(" / ".join(map(ratio, each[name])) for each in found)] for name, words in _READINGS.items()]
    spans = (np.percentile(each["chosen"][1], (5, 95)) for each in found)
    rows.append(["the first, guarded: 5-95 % of plants", *(f"{low:.2f}-{high:.2f}" for low, high in spans)])
    sizes = (evaluation.ratios_by_size(outcome, system) for system in PUBLISHED)
    rows.append(["the first, guarded: small, large demands", *(f"{small:.2f}, {large:.2f}" for small, large in sizes)])
    loops = (evaluation.ratios_by_loop(outcome, system, _SHORT_LOOP_W_K) for system in PUBLISHED)
    words = f"the first, guarded: loops under, over {_SHORT_LOOP_W_K} W/K"
    rows.append([words, *(f"{short:.2f}, {long:.2f}" for short, long in loops)])
    return _table(("reading: bare / guarded", *_SYSTEMS), rows)


def _experiments(outcome: Outcome) -> str:
    cases = [(system, least) for system, _ in outcome.trials for least in (0.0, HIGH_FRACTION)]
    header = [
        f"system {METASOL_NUMBER[system]}" + (f", from {100 * least:.0f} %" if least else "") for system, least in cases
    ]
    columns = [evaluation.experiment_ratios(outcome, *case) for case in cases]
    rows = ([words, *(f"{column[name]:.3f}" for column in columns)] for name, words in _EXPERIMENTS.items())
    return _table(("changed", *header), rows)


def _verdicts(outcome: Outcome) -> str:
    systems: dict[str, System] = {system: system for system in METASOL_NUMBER}
    rows = []
    for band, name in _BANDS.items():
        found = evaluation.compared(outcome, band, *HELD_OUT)
        false = found.false_passes
        worst = f"{100 * found.simulated[false].min():.1f} %" if false.any() else ""
        missed = "{} of {}".format(*evaluation.missed_overproduction(outcome, systems[band])) if band in systems else ""
        false_cell = f"{false.sum()} ({_share(false[found.passes])})"
        unseen, failures = found.unwarned_false_passes.sum(), found.false_failures.sum()
        rows.append([name, len(false), found.passes.sum(), false_cell, unseen, worst, failures, missed])
    header = ("system", "plants", "METASOL passes", "the simulation does not", "of those, the whole band passes")
    return _table((*header, "lowest simulated", "only the simulation passes", "over-production missed"), rows)


def _bands(outcome: Outcome) -> str:
    levels, rows = (0.3, MINIMUM, 0.8), []
    for band, name in _BANDS.items():
        spans = (
            f"{100 * low:.0f}-{100 * high:.0f}" for low, high in np.transpose(limits(outcome.data.bands[band], levels))
        )
        checks = (evaluation.compared(outcome, band, part) for part in _PARTS)
        rows.append([name, *spans, *(f"{_share(found.inside)} ({_share(found.under)})" for found in checks)])
    return _table(("system", *(f"at {100 * level:.0f} %" for level in levels), *_PARTS.values()), rows)


def _seville(outcome: Outcome) -> str:
    found = seville.solar_fractions(outcome.campaign.cities["Seville"], outcome.campaign.rules)
    rows = (
        [f"{METASOL_NUMBER[system]}, `{system}`", *(f"{100 * fraction:.1f} %" for fraction in by_method.values())]
        for system, by_method in found.items()
    )
    return _table(("system", "METASOL", "simulation", "f-chart"), rows)
