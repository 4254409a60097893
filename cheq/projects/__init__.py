"""HE4 projects: their schema, storage, forms and results."""
