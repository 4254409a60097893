"""Imports and exports. A file is read into records, which are planned against the database and then applied."""
