"""METASOL's own procedure, run on our simulation: a design of plants, their simulated years, and fits to them."""
