"""Where each system's symbols and pipes go, on a sheet 900 wide. Crossing pipes are drawn with a gap in one."""

from collections.abc import Callable
from typing import NamedTuple

from django.utils.translation import pgettext

from cheq.ui.diagrams._symbols import Sheet
from cheq.ui.diagrams.svg import COLD, HOT, SOLAR
from solarcore.spec import System
from solarcore.systems import Parts

WIDTH = 900
_FLOW, _RETURN, _MAINS = 95, 275, 335
"""The heights of the three main pipe runs."""
_TANK, _HEATER_TANK = 400, 490
_GENERATORS = (230, 76)
"""The centres of the first and the second, where there are no collectors."""
POOL_BOTTOM = 462
_DWELLINGS = (95, 255)
"""The height of each dwelling's hot pipe. Its cold pipe runs 60 lower."""


def _field(sheet: Sheet, return_from: float) -> None:
    """The collectors and the pumped return to them. The flow leaves at (196, _FLOW)."""
    sheet.sun(36, 62)
    sheet.collectors(52, 160)
    sheet.label(142, 73, pgettext("diagram", "Collectors"))
    sheet.pipe(
        SOLAR, (return_from, _RETURN), (190, _RETURN), (110, _RETURN), (28, _RETURN), (28, 160), (54, 160), arrow=1
    )
    sheet.pump(28, 222, -90)
    sheet.label(52, 227, pgettext("diagram", "Pump"), "start")
    sheet.expansion_vessel(90, _RETURN)
    sheet.label(90, 353, pgettext("diagram", "Expansion vessel"))


def _solar_tank(sheet: Sheet) -> None:
    sheet.tank(_TANK, 212, 100, 180)
    sheet.label(_TANK, 158, pgettext("diagram", "Solar tank"), wrap=True)


def _external_exchanger(sheet: Sheet) -> None:
    """The field, the plate exchanger and the solar tank that it charges."""
    _field(sheet, 250)
    sheet.pipe(SOLAR, (194, _FLOW), (218, _FLOW), (218, 175), (250, 175), arrow=1)
    sheet.exchanger(268, 175, _RETURN)
    sheet.label(291, 150, pgettext("diagram", "Exchanger"))
    sheet.pipe(HOT, (286, 175), (352, 175), arrow=0)
    sheet.pipe(COLD, (352, _RETURN), (286, _RETURN))
    sheet.pump(318, _RETURN, 180)
    _solar_tank(sheet)


def _mains(sheet: Sheet, x: float) -> None:
    sheet.mains(x, _MAINS)
    sheet.label(x, _MAINS + 34, pgettext("diagram", "Mains water"))


def _tempering_valve(sheet: Sheet, x: float) -> None:
    sheet.valve(x, _FLOW)
    sheet.label(x, 47, pgettext("diagram", "Tempering valve"), wrap=True)
    sheet.tee(COLD, x, _MAINS)


def _single_consumer(sheet: Sheet) -> None:
    """Backup in series, tempering valve and taps. Preheated water arrives at (560, _FLOW)."""
    sheet.pipe(HOT, (560, _FLOW), (603, _FLOW), (694, _FLOW), (815, _FLOW), arrow=1)
    sheet.heater(580, _FLOW)
    sheet.label(580, 55, pgettext("diagram", "Backup"))
    _one_tap(sheet)


def _one_tap(sheet: Sheet) -> None:
    sheet.pipe(COLD, (710, _MAINS), (710, _FLOW), arrow=0)
    _tempering_valve(sheet, 710)
    sheet.tap(815, _FLOW)
    sheet.label(837, 160, pgettext("diagram", "Taps"))
    _mains(sheet, 837)


def _tank_to_single_consumer(sheet: Sheet) -> None:
    sheet.pipe(COLD, (837, _MAINS), (710, _MAINS), (_TANK, _MAINS), (_TANK, 300), arrow=1)
    sheet.pipe(HOT, (_TANK, 125), (_TANK, _FLOW), (560, _FLOW), arrow=1)
    _single_consumer(sheet)


def _coil_tank(sheet: Sheet) -> None:
    _field(sheet, 350)
    sheet.pipe(SOLAR, (194, _FLOW), (275, _FLOW), (275, 210), (350, 210), arrow=1)
    _solar_tank(sheet)
    sheet.coil(350, 210, _RETURN, 72, 3)
    sheet.label(340, 248, pgettext("diagram", "Coil"), "end")
    _tank_to_single_consumer(sheet)


