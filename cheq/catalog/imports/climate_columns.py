"""The headings of a monthly climate table, in its three layouts."""

import re
from functools import partial

from cheq.files.tables import Column, unit_key
from cheq.files.text import folded
from solarcore.units import MJ_PER_KWH

_MONTH_NAMES = (
    "enero ene january jan",
    "febrero feb february",
    "marzo mar march",
    "abril abr april apr",
    "mayo may",
    "junio jun june",
    "julio jul july",
    "agosto ago august aug",
    "septiembre sep setiembre sept set september",
    "octubre oct october",
    "noviembre nov november",
    "diciembre dic december dec",
)
_MONTH_SPELLINGS = [
    (
        *names.split(),
        *(f"{prefix}{number}" for prefix in ("", "m", "mes", "month") for number in (month, f"{month:02}")),
    )
    for month, names in enumerate(_MONTH_NAMES, start=1)
]
_MONTH_OF = {spelling: month for month, spellings in enumerate(_MONTH_SPELLINGS) for spelling in spellings}
YEAR_WORDS = {"ano", "anual", "media", "mediaanual", "promedio", "total", "year", "annual", "mean", "average"}

_CELSIUS = ("°C", "grados C", "grados", "deg C")
_ENERGIES = {"kWh": 1.0, "MJ": 1 / MJ_PER_KWH, "Wh": 1e-3, "kJ": 1e-3 / MJ_PER_KWH, "10 kJ": 1e-2 / MJ_PER_KWH}
_A_DAY = ("·día", "·day", "·d", " al día", " por día", " per day", " a day", "")
_A_MONTH = ("·mes", "·month", "·mo", " al mes", " por mes", " per month", " a month")
_DAILY = tuple(f"kWh/m²{day}" for day in _A_DAY)
_FACTORS = {f"{energy}/m²{time}": factor for energy, factor in _ENERGIES.items() for time in (*_A_DAY, *_A_MONTH)}
_MONTHLY_UNITS = {unit_key(f"{energy}/m²{month}") for energy in _ENERGIES for month in _A_MONTH}
_PVGIS_TOTAL = "H(h)_m"
_TEMPERATURE = ("temperatura", "temp", "t", "temperatura de", "temperatura del", "temp media", "temperatura media")


def _temperatures(*of: str) -> tuple[str, ...]:
    return (*(f"{word} {what}" for what in of for word in _TEMPERATURE), *of, *(f"{what} temperature" for what in of))


_IRRADIATION = tuple(
    f"{word} {detail}".strip()
    for word in ("irradiación", "radiación", "irradiation", "radiation", "irradiación solar", "radiación solar")
    for detail in (
        f"{plane} {period}"
        for plane in ("", "global", "horizontal", "global horizontal")
        for period in ("", "diaria", "media", "media diaria", "diaria media")
    )
)
_SPELLINGS = {
    "ghi_kwh_m2_day": (
        *_IRRADIATION,
        *("ghi", "h", "horizontal irradiation", "global horizontal irradiation", _PVGIS_TOTAL),
    ),
    "t_ambient_c": (
        *_temperatures("ambiente", "media ambiente", "ambiental", "aire", "exterior", "ambient", "air", "amb"),
        *(
            "temperatura media",
            "temp media",
            "t media",
            "temperatura ambiente media",
            "temperatura media del aire",
            "ta",
            "T2m",
        ),
    ),
    "t_mains_c": _temperatures(
        "agua de red",
        "agua de la red",
        "red",
        "agua red",
        "agua fría",
        "agua fría de red",
        "agua",
        "mains",
        "mains water",
    ),
}
_UNITS = {"ghi_kwh_m2_day": _DAILY, "t_ambient_c": _CELSIUS, "t_mains_c": _CELSIUS}
_VARIABLE_OF = {
    folded(name) + unit_key(unit): (key, unit_key(unit), _FACTORS.get(unit, 1.0))
    for key, names in _SPELLINGS.items()
    for name in (key, *names)
    for unit in ("", *(_FACTORS if key == "ghi_kwh_m2_day" else _CELSIUS))
}
# Wide enough for wrong units to reach the checks that name them, and narrow enough to settle what 1.550 means.
_LIMITS = (-100.0, 999.0)


def _text(key: str, *aliases: str) -> Column:
    return Column(key, aliases, kind="text", required=False)


