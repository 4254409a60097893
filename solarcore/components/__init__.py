"""Collector, pipes, exchanger, tank and pool: each formula once."""
