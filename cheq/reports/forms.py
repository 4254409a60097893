"""What issuing asks for."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from cheq.projects.calculation import Calculation
from cheq.projects.schema import ProjectFile
from cheq.reports.rendering import signer
from cheq.schema import drafts
from cheq.schema.kinds import printable


class DetailsForm(forms.Form):
    """Has a field only for what the project and the account lack. Each is named by its path in the file."""

    OPTIONAL = ("name", "details.technician_id")
    PATHS = ("name", "details.owner", "details.address", "details.technician", "details.technician_id")

    def __init__(self, calculation: Calculation, firm: Any, data: Any = None) -> None:
        super().__init__(data)
        details, (technician, technician_id) = calculation.project.details, signer(calculation, firm)
        known = (calculation.project.name, details.owner, details.address, technician, technician or technician_id)
        for path in (path for path, value in zip(self.PATHS, known, strict=True) if not value):
            # A post that leaves a field out altogether comes from a script, which is served as the API is.
            if data is None or path in data:
                kind: Any = drafts.leaf(ProjectFile, path)
                required = path not in self.OPTIONAL
                self.fields[path] = forms.CharField(
                    label=kind.label,
                    max_length=kind.longest,
                    required=required,
                    help_text="" if required else _("Optional."),
                )

    @property
    def lacks_details(self) -> bool:
        return any(field.required for field in self.fields.values())

    def clean(self) -> dict[str, Any]:
        for path, text in list(self.cleaned_data.items()):
            if self.fields[path].required and not printable(text).strip():
                self.add_error(path, self.fields[path].error_messages["required"])
        return {path: text for path, text in self.cleaned_data.items() if text}
