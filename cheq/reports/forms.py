"""What issuing asks for."""

from typing import Any

from django import forms

from cheq.projects.calculation import Calculation
from cheq.projects.schema import ProjectFile
from cheq.reports.rendering import signer
from cheq.schema import drafts
from cheq.schema.kinds import printable


class DetailsForm(forms.Form):
    """Has a field only for what the project and the account lack. Each is named by its path in the file."""

    PATHS = ("details.owner", "details.address", "details.technician", "details.technician_id")

    def __init__(self, calculation: Calculation, firm: Any, data: Any = None) -> None:
        super().__init__(data)
        details, (technician, technician_id) = calculation.project.details, signer(calculation, firm)
        known = {"owner": details.owner, "address": details.address, "technician": technician}
        names = [name for name, value in known.items() if not value]
        if not technician and not technician_id:
            names.append("technician_id")
        for path in (f"details.{name}" for name in names):
            # A post that leaves a field out altogether comes from a script, which is served as the API is.
            if data is None or path in data:
                kind: Any = drafts.leaf(ProjectFile, path)
                required = path != "details.technician_id"
                self.fields[path] = forms.CharField(label=kind.label, max_length=kind.longest, required=required)

    def clean(self) -> dict[str, Any]:
        for path, text in list(self.cleaned_data.items()):
            if self.fields[path].required and not printable(text).strip():
                self.add_error(path, self.fields[path].error_messages["required"])
        return self.cleaned_data
