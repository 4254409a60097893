"""Project files and the requests that the forms make, for the tests of the application."""

import json
import re

from django.core.files.uploadedfile import SimpleUploadedFile

from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.schema import drafts, validate

CURVE = {"area_m2": 2.3, "eta0": 0.78, "a1": 3.7, "a2": 0.015, "iam50": 0.93}


def house(**changes):
    """Complies comfortably. A change's name is its dotted path, with ``__`` for the dots."""
    document = {
        "format": "cheq-project/1",
        "name": "Casa de prueba",
        "system": "coil_tank",
        "site": {"municipality": "28079"},
        "demand": {"dwellings": [{"count": 1, "bedrooms": 3}]},
        "collector": dict(CURVE),
        "field": {"collectors": 2, "tilt_deg": 45},
        "storage": {"volume_l": 300},
    }
    for path, value in changes.items():
        drafts.put(document, path.replace("__", "."), value)
    return document


def flats(**changes):
    building = {"demand__dwellings__0__count": 20, "field__collectors": 24, "storage__volume_l": 4000}
    return house(**{"system": "central", **building, **changes})


def project_file(document):
    return validate(ProjectFile, document)


def upload(client, content, name="project.json", url="/projects/import/", **options):
    return client.post(url, {"file": SimpleUploadedFile(name, content)}, **options)


def stored(client, document):
    """The document as a project of whoever ``client`` is."""
    response = upload(client, json.dumps(document).encode())
    assert response.status_code == 302, response.context["problems"]
    return Project.objects.get(pk=response.url.split("/")[2])


class Tab:
    """One open form page."""

    def __init__(self, client, project, step):
        self.client, self.url = client, f"/projects/{project.pk}/edit/{step}/"
        self.html = client.get(self.url).text
        self.state = dict(re.findall(r'name="(_\w+)" value="(\w*)"', self.html))

    def submit(self, inputs, **options):
        self.state["_sequence"] = str(int(self.state["_sequence"]) + 1)
        return self.client.post(self.url, self.state | inputs, **options)

    def type(self, inputs):
        """As the page's script sends it."""
        response = self.submit(inputs, headers={"X-Live": "1"})
        if response.status_code == 200:
            self.state["_revision"] = str(response.json()["revision"])
        return response
