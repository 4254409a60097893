"""``cheq-absorber/1``: a liquid absorber by finite elements."""
