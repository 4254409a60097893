"""What it takes to build a plant: its rows, its pumps and its materials. Nothing here bears on a verdict."""
