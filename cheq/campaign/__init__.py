"""Rebuilding METASOL from our own simulations."""
