"""Version 1 of the API, a router for each subject. Docstrings are shown in the OpenAPI document."""
