"""The inputs of an industrial study."""
