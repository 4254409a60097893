"""Cross-sections of one duct with its share of the plate, cut into four-sided blocks for meshing.

A section is symmetric, so only its right half is described: x runs from the duct's centre to midway between two ducts,
y points at the sun, and the plate lies between y = 0 and its thickness. Lengths are in metres.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from solarcore.findings import InputError
from solarcore.units import Array

Part = Literal["plate", "duct", "bond"]
_Point = tuple[float, float]
_ACROSS = 2
"""Cells through the thickness of a sheet, on the coarsest mesh."""
_WIDEST_JOINT = 0.9
"""Of the tube's diameter: a bond, or a plate that meets the tube's side, cannot wrap further round it."""


@dataclass(frozen=True, eq=False)
class Block:
    """A grid of points, as rows × columns × 2. Blocks that touch have the same points where they do."""

    part: Part
    grid: Array
    wet: bool = False
    """Whether the liquid touches the first row."""


def _line(start: _Point, end: _Point, cells: int) -> Array:
    return np.linspace(start, end, cells + 1)


def _graded(cells: int) -> Array:
    """From 0 to 1, finer at the start, where heat crowds into a joint."""
    return np.linspace(0, 1, cells + 1) ** 2


def _flat(xs: Array, y: float) -> Array:
    return np.column_stack([xs, np.full_like(xs, y)])


def _strip(part: Part, first: Array, last: Array, fineness: int, wet: bool = False) -> Block:
    return Block(part, np.linspace(first, last, _ACROSS * fineness + 1), wet)


def _plate(xs: Array, thickness_m: float, fineness: int, wet: bool = False) -> Block:
    return _strip("plate", _flat(xs, 0), _flat(xs, thickness_m), fineness, wet)


def _at_most(field: str, size_m: float, limit_m: float, code: str) -> None:
    if size_m > limit_m * (1 + 1e-9):
        raise InputError(field, code, limit_mm=1000 * limit_m)


@dataclass(frozen=True, kw_only=True)
class Corrugated:
    """A folded sheet, joined all along its flats to the underside of the plate. The duct's sizes are inner ones."""

    top_width_m: float
    bottom_width_m: float
    depth_m: float
    wall_m: float

    @property
    def flow_area_m2(self) -> float:
        return self.depth_m * (self.top_width_m + self.bottom_width_m) / 2

    @property
    def wetted_perimeter_m(self) -> float:
        side_m = math.hypot(self.depth_m, (self.top_width_m - self.bottom_width_m) / 2)
        return self.top_width_m + self.bottom_width_m + 2 * side_m

    @property
    def _mitre_m(self) -> float:
        """How far a fold's outer corner lies beyond its inner one."""
        return self.wall_m * math.tan(math.atan2(self.depth_m, (self.top_width_m - self.bottom_width_m) / 2) / 2)

    def check(self, pitch_m: float, plate_m: float) -> None:
        _at_most("bottom_width_m", self.bottom_width_m, self.top_width_m, "lab_duct_inverted")
        widest_m = pitch_m - 2 * self._mitre_m - self.wall_m
        if widest_m <= 0:
            raise InputError("ducts", "lab_ducts_crowded", pitch_mm=1000 * pitch_m)
        _at_most("top_width_m", self.top_width_m, widest_m, "lab_ducts_overlap")

    def blocks(self, pitch_m: float, plate_m: float, fineness: int) -> list[Block]:
        top, bottom, end, cells = self.top_width_m / 2, self.bottom_width_m / 2, pitch_m / 2, 8 * fineness
        inner = [(0, -self.depth_m), (bottom, -self.depth_m), (top, 0), (end, 0)]
        shifts = (0, self._mitre_m, self._mitre_m, 0)
        outer = [(x + shift, y - self.wall_m) for (x, y), shift in zip(inner, shifts, strict=True)]
        sheet = [
            _strip("duct", _line(*inside, cells), _line(*outside, cells), fineness, wet)
            for inside, outside, wet in zip(pairwise(inner), pairwise(outer), (True, True, False), strict=True)
        ]
        roof, fin = np.linspace(0, top, cells + 1), np.linspace(top, end, cells + 1)
        return [*sheet, _plate(roof, plate_m, fineness, wet=True), _plate(fin, plate_m, fineness)]


