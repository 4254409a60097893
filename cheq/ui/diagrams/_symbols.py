"""The symbols that the hydraulic diagrams share."""

import math
from typing import Literal

from django.utils.safestring import SafeString

from cheq.ui.diagrams.svg import COLD, HOT, INK, SOLAR, WHITE, Point, element, placed, polyline, text

FONT_SIZE = 16
_WARM, _TEPID, _COOL = "#f8d9d0", "#f1eaee", "#d8e7f6"
_CABLE = "#2f8f5b"

Source = Literal["flame", "bolt", "fan", "network"]
"""How a generator is drawn."""


class Sheet:
    """A drawing in progress. Symbols cover pipes and labels cover symbols, in whatever order they are added.

    A compact sheet has heavier lines and no words.
    """

    def __init__(
        self, *, compact: bool, sources: tuple[Source, ...] = ("flame",), pool_heat_pump: bool = False
    ) -> None:
        self.compact, self.sources, self.pool_heat_pump = compact, sources, pool_heat_pump
        self._energy = _energy(sources[0])
        if len(sources) > 1:
            pair = zip((-12.5, 12.5), sources, strict=True)
            self._energy = element("g", *(placed(0, y, _energy(one), scale=0.68) for y, one in pair))
        self._pipe_width = 6.5 if compact else 3.5
        self._line_width = 3.6 if compact else 2.0
        self._ground: list[str] = []
        self._pipes: list[str] = []
        self._symbols: list[str] = []
        self._labels: list[str] = []

    def elements(self) -> list[str]:
        return [*self._ground, *self._pipes, *self._symbols, *self._labels]

    def _shape(self, name: str, fill: str = WHITE, **attributes: str | float) -> SafeString:
        return element(name, fill=fill, stroke=INK, stroke_width=self._line_width, **attributes)

    def _box(self, width: float, height: float, radius: float, fill: str = WHITE) -> SafeString:
        return self._shape("rect", fill, x=-width / 2, y=-height / 2, width=width, height=height, rx=radius)

    def _add(self, x: float, y: float, *parts: str, turn_deg: float = 0, grows: bool = False) -> None:
        self._symbols.append(placed(x, y, *parts, turn_deg=turn_deg, scale=1.2 if grows and self.compact else 1))

    def label(self, x: float, y: float, words: str, anchor: str = "middle", *, wrap: bool = False) -> None:
        """With ``wrap``, the last word goes on a second line."""
        if not self.compact:
            for index, line in enumerate(words.rsplit(" ", 1) if wrap else [words]):
                self._labels.append(text(x, y + index * (FONT_SIZE + 1), line, FONT_SIZE, anchor))

    def pipe(self, colour: str, *points: Point, arrow: int | None = None) -> None:
        """A pipe in the direction of flow, with an arrowhead halfway along its segment number ``arrow``."""
        self._pipes.append(polyline(points, stroke=colour, stroke_width=self._pipe_width))
        if arrow is not None:
            (x1, y1), (x2, y2) = points[arrow : arrow + 2]
            head = element("path", d="M8 0L-6 7V-7Z", fill=colour)
            turn_deg = math.degrees(math.atan2(y2 - y1, x2 - x1))
            scale = 1.6 if self.compact else 1
            self._pipes.append(placed((x1 + x2) / 2, (y1 + y2) / 2, head, turn_deg=turn_deg, scale=scale))

    def cable(self, *points: Point) -> None:
        self._pipes.append(polyline(points, stroke=_CABLE, stroke_width=self._line_width + 0.5, stroke_dasharray="9 8"))

    def tee(self, colour: str, x: float, y: float) -> None:
        self._add(x, y, element("circle", r=self._pipe_width / 2 + 3, fill=colour))

    def room(self, x: float, y: float, width: float, height: float) -> None:
        self._ground.append(
            element("rect", x=x, y=y, width=width, height=height, rx=12, fill="#f1f4f7", stroke="#d5dce3")
        )

    def sun(self, x: float, y: float) -> None:
        ray = polyline([(19, 0), (25, 0)], stroke=SOLAR, stroke_width=self._line_width + 1)
        rays = (placed(0, 0, ray, turn_deg=angle) for angle in range(0, 360, 45))
        self._add(x, y, element("circle", r=13, fill=SOLAR), *rays)

    def collectors(self, x: float, y: float) -> None:
        """Two panels, with their inlet at (x, y) and their outlet at (x + 144, y − 65)."""
        risers = element(
            "path", d="M17 3L42 -68M32 3L57 -68M47 3L72 -68", stroke="#7fa6d1", stroke_width=1.6, fill="none"
        )
        for left in (x - 4, x + 60):
            self._add(left, y, self._shape("path", "#24466e", d="M0 10H59L89 -75H30Z"), risers)

    def photovoltaics(self, x: float, y: float) -> None:
        """An array of cells, 150 wide and 64 high, from its bottom left corner."""
        lines = "".join(f"M{at} 0l24 -64" for at in (21, 42, 63, 84, 105)) + "M8 -21.3h126M16 -42.7h126"
        cells = element("path", d=lines, stroke="#c9d8ea", stroke_width=1.4, fill="none")
        self._add(x, y, self._shape("path", "#1b2f55", d="M0 0H126L150 -64H24Z"), cells)

    def inverter(self, x: float, y: float) -> None:
        signs = "M-20 20L20 -20M-14 -12h12M-14 -7h12M1 11q3.5 -7 7 0t7 0"
        self._add(x, y, self._box(40, 40, 4), self._shape("path", "none", d=signs))

    def generator(self, x: float, y: float, source: Source) -> None:
        """A heat pump, boiler or substation, 120 wide and 116 high, about its centre."""
        self._add(x, y, self._box(120, 116, 10), placed(0, 0, _energy(source), scale=2.4))

    def pump(self, x: float, y: float, turn_deg: float) -> None:
        """It points right, or as far clockwise from there as ``turn_deg`` says."""
        impeller = element("path", d="M13 0L-7 10.5V-10.5Z", fill=INK)
        self._add(x, y, self._shape("circle", r=15), impeller, turn_deg=turn_deg, grows=True)

    def expansion_vessel(self, x: float, y: float) -> None:
        """It hangs from a pipe at (x, y)."""
        self.pipe(SOLAR, (x, y), (x, y + 20))
        self.tee(SOLAR, x, y)
        fluid = element("path", d="M-15 0V-7A13 13 0 0 1 -2 -20H2A13 13 0 0 1 15 -7V0Z", fill="#fbe3b5")
        membrane = self._shape("path", "none", d="M-15 0H15")
        self._add(x, y + 38, self._box(30, 40, 13), fluid, membrane, self._box(30, 40, 13, "none"))

    def tank(self, x: float, y: float, width: float, height: float, *, heated: bool = False) -> None:
        """A stratified tank about its centre. A ``heated`` one is hot throughout and has the backup's flame or bolt."""
        radius, third = min(width, height) * 0.28, height / 6
        parts = [self._box(width, height, radius, _WARM)]
        if heated:
            parts.append(placed(0, height / 5, self._energy, scale=1.5))
        else:
            left = -width / 2
            parts.append(element("rect", x=left, y=0, width=width, height=height / 2, rx=radius, fill=_COOL))
            parts.append(element("rect", x=left, y=third, width=width, height=third / 2, fill=_COOL))
            parts.append(element("rect", x=left, y=-third, width=width, height=2 * third, fill=_TEPID))
        self._add(x, y, *parts, self._box(width, height, radius, "none"))

    def coil(self, x: float, top: float, bottom: float, reach: float, turns: int, colour: str = SOLAR) -> None:
        """A coil that enters and leaves through a tank's left wall at ``x``. Add it after the tank."""
        pitch = (bottom - top) / (2 * turns - 1)
        bend, run = f"a{pitch / 2:.2f} {pitch / 2:.2f} 0 0", reach * 0.65
        path = f"M-3 0H{reach:g}" + f"{bend} 1 0 {pitch:.2f}h{-run:g}{bend} 0 0 {pitch:.2f}h{run:g}" * (turns - 1)
        path += f"{bend} 1 0 {pitch:.2f}H-3"
        self._add(x, top, element("path", d=path, fill="none", stroke=colour, stroke_width=self._pipe_width))

    def jacket(self, x: float, y: float, width: float, height: float) -> None:
        """The mantle exchanger around a horizontal tank."""
        band = self._box(width, height, 7, "#fbe3b5")
        self._add(x, y, band)

    def exchanger(self, x: float, top: float, bottom: float, primary: str = "#fbe3b5") -> None:
        """A plate exchanger 36 wide, whose ports are on both sides at ``top`` and ``bottom``."""
        half = (bottom - top) / 2 + 14
        hot_side = element("path", d=f"M-18 {-half:g}H18L-18 {half:g}Z", fill=primary)
        plate = self._shape("path", "none", d=f"M18 {-half:g}L-18 {half:g}")
        self._add(
            x,
            (top + bottom) / 2,
            self._box(36, 2 * half, 0, _COOL),
            hot_side,
            plate,
            self._box(36, 2 * half, 0, "none"),
        )

    def heater(self, x: float, y: float, source: Source | None = None) -> None:
        self._add(x, y, self._box(46, 58, 7), placed(0, 0, _energy(source) if source else self._energy, scale=1.1))

    def valve(self, x: float, y: float, turn_deg: float = 0) -> None:
        """A three-way valve: its ports are left, right and below, and its actuator is above."""
        body = self._shape("path", d="M0 0L-16 -9V9ZM0 0L16 -9V9ZM0 0L-9 16H9ZM0 0V-13")
        self._add(x, y, body, element("circle", cy=-17, r=5.5, fill=INK), turn_deg=turn_deg, grows=True)

    def tap(self, x: float, y: float) -> None:
        """A shower head, fed from the left at (x, y)."""
        arm = element("path", d="M0 0H10Q22 0 22 12", fill="none", stroke=INK, stroke_width=self._pipe_width)
        head = element("path", d="M8 23A14 13 0 0 1 36 23Z", fill=INK)
        spray = element(
            "path", d="M13 29L10 40M22 29V42M31 29L34 40", fill="none", stroke=HOT, stroke_width=self._line_width + 0.5
        )
        self._add(x, y, arm, head, spray)

    def mains(self, x: float, y: float) -> None:
        drop = element("path", d="M0 -9C3 -4 6.5 -1 6.5 2.5A6.5 6.5 0 0 1 -6.5 2.5C-6.5 -1 -3 -4 0 -9Z", fill=WHITE)
        self._add(x, y, element("circle", r=14, fill=COLD), drop, grows=True)

    def pool(self, x: float, y: float) -> None:
        """A basin 240 wide and 80 deep, from its top left corner."""
        water = element("path", d="M0 16" + "q10 -8 20 0t20 0" * 6 + "V80H0Z", fill="#bfdcf3")
        ladder = self._shape("path", "none", d="M196 52V2q0 -12 12 -12M216 52V2q0 -12 12 -12M196 22H216M196 38H216")
        self._add(x, y, water, ladder, self._shape("path", "none", d="M-10 0H0V80H240V0H250"))


