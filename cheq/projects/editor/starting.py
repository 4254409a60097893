"""What the browser starts a project with. It is written down, as a blank in a file means something else."""

from typing import Any

from cheq.schema.drafts import Draft

USUAL_SOILING_LOSS = 0.03


def new_draft(**stated: Any) -> Draft:
    """``stated`` holds any of a project's top-level keys, and takes precedence."""
    field = {"soiling_loss": USUAL_SOILING_LOSS, "lay_out_rows": True, **stated.get("field", {})}
    return {"method": "auto", **stated, "field": field}
