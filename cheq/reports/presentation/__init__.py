"""What the report shows beyond the results page."""
