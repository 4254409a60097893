"""The inputs that projects and studies share."""

from cheq.catalog.schema.collector import CollectorInput
from cheq.catalog.schema.energy import BACKUP_KINDS
from cheq.catalog.schema.place import PlaceInput

__all__ = ["BACKUP_KINDS", "CollectorInput", "PlaceInput"]