def _exchanger_and_tank(sheet: Sheet) -> None:
    _external_exchanger(sheet)
    _tank_to_single_consumer(sheet)


def _thermosiphon(sheet: Sheet) -> None:
    sheet.sun(50, 100)
    sheet.collectors(130, 290)
    sheet.label(192, 325, pgettext("diagram", "Collectors"))
    sheet.pipe(SOLAR, (272, 225), (310, 225), (310, 150), arrow=1)
    sheet.pipe(SOLAR, (220, 150), (220, 185), (95, 185), (95, 290), (132, 290), arrow=2)
    sheet.jacket(265, 115, 130, 96)
    sheet.tank(265, 115, 220, 76)
    sheet.label(265, 120, pgettext("diagram", "Solar tank"))
    sheet.label(265, 55, pgettext("diagram", "Mantle exchanger"))
    sheet.label(322, 205, pgettext("diagram", "Natural circulation"), "start", wrap=True)
    sheet.pipe(HOT, (370, _FLOW), (560, _FLOW), arrow=0)
    sheet.pipe(COLD, (837, _MAINS), (710, _MAINS), (450, _MAINS), (450, 135), (370, 135), arrow=1)
    _single_consumer(sheet)


def _dwellings(sheet: Sheet, device: str | None) -> None:
    """Two dwellings, each with a backup, a valve and taps, behind a solar ``device`` with that label, if any."""
    for y in _DWELLINGS:
        sheet.room(540, y - 62, 352, 152)
        sheet.label(882, y - 41, pgettext("diagram", "Dwelling"), "end")
        sheet.pipe(HOT, (615, y), (835, y))
        sheet.heater(705, y)
        sheet.label(705, y - 38, pgettext("diagram", "Backup"))
        sheet.valve(780, y)
        sheet.tap(835, y)
        sheet.pipe(COLD, (780, y + 60), (780, y))
        sheet.mains(780, y + 60)
        sheet.label(801, y + 72, pgettext("diagram", "Mains water"), "start")
        if device:
            sheet.pipe(COLD, (780, y + 60), (615, y + 60), arrow=0)
            sheet.label(606, y - 38, device)


def _risers(sheet: Sheet, colour: str, return_colour: str, ports: tuple[float, float], return_to: float) -> None:
    """A closed loop from (500, _FLOW) through the dwellings. ``ports`` is each inlet's x and drop below its row."""
    (upper, lower), (x, drop) = _DWELLINGS, ports
    sheet.pipe(colour, (500, _FLOW), (500, lower + drop), (511, lower + drop), arrow=0)
    sheet.pipe(colour, (533, lower + drop), (x, lower + drop))
    sheet.pipe(colour, (500, upper + drop), (x, upper + drop))
    sheet.tee(colour, 500, upper + drop)
    sheet.pipe(return_colour, (x, upper + 60), (522, upper + 60), (522, lower + 60), arrow=1)
    sheet.pipe(return_colour, (x, lower + 60), (return_to, lower + 60))
    sheet.tee(return_colour, 522, lower + 60)


def _dwelling_tanks(sheet: Sheet) -> None:
    _field(sheet, 300)
    sheet.pipe(SOLAR, (194, _FLOW), (500, _FLOW), arrow=0)
    sheet.pipe(SOLAR, (500, 315), (300, 315), (300, _RETURN), arrow=0)
    sheet.label(488, 200, pgettext("diagram", "Distribution loop"), "end", wrap=True)
    _risers(sheet, SOLAR, SOLAR, (572, 21), 500)
    _dwellings(sheet, pgettext("diagram", "Tank"))
    for y in _DWELLINGS:
        sheet.tank(606, y + 27, 68, 106)
        sheet.coil(572, y + 21, y + 60, 44, 2)


def _tank_to_risers(sheet: Sheet) -> None:
    _external_exchanger(sheet)
    sheet.pipe(HOT, (_TANK, 125), (_TANK, _FLOW), (500, _FLOW), arrow=1)
    sheet.label(450, 62, pgettext("diagram", "Distribution loop"), wrap=True)


