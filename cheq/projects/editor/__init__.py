"""The form, step by step."""
