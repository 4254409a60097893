"""The solutions that meet HE4 in one building, side by side."""
