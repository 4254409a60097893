"""The sun-path diagram, with what a skyline and obstacles hide, as inline SVG for pages and reports."""

from dataclasses import dataclass

import numpy as np
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from numpy.typing import ArrayLike

from cheq.ui.diagrams.svg import COLD, HOT, INK, MUTED, SOLAR, Point, element, picture, placed, polyline, text
from solarcore.climate import sun
from solarcore.climate.shading import HORIZON_AZIMUTH_DEG, horizon_deg
from solarcore.climate.types import Obstacle, Skyline
from solarcore.units import Array

__all__ = ["sun_path_diagram"]

_WIDTH, _HEIGHT = 400, 316
_LEFT, _RIGHT, _TOP, _BOTTOM = 44, 388, 16, 226
_FONT_SIZE = 13
_SOLSTICE_RAD = float(sun.DECLINATION_RAD.max())
_GRID = "#dde3e9"


@dataclass(frozen=True)
class _Chart:
    latitude_deg: float
    reach_deg: int
    """The azimuth at either edge."""

    def point(self, azimuth_deg: float, elevation_deg: float) -> Point:
        x = _LEFT + (azimuth_deg + self.reach_deg) / (2 * self.reach_deg) * (_RIGHT - _LEFT)
        return x, _BOTTOM - elevation_deg / 90 * (_BOTTOM - _TOP)

    def track(self, declination_rad: ArrayLike, angle_rad: ArrayLike) -> list[Point]:
        """The sun's points above the horizon, as the declination or the hour angle runs."""
        vectors = sun.sun_vector(self.latitude_deg, *np.broadcast_arrays(declination_rad, angle_rad))
        return [
            self.point(azimuth, 90 - zenith)
            for zenith, azimuth in zip(*sun.zenith_azimuth_deg(vectors), strict=True)
            if zenith < 90.001 and abs(azimuth) <= self.reach_deg
        ]

    def day(self, declination_rad: float) -> list[Point]:
        # The steps are shortest about noon, when a high sun swings fastest.
        steps = np.linspace(-1, 1, 61)
        angles = sun.sunset_angle_rad(self.latitude_deg, declination_rad) * steps * np.abs(steps) ** 0.5
        return self.track(declination_rad, angles)


def sun_path_diagram(latitude_deg: float, skyline: Skyline = (), obstacles: tuple[Obstacle, ...] = ()) -> SafeString:
    """The sun's paths at a northern latitude, facing south, behind the very horizon that the calculation uses."""
    horizon = horizon_deg(tuple((azimuth, elevation) for azimuth, elevation in skyline), tuple(obstacles))
    chart = _Chart(latitude_deg, 180 if horizon[np.abs(HORIZON_AZIMUTH_DEG) > 135].any() else 135)
    days = (
        (_SOLSTICE_RAD, HOT, _("21 June")),
        (0.0, SOLAR, _("Equinoxes")),
        (-_SOLSTICE_RAD, COLD, _("21 December")),
    )
    parts = [polyline(chart.day(_SOLSTICE_RAD) + chart.day(-_SOLSTICE_RAD)[::-1], fill="#fdf3dc"), *_axes(chart)]
    parts += [polyline(chart.day(side * _SOLSTICE_RAD / 2), stroke="#dcc48f", stroke_width=0.8) for side in (-1, 1)]
    lines, hour_labels = _hours(chart)
    parts += lines
    for index, (declination_rad, colour, name) in enumerate(days):
        x = _LEFT + (0, 112, 222)[index]
        parts.append(polyline(chart.day(declination_rad), stroke=colour, stroke_width=2.2))
        parts.append(polyline([(x, 283), (x + 16, 283)], stroke=colour, stroke_width=2.6))
        parts.append(text(x + 22, 287, name, _FONT_SIZE, "start"))
    parts.append(text(_LEFT, 307, _("Hours are solar time"), _FONT_SIZE, "start", fill=MUTED))
    if horizon.any():
        parts.append(polyline(_outline(chart, horizon), fill=INK, fill_opacity=0.42, stroke=INK, stroke_width=1.2))
        parts.append(
            element("rect", x=_LEFT + 222, y=297, width=16, height=11, fill=INK, fill_opacity=0.42, stroke=INK)
        )
        parts.append(text(_LEFT + 244, 307, _("Hidden sky"), _FONT_SIZE, "start"))
    title = _("Sun-path diagram, with the sky that obstacles hide") if horizon.any() else _("Sun-path diagram")
    return picture(title, (0, 0, _WIDTH, _HEIGHT), *parts, *hour_labels)


def _axes(chart: _Chart) -> list[str]:
    parts: list[str] = []
    for elevation in range(0, 91, 15):
        y = chart.point(0, elevation)[1]
        parts.append(polyline([(_LEFT, y), (_RIGHT, y)], stroke=_GRID if elevation else INK, stroke_width=0.8))
        parts.append(text(_LEFT - 4, y + 4, f"{elevation}°", _FONT_SIZE - 1, "end", fill=MUTED))
    compass = {-90: pgettext("compass", "East"), 0: pgettext("compass", "South"), 90: pgettext("compass", "West")}
    for azimuth in range(-chart.reach_deg, chart.reach_deg + 1, 45):
        x = chart.point(azimuth, 0)[0]
        parts.append(polyline([(x, _TOP), (x, _BOTTOM)], stroke=_GRID, stroke_width=0.8))
        degrees = f"{azimuth}°".replace("-", "−")
        parts.append(text(min(x, _RIGHT - 3), _BOTTOM + 16, degrees, _FONT_SIZE - 1, fill=MUTED))
        if azimuth in compass:
            parts.append(text(x, _BOTTOM + 33, compass[azimuth], _FONT_SIZE, font_weight="bold"))
    axis_name = text(0, 0, pgettext("sun", "Elevation"), _FONT_SIZE, fill=MUTED)
    return [*parts, placed(12, (_TOP + _BOTTOM) / 2, axis_name, turn_deg=-90)]


def _hours(chart: _Chart) -> tuple[list[str], list[str]]:
    """A line for each solar hour, and a label for every other one, just outside the summer path."""
    lines: list[str] = []
    labels: list[str] = []
    for hour in range(5, 20):
        points = chart.track(np.linspace(-_SOLSTICE_RAD, _SOLSTICE_RAD, 25), sun.hour_angle_rad(hour))
        lines.append(polyline(points, stroke="#c4a765", stroke_width=0.8))
        if points and hour % 2 == 0:
            (x, y), side = points[-1], (hour > 12) - (hour < 12)
            anchor = ("middle", "start", "end")[side]
            labels.append(text(x + 5 * side, y - (2 if side else 6), f"{hour} h", _FONT_SIZE - 1, anchor))
    return lines, labels


def _outline(chart: _Chart, horizon: Array) -> list[Point]:
    """The horizon's corners, closed along the ground."""
    inside = np.abs(HORIZON_AZIMUTH_DEG) <= chart.reach_deg
    azimuths, elevations = HORIZON_AZIMUTH_DEG[inside], horizon[inside]
    corners = np.concatenate(([True], np.abs(np.diff(elevations, 2)) > 1e-6, [True]))
    points = map(chart.point, azimuths[corners], elevations[corners])
    return [(_LEFT, _BOTTOM), *points, (_RIGHT, _BOTTOM)]