def _dwelling_exchangers(sheet: Sheet) -> None:
    _tank_to_risers(sheet)
    _risers(sheet, HOT, COLD, (590, 0), 522)
    sheet.pipe(COLD, (522, 315), (522, _MAINS), (_TANK, _MAINS), (_TANK, 300))
    sheet.pump(462, _MAINS, 180)
    _dwellings(sheet, pgettext("diagram", "Exchanger"))
    for y in _DWELLINGS:
        sheet.exchanger(606, y, y + 60, "#f8d9d0")


def _dwelling_backup(sheet: Sheet) -> None:
    _tank_to_risers(sheet)
    sheet.pipe(HOT, (500, _FLOW), (518, _FLOW), (518, 255), (518, 280), (484, 280), (484, 212), (448, 212), arrow=1)
    sheet.pump(484, 248, -90)
    for y in _DWELLINGS:
        sheet.pipe(HOT, (518, y), (682, y), arrow=0)
        sheet.tee(HOT, 518, y)
    _dwellings(sheet, None)
    sheet.pipe(COLD, (480, _MAINS), (_TANK, _MAINS), (_TANK, 300), arrow=0)
    _mains(sheet, 480)


def _central(sheet: Sheet) -> None:
    _external_exchanger(sheet)
    sheet.pipe(HOT, (_TANK, 125), (_TANK, _FLOW), (484, _FLOW), (484, _RETURN), (522, _RETURN), arrow=2)
    sheet.tank(565, 212, 90, 180, heated=True)
    sheet.label(565, 166, pgettext("diagram", "Backup"))
    _central_taps(sheet, 565)
    sheet.pipe(COLD, (837, _MAINS), (660, _MAINS), (_TANK, _MAINS), (_TANK, 300), arrow=1)


def _central_taps(sheet: Sheet, tank_x: float) -> None:
    """From the top of a tank, past the tempering valve and the taps."""
    sheet.pipe(HOT, (tank_x, 125), (tank_x, _FLOW), (660, _FLOW), (790, _FLOW), arrow=2)
    sheet.pipe(HOT, (790, _FLOW), (790, 225))
    for y in (_FLOW, 160, 225):
        sheet.pipe(HOT, (790, y), (825, y))
        sheet.tee(HOT, 790, y)
        sheet.tap(825, y)
    sheet.label(840, 77, pgettext("diagram", "Taps"))
    sheet.pipe(COLD, (660, _MAINS), (660, _FLOW), arrow=0)
    _tempering_valve(sheet, 660)
    _mains(sheet, 837)


def _central_pool(sheet: Sheet) -> None:
    _central(sheet)
    sheet.valve(218, 175, -90)
    sheet.pipe(SOLAR, (218, 175), (218, 263))
    sheet.pipe(SOLAR, (218, 287), (218, 390), (250, 390), arrow=0)
    sheet.pipe(SOLAR, (250, 435), (184, 435), (184, _RETURN), arrow=1)
    sheet.tee(SOLAR, 184, _RETURN)
    sheet.exchanger(268, 390, 435)
    sheet.pipe(HOT, (286, 390), (380, 390), (480, 390), arrow=0)
    sheet.pipe(COLD, (480, 435), (286, 435))
    _heated_pool(sheet, pgettext("diagram", "Backup"))


def _heated_pool(sheet: Sheet, shared: str) -> None:
    """``shared`` names the hot water's generators, which heat a pool that has no heat pump of its own."""
    sheet.heater(410, 386, "fan" if sheet.pool_heat_pump else None)
    sheet.label(414, 458, pgettext("diagram", "Heat pump") if sheet.pool_heat_pump else shared)
    sheet.pump(325, 435, 180)
    sheet.pool(480, 370)
    sheet.label(580, 423, pgettext("diagram", "Covered pool"))


