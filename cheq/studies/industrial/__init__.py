"""Collector fields for industrial process heat."""
