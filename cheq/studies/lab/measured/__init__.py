"""``cheq-collector-test/1``: curves fitted to measured points."""