def _generator_and_tank(sheet: Sheet) -> None:
    """A lone resistance is in the tank. Any other generator, or two, heat it through a coil."""
    inside, two = sheet.sources == ("bolt",), len(sheet.sources) > 1
    sheet.tank(_HEATER_TANK, 212, 110, 180, heated=inside)
    name = pgettext("diagram", "Electric heater") if inside else pgettext("diagram", "Storage tank")
    sheet.label(_HEATER_TANK, 158, name, wrap=True)
    sheet.pipe(COLD, (837, _MAINS), (660, _MAINS), (_HEATER_TANK, _MAINS), (_HEATER_TANK, 300), arrow=1)
    if inside:
        return
    names = {
        "fan": pgettext("diagram", "Heat pump"),
        "flame": pgettext("diagram", "Boiler"),
        "network": pgettext("diagram", "Heat network") if two else pgettext("diagram", "District heating substation"),
        "bolt": pgettext("diagram", "Electric heater"),
    }
    for x, source in zip(_GENERATORS, sheet.sources, strict=False):
        sheet.generator(x, 242, source)
        sheet.label(x, 324, names[source], wrap=source == "bolt")
    sheet.pipe(HOT, (290, 210), (_HEATER_TANK - 55, 210), arrow=0)
    sheet.pipe(COLD, (_HEATER_TANK - 55, _RETURN), (290, _RETURN), arrow=0)
    sheet.coil(_HEATER_TANK - 55, 210, _RETURN, 78, 3, HOT)
    if two or sheet.sources == ("network",):
        start = _GENERATORS[1] + 60 if two else 40
        sheet.pipe(HOT, (start, 210), (170, 210), arrow=0)
        sheet.pipe(COLD, (170, _RETURN), (start, _RETURN), arrow=0)


def _heater(sheet: Sheet) -> None:
    _generator_and_tank(sheet)
    sheet.pipe(HOT, (_HEATER_TANK, 125), (_HEATER_TANK, _FLOW), (694, _FLOW), (815, _FLOW), arrow=1)
    _one_tap(sheet)


def _central_heater(sheet: Sheet) -> None:
    _generator_and_tank(sheet)
    _central_taps(sheet, _HEATER_TANK)


def add_recirculation(sheet: Sheet, parts: Parts) -> None:
    """From the taps back into the generator's tank or, where none is drawn, to the backup's inlet."""
    wall_x = 608 if parts.collectors else _HEATER_TANK + 53
    if parts.heaters == "central":
        start, cold_x, pump_x = (790, 225), 660, 727
    else:
        start, cold_x, pump_x = (770, _FLOW), 710, 630
        sheet.tee(HOT, *start)
    sheet.pipe(HOT, start, (start[0], _RETURN), (cold_x + 12, _RETURN))
    if parts.collectors and parts.heaters != "central":
        sheet.pipe(HOT, (cold_x - 12, _RETURN), (530, _RETURN), (530, _FLOW), arrow=1)
        sheet.tee(HOT, 530, _FLOW)
    else:
        sheet.pipe(HOT, (cold_x - 12, _RETURN), (wall_x, _RETURN))
    sheet.pump(pump_x, _RETURN, 180)
    sheet.label(pump_x, 248, pgettext("diagram", "Recirculation"))


def add_photovoltaics(sheet: Sheet) -> None:
    """To a plant without collectors."""
    sheet.sun(40, 62)
    sheet.photovoltaics(70, 135)
    sheet.label(175, 58, pgettext("diagram", "Photovoltaic panels"))
    sheet.inverter(300, 105)
    sheet.label(330, 110, pgettext("diagram", "Inverter"), "start")
    sheet.cable((205, 105), (280, 105))
    inside = sheet.sources == ("bolt",)
    fed = [x for x, source in zip(_GENERATORS, sheet.sources, strict=False) if source in ("fan", "bolt")]
    if fed and not inside:
        sheet.cable((300, 125), (300, 158), (fed[-1], 158))
        for x in fed:
            sheet.cable((x, 158), (x, 184))
    else:
        y = 248 if inside else 160
        sheet.cable((300, 125), (300, y), (_HEATER_TANK - 55, y))


def add_pool(sheet: Sheet) -> None:
    """To a plant without collectors."""
    sheet.pipe(HOT, (410, 390), (480, 390))
    sheet.pipe(COLD, (480, 435), (286, 435), (286, 390), (390, 390), arrow=2)
    _heated_pool(sheet, pgettext("diagram", "Generator"))


class Layout(NamedTuple):
    draw: Callable[[Sheet], None]
    top: float = 24
    bottom: float = 378


LAYOUTS: dict[System, Layout] = {
    "coil_tank": Layout(_coil_tank),
    "external_exchanger": Layout(_exchanger_and_tank),
    "dwelling_tanks": Layout(_dwelling_tanks),
    "dwelling_exchangers": Layout(_dwelling_exchangers),
    "dwelling_backup": Layout(_dwelling_backup),
    "central": Layout(_central),
    "central_pool": Layout(_central_pool, bottom=POOL_BOTTOM),
    "thermosiphon": Layout(_thermosiphon),
    "heater": Layout(_heater),
    "central_heater": Layout(_central_heater),
}