_CODE = ("código", "cod", "código de", "código ine", "código ine de", "id")
PLACE_COLUMNS = (
    _text("province_code", *(f"{code} provincia" for code in _CODE), "código", "cod prov", "cpro", "ine_province_code"),
    _text("province", "provincia", "nombre provincia", "nombre de provincia", "province name"),
    _text("ine_code", "código ine", "ine", *(f"{code} municipio" for code in _CODE), "municipality code"),
    _text("municipality", "municipio", "localidad", "nombre del municipio", "nombre municipio", "término municipal"),
)
_METRES = ("m", "msnm", "metros", "masl")
_ALTITUDE = Column(
    "altitude_m",
    tuple(
        f"{name} {unit}"
        for name in ("altitud", "altitud de referencia", "altura", "cota", "altitude", "elevation")
        for unit in ("", *_METRES)
    ),
    required=False,
    limits=(0, 3500),
    units=_METRES,
)


def _quantity(key: str, column: str, names: tuple[str, ...]) -> Column:
    """Only the irradiation must be given: a place keeps the temperatures that the file lacks."""
    sun = key == "ghi_kwh_m2_day"
    factors = _FACTORS if sun else {}
    return Column(column, names, required=sun, blank=True, limits=_LIMITS, units=_UNITS[key], factors=factors)


def _is_dated_month(month: int, heading: str) -> bool:
    """``ene-25``, or the date that a spreadsheet makes of it."""
    return bool(re.search(r"^\d{4}-|^[^\W\d].*\d\d$", heading)) and month_of(heading) == month


MONTHS_AS_ROWS = (
    *PLACE_COLUMNS,
    _ALTITUDE,
    Column("month", ("mes",), kind="text"),
    _text("year", "año"),
    *(_quantity(key, key, names) for key, names in _SPELLINGS.items()),
)
MONTHS_AS_COLUMNS = (
    *PLACE_COLUMNS,
    _ALTITUDE,
    Column(
        "variable",
        ("magnitud", "dato", "parámetro", "concepto", "quantity", "parameter"),
        kind="text",
        may_be_unnamed=True,
    ),
    *(
        Column(f"month_{n}", names, blank=True, limits=_LIMITS, answers_to=partial(_is_dated_month, n - 1))
        for n, names in enumerate(_MONTH_SPELLINGS, start=1)
    ),
)
ONE_ROW_A_PLACE = (
    *PLACE_COLUMNS,
    _ALTITUDE,
    *(
        _quantity(
            key,
            f"{key}_{number}",
            tuple(
                heading
                for name in (key, key.removesuffix("_c"), *names)
                for month in months
                for heading in (f"{name} {month}", f"{month} {name}")
            ),
        )
        for key, names in _SPELLINGS.items()
        for number, months in enumerate(_MONTH_SPELLINGS, start=1)
    ),
)
LAYOUTS = (MONTHS_AS_ROWS, MONTHS_AS_COLUMNS, ONE_ROW_A_PLACE)


def month_of(text: str) -> int | None:
    """From 0 for January: ``1``, ``01``, ``ene.``, ``January``, or the date that a spreadsheet makes of ``ene-25``."""
    dated = r"\d{4}[-/](\d\d?)(?:-01(?: 00:00:00)?)?|(\d+)[.,]0+|([^\W\d]+)\.?[-/ ]\d{2,4}|(\d\d?)[-/]\d{4}"
    if found := re.fullmatch(dated, text):
        text = next(filter(None, found.groups()))
    return None if re.search(r"\d\W+\d|^-", text) else _MONTH_OF.get(folded(text))


def year_of(text: str) -> int | None:
    found = re.search(r"(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])", text)
    return int(found[0]) if found else None


def is_yearly(month: str) -> bool:
    """AEMET gives a year's own figures as its month 13."""
    return folded(month) in YEAR_WORDS or bool(re.fullmatch(r"\d{4}-13", month))


def variable_of(text: str) -> tuple[str, str, float] | None:
    """The quantity that a row names, its unit, and what one of that is in ours."""
    return _VARIABLE_OF.get(unit_key(text))


def is_monthly_total(heading: str, unit: str) -> bool:
    return unit in _MONTHLY_UNITS or folded(heading) == folded(_PVGIS_TOTAL)
