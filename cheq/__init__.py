"""The web application and command line around :mod:`solarcore`."""

__version__ = "1.1.0"
