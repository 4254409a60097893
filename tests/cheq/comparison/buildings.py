"""Files with a site and a demand, and nothing else."""

HOUSE = {"site": {"municipality": "27028"}, "demand": {"dwellings": [{"count": 1, "bedrooms": 3}]}}
FLATS = {"site": {"municipality": "28079"}, "demand": {"dwellings": [{"count": 32, "bedrooms": 3}]}}
HOTEL = {"site": {"municipality": "29067"}, "demand": {"uses": [{"use": "hotel_4", "persons": 400}]}}
POOL = {"surface_m2": 60, "volume_m3": 85, "water_c": 27}
