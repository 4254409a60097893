"""Finding the smallest plant that complies."""
