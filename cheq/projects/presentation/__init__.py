"""What the pages, the report and the command line show of a project."""
