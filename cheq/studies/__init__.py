"""Stored calculations other than HE4 projects."""
