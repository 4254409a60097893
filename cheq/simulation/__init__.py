"""What the hourly simulation adds to pages and reports."""
