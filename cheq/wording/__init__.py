"""Words for the notices, checks and assumptions that solarcore gives as data."""