def _bolt() -> SafeString:
    return element("path", d="M4 -17L-10 3H-1L-4 17L10 -4H1Z", fill=HOT)


def _fan() -> SafeString:
    blade = element("path", d="M0 0C-8 -4 -7 -14 0 -14C6 -14 6 -6 0 0Z", fill=COLD)
    ring = element("circle", r=17, fill="none", stroke=INK, stroke_width=1.2)
    return element("g", ring, *(placed(0, 0, blade, turn_deg=angle) for angle in (0, 120, 240)))


def _network() -> SafeString:
    flow = element("path", d="M-16 -10H6V-15L17 -7L6 1V-4H-16Z", fill=HOT)
    return element("g", flow, element("path", d="M16 10H-6V15L-17 7L-6 -1V4H16Z", fill=COLD))


def _energy(source: Source) -> str:
    return {"flame": _flame, "bolt": _bolt, "fan": _fan, "network": _network}[source]()


def _flame() -> SafeString:
    outer = "M1 -17C3 -9 12 -5 12 4A12 12 0 0 1 -12 4C-12 -1 -9 -4 -7 -7C-6 -4 -5 -3 -4 -3C-5 -9 -3 -14 1 -17Z"
    inner = "M0 1C2 5 5.5 6 5.5 10A5.5 5 0 0 1 -5.5 10C-5.5 6 -2 5 0 1Z"
    return element("g", element("path", d=outer, fill=HOT), element("path", d=inner, fill="#fbd38d"))
