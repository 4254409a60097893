"""Physics and rules of solar thermal plants: frozen dataclasses in and out, no Django, no database.

Azimuth is 0 south and positive west, fractions run from 0 to 1, and monthly values run from January.
"""
