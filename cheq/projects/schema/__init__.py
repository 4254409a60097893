"""``cheq-project/1``: every field of a project, with its unit, limits and default."""

from cheq.projects.schema.collector import CollectorInput
from cheq.projects.schema.project import FORMAT, ProjectFile
from cheq.projects.schema.site import PlaceInput

__all__ = ["FORMAT", "CollectorInput", "PlaceInput", "ProjectFile"]
