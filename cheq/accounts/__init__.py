"""Users, firms, and who owns what."""
