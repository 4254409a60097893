"""Backups that move between database engines and outlive the schema that wrote them."""
