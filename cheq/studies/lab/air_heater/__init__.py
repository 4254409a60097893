"""``cheq-air-heater/1``: one or two air heaters, at a point or over a day."""
