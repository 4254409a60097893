"""The data that come with the program, read from ``fixtures/`` with no database."""
