"""Climate, collectors and rule tables: stored, seeded and edited by administrators."""
