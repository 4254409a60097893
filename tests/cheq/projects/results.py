"""A project file as the results page presents it."""

from cheq.projects.calculation import calculate
from cheq.projects.presentation.results import Presentation
from tests.documents import project_file


def shown(document):
    return Presentation(calculate(project_file(document), ()))
