"""``cheq-project/1``: every field of a project, with its unit, limits and default."""

from cheq.projects.schema.project import FORMAT, ProjectFile

__all__ = ["FORMAT", "ProjectFile"]
