"""When in the day hot water is drawn, by use.

HE4 gives daily litres and no timetable. These profiles are our own, drawn from ordinary Spanish hours of rising,
meals and work. They are not measurements. All days are alike.
"""

from collections.abc import Iterable

import numpy as np

from solarcore.units import Array

CLOCK_AHEAD_OF_SUN_H = 2
"""Spanish clocks run between one and two and a half hours ahead of solar time."""

# Per cent of the day's water, by clock hour from midnight.
_PROFILES = {
    "home": (1, 0, 0, 0, 0, 1, 3, 9, 11, 7, 5, 4, 4, 5, 6, 5, 3, 3, 4, 6, 8, 8, 5, 2),
    "lodging": (1, 1, 0, 0, 0, 1, 3, 10, 14, 11, 6, 3, 3, 3, 3, 3, 2, 3, 4, 7, 9, 7, 4, 2),
    "care": (1, 1, 1, 1, 1, 1, 2, 6, 10, 11, 10, 7, 6, 6, 6, 5, 4, 3, 4, 4, 4, 3, 2, 1),
    "daytime": (0, 0, 0, 0, 0, 0, 0, 2, 7, 9, 10, 11, 11, 12, 12, 8, 7, 6, 3, 2, 0, 0, 0, 0),
    "shifts": (0, 0, 0, 0, 0, 0, 5, 4, 3, 2, 2, 2, 2, 6, 17, 12, 3, 6, 12, 6, 2, 4, 10, 2),
    "sport": (0, 0, 0, 0, 0, 0, 0, 2, 5, 5, 6, 6, 5, 4, 5, 5, 3, 4, 7, 11, 13, 12, 6, 1),
    "meals": (3, 1, 0, 0, 0, 0, 0, 1, 2, 3, 4, 4, 6, 8, 11, 12, 9, 3, 2, 3, 5, 7, 9, 7),
}
_USES = {
    "lodging": ("hotel_5", "hotel_4", "hotel_3", "hotel_2", "guesthouse_1", "hostel", "campsite", "barracks", "prison"),
    "care": ("hospital", "residence"),
    "daytime": ("health_centre", "office", "school", "school_shower", "school_no_shower", "laundry"),
    "shifts": ("factory",),
    "sport": ("gym", "changing_rooms"),
    "meals": ("restaurant", "cafeteria"),
}
_PROFILE_OF_USE = {use: profile for profile, uses in _USES.items() for use in uses}

# Equally many dwellings of each kind: their water against the mean, and how many hours later they draw it.
_HOUSEHOLDS = ((0.5, -1), (1.0, 1), (1.5, 0))


def draw_profile(use_shares: Iterable[tuple[str, float]]) -> Array:
    """Each solar hour's share of the day's water. Dwellings, and any use that is not known here, draw as a home."""
    mixed = np.zeros(24)
    for use, share in use_shares:
        mixed += share * np.array(_PROFILES[_PROFILE_OF_USE.get(use, "home")])
    if not mixed.any():
        mixed += _PROFILES["home"]
    return np.roll(mixed / mixed.sum(), -CLOCK_AHEAD_OF_SUN_H)


def household_profiles(profile: Array) -> Array:
    """A building's profile shared among light, middling and heavy users (24 × 3, summing to one).

    Tanks in separate dwellings cannot lend each other heat, so to give each the mean load would flatter them.
    """
    return np.column_stack([amount * np.roll(profile, later) for amount, later in _HOUSEHOLDS]) / len(_HOUSEHOLDS)
