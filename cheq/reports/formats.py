"""Registers ``cheq-project/1``. It stands here because its PDF is the report."""

from django.utils.translation import gettext_lazy as _

from cheq.documents.formats import FileFormat, register
from cheq.projects.calculation import calculate
from cheq.projects.models import Project
from cheq.projects.presentation.results import Presentation
from cheq.projects.result_json import result_json
from cheq.projects.schema import FORMAT, ProjectFile
from cheq.projects.weather import with_weather_file
from cheq.reports.rendering import report_pdf

PROJECT_FORMAT = FileFormat(
    id=FORMAT,
    title=_("HE4 project"),
    schema=ProjectFile,
    calculate=calculate,
    to_json=result_json,
    to_text=lambda calculation: Presentation(calculation).as_text(),
    to_pdf=report_pdf,
    store=Project.objects.create,
    with_weather=with_weather_file,
    asks_itself=True,
)
register(PROJECT_FORMAT)
