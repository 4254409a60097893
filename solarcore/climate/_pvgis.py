"""PVGIS's hourly tables: a typical year, or a series of one or several years. Both are instants in UTC."""

import re
from itertools import groupby

import numpy as np

from solarcore.climate._recording import Recording, refusal
from solarcore.climate._rows import CALENDAR, Row, Stamp, labelled, one_year
from solarcore.climate.hours import MONTH_OF_HOUR
from solarcore.findings import Notice
from solarcore.units import Array

USUAL_MINUTE_H = 10 / 60
"""When the satellite passes over Spain, for files that do not say."""
_STAMP = re.compile(r"\d{4}(\d\d)(\d\d):(\d\d)\d\d")
_STAMPS = [f"{month:02}{day:02}:{hour - 1:02}" for month, day, hour in CALENDAR]
_GROUND_LIGHT_W_M2 = 1.0


def is_titles(row: Row) -> bool:
    names = row.titles()
    return "time(utc)" in names or ("time" in names and bool({"g(i)", "gb(i)"} & set(names)))


def read_pvgis(header: list[Row], titles: Row, rows: list[Row]) -> Recording:
    names = titles.titles()
    series = "time" in names
    time = names.index("time" if series else "time(utc)")
    if rows and re.fullmatch(r"\d\d?:\d\d(:00)?", rows[0].text(time)):
        raise refusal("unknown_format")  # A mean day.
    wanted = ("G(h)", "Gd(h)", "T2m")
    if series:
        _refuse_tilted(header, titles, rows)
        wanted = ("Gb(i)", "Gd(i)", "T2m") if "gb(i)" in names else ("G(i)", "G(i)", "T2m")
    for name in wanted:
        if name.lower() not in names:
            raise refusal("missing_column", row=titles.number, name=name)
    latitude_deg, longitude_deg = labelled(header, "latitude"), labelled(header, "longitude")
    if latitude_deg is None or longitude_deg is None:
        raise refusal("bad_position", row=1)

    years = _years(rows, time) if series else [_hours(rows, time)]
    readings = np.array([_readings(hours, [names.index(name.lower()) for name in wanted]) for hours in years])
    if wanted[0] == "Gb(i)":
        readings[:, :, 1] += readings[:, :, 2]
    notices = []
    if series:
        first, last = (int(hours[0].cells[time][:4]) for hours in (years[0], years[-1]))
        several = Notice("weather_several_years", {"first": first, "last": last})
        notices.append(several if len(years) > 1 else Notice("weather_single_year", {"year": first}))
    offset_h = labelled(header, "irradiance time offset")
    return Recording(
        source="pvgis_series" if series else "pvgis_csv",
        position_row=next(row.number for row in header if "latitude" in " ".join(row.cells).lower()),
        latitude_deg=latitude_deg,
        longitude_deg=longitude_deg,
        first_utc_h=int(years[0][0].cells[time][-2:]) / 60 or (USUAL_MINUTE_H if offset_h is None else offset_h),
        instant=True,
        readings=_typical(readings),
        has_diffuse=wanted[1] != "G(i)",
        notices=tuple(notices),
    )


def _refuse_tilted(header: list[Row], titles: Row, rows: list[Row]) -> None:
    """Light on a slope or a tracker cannot be carried back to the horizontal. Only those see the ground's light."""
    text, names = "\n".join(" ".join(row.cells) for row in header).lower(), titles.titles()
    level = re.search(r"slope ?: {0,3}0(?:[., ]0+)? {0,3}(?:deg|°| *$)", text, re.M)
    tracking = re.search(r"azimuth ?: {0,3}-(?!\d)", text)
    first_days = rows[:240] if "gr(i)" in names and len(rows) > 1000 else []
    if tracking or not level or any(row.reading(names.index("gr(i)")) > _GROUND_LIGHT_W_M2 for row in first_days):
        raise refusal("tilted")


def _years(rows: list[Row], time: int) -> list[list[Row]]:
    end = next((at for at in range(len(rows), 0, -1) if rows[at - 1].begins_with_figure(time)), 0)
    runs = [list(run) for _year, run in groupby(rows[:end], lambda row: row.text(time)[:4])]
    for run in runs:  # A spoilt stamp is reported as itself, and not as the end of a year.
        _stamp(run[0], time)
    return [_hours(run, time) for run in runs or [[]]]


def _stamp(row: Row, time: int) -> Stamp:
    found = _STAMP.fullmatch(row.text(time))
    if not found:
        raise refusal("bad_time", row=row.number, text=row.text(time)[:40])
    return int(found[1]), int(found[2]), int(found[3]) + 1


def _hours(rows: list[Row], time: int) -> list[Row]:
    """A sound year is recognised at a glance, which matters in a series of twenty."""
    hours = [row for row in rows if len(row.cells) > time and row.cells[time][4:8] != "0229"]
    if [row.cells[time][4:-2] for row in hours] == _STAMPS and _STAMP.fullmatch(hours[0].cells[time]):
        return hours
    return one_year(rows, lambda row: _stamp(row, time), time)


def _readings(hours: list[Row], columns: list[int]) -> Array:
    parse, numbers = hours[0].parse, [row.number for row in hours]
    try:
        values = np.array([[parse(row.cells[column]) for row in hours] for column in columns])
        if ((values > -99) & (values < 9999)).all():
            return np.vstack([numbers, values]).T
    except (ValueError, IndexError):
        pass
    return np.array([(row.number, *(row.reading(column) for column in columns)) for row in hours])


def _typical(years: Array) -> Array:
    """One year with the monthly means of all.

    A mean of each hour would have no dull days, and would flatter a plant. So each month keeps the days of one year:
    the least sunny of those at or over the mean, dimmed to it.
    """
    typical = years[0].copy()
    for month in range(12 if len(years) > 1 else 0):
        hours = years[:, month == MONTH_OF_HOUR]
        if (gaps := np.isnan(hours).any(axis=(1, 2))).any():
            typical[month == MONTH_OF_HOUR] = hours[gaps.argmax()]  # To be judged like a gap in any other file.
            continue
        light = hours[:, :, 1].mean(axis=1)
        year = int(np.where(light >= min(light.mean(), light.max()), light, np.inf).argmin())
        chosen = hours[year].copy()
        chosen[:, 1:3] *= light.mean() / light[year] if light[year] > 0 else 1
        chosen[:, 3] += hours[:, :, 3].mean() - chosen[:, 3].mean()
        typical[month == MONTH_OF_HOUR] = chosen
    return typical
