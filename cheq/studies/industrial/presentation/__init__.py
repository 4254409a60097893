"""What a field's page, PDF and text show."""
