"""The site: its monthly climate, its hourly year and the sun on a tilted plane."""
