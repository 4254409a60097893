"""The headings of a monthly climate table, in its three layouts."""

import re
from functools import partial

from cheq.files.tables import Column
from cheq.files.text import folded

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
_DAILY = tuple(f"kWh/m²{day}" for day in ("·día", "·day", "·d", " al día", " por día", " per day", " a day", ""))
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
    # A heading in MJ is taken in, so that its values are then refused as MJ instead of the column as unknown.
    "ghi_kwh_m2_day": (
        *_IRRADIATION,
        *("ghi", "h", "horizontal irradiation", "global horizontal irradiation", "ghi_mj_m2_day"),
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
_WITH_UNITS = {
    key: (*names, *(f"{name} {unit}" for name in names for unit in _UNITS[key])) for key, names in _SPELLINGS.items()
}
_VARIABLE_OF = {folded(name): key for key, names in _WITH_UNITS.items() for name in (key, *names)}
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


def _is_dated_month(month: int, heading: str) -> bool:
    """``ene-25``, or the date that a spreadsheet makes of it."""
    return bool(re.search(r"^\d{4}-|^[^\W\d].*\d\d$", heading)) and month_of(heading) == month


MONTHS_AS_ROWS = (
    *PLACE_COLUMNS,
    _ALTITUDE,
    Column("month", ("mes",), kind="text"),
    *(Column(key, names, blank=True, limits=_LIMITS, units=_UNITS[key]) for key, names in _WITH_UNITS.items()),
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
        Column(
            f"{key}_{number}",
            tuple(
                heading
                for name in (key, key.removesuffix("_c"), *names)
                for month in months
                for heading in (f"{name} {month}", f"{month} {name}")
            ),
            blank=True,
            limits=_LIMITS,
            units=_UNITS[key],
        )
        for key, names in _SPELLINGS.items()
        for number, months in enumerate(_MONTH_SPELLINGS, start=1)
    ),
)
LAYOUTS = (MONTHS_AS_ROWS, MONTHS_AS_COLUMNS, ONE_ROW_A_PLACE)


def month_of(text: str) -> int | None:
    """From 0 for January: ``1``, ``01``, ``ene.``, ``January``, or the date that a spreadsheet makes of ``ene-25``."""
    if found := re.fullmatch(r"\d{4}-(\d\d)(?:-01(?: 00:00:00)?)?|(\d+)[.,]0+|([^\W\d]+)\.?[-/ ]\d{2,4}", text):
        text = found[1] or found[2] or found[3]
    return None if re.search(r"\d\W+\d|^-", text) else _MONTH_OF.get(folded(text))


def variable_of(text: str) -> str | None:
    return _VARIABLE_OF.get(folded(text))
