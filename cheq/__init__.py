"""The web application and command line around :mod:`solarcore`."""

__version__ = "1.0.0"
