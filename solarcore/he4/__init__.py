"""Section HE4 of the Spanish building code: demand, required share and checks, by edition."""
