"""The collector lab: absorbers, air heaters and test data."""
