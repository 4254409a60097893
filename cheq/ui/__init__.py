"""What every page and report is made of: schema-driven forms, numbers, charts and PDF rendering."""
