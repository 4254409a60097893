"""The collector lab: absorbers by finite elements, air heaters, and curves fitted to test data."""