@dataclass(frozen=True, kw_only=True)
class TubeAndFin:
    """A round tube. Under or over the plate, a bond fills the gap between them over ``bond_width_m``."""

    position: Literal["under", "in", "over"]
    diameter_m: float
    """The outer one."""
    wall_m: float
    bond_width_m: float = 0.004
    bond_thickness_m: float = 0.0001
    """At its thinnest."""
    bond_conductivity_w_mk: float = 50.0

    @property
    def flow_area_m2(self) -> float:
        return math.pi * (self.diameter_m / 2 - self.wall_m) ** 2

    @property
    def wetted_perimeter_m(self) -> float:
        return math.pi * (self.diameter_m - 2 * self.wall_m)

    def check(self, pitch_m: float, plate_m: float) -> None:
        _at_most("wall_m", self.wall_m, 0.4 * self.diameter_m, "lab_tube_closed")
        _at_most("diameter_m", self.diameter_m, 0.98 * pitch_m, "lab_ducts_overlap")
        joint_m = _WIDEST_JOINT * self.diameter_m
        if self.position == "in":
            _at_most("plate_thickness_m", plate_m, joint_m, "lab_joint_too_wide")
        else:
            _at_most("bond_width_m", self.bond_width_m, joint_m, "lab_joint_too_wide")

    def _wall(self, stops: tuple[float, ...], cells: tuple[int, ...], centre_y: float, fineness: int) -> list[Block]:
        """The arcs between angles, which are counted clockwise from the top of the tube."""
        arcs, outer, centre = [], self.diameter_m / 2, np.array([0, centre_y])
        for span, count in zip(pairwise(stops), cells, strict=True):
            angles = np.linspace(*span, count * fineness + 1)
            rays = np.column_stack([np.sin(angles), np.cos(angles)])
            arcs.append(_strip("duct", centre + rays * (outer - self.wall_m), centre + rays * outer, fineness, True))
        return arcs

    def blocks(self, pitch_m: float, plate_m: float, fineness: int) -> list[Block]:
        if self.position == "in":
            return self._in_plate(pitch_m, plate_m, fineness)
        under = self._under_plate(pitch_m, plate_m, fineness)
        if self.position == "under":
            return under
        return [Block(one.part, one.grid * (1, -1) + (0, plate_m), one.wet) for one in under]

    def _in_plate(self, pitch_m: float, plate_m: float, fineness: int) -> list[Block]:
        half = math.asin(plate_m / self.diameter_m)
        stops = (0, math.pi / 2 - half, math.pi / 2 + half, math.pi)
        wall = self._wall(stops, (14, _ACROSS, 14), plate_m / 2, fineness)
        root = wall[1].grid[-1]
        tip = np.column_stack([np.full(len(root), pitch_m / 2), root[:, 1]])
        return [*wall, Block("plate", root + _graded(12 * fineness)[:, None, None] * (tip - root))]

    def _under_plate(self, pitch_m: float, plate_m: float, fineness: int) -> list[Block]:
        radius = self.diameter_m / 2
        stops = (0, math.asin(self.bond_width_m / self.diameter_m), math.pi / 2, math.pi)
        wall = self._wall(stops, (8, 12, 12), -radius - self.bond_thickness_m, fineness)
        seat = wall[0].grid[-1]
        bonded = seat[:, 0]
        # The plate has a point right over the tube's side, where its back starts to face the insulation.
        overhang = bonded[-1] + (radius - bonded[-1]) * _graded(5 * fineness)
        fin = radius + (pitch_m / 2 - radius) * _graded(8 * fineness)
        plate = [_plate(xs, plate_m, fineness) for xs in (bonded, overhang, fin)]
        return [*wall, _strip("bond", seat, _flat(bonded, 0), fineness), *plate]


Section = Corrugated | TubeAndFin
