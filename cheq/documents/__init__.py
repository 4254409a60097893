"""What projects and studies share: a file format, a stored draft, and editing that loses nothing."""
