import json
import re
from contextlib import nullcontext

import pytest
from jsonschema import Draft202012Validator

from cheq.api import results
from cheq.api.routes.calculations import EXAMPLE
from cheq.documents.formats import all_formats
from cheq.files.attachments import embedded_project
from cheq.problems import InvalidInputError
from cheq.projects.examples import EXAMPLES, example_document
from cheq.reports.formats import PROJECT_FORMAT
from cheq.studies.kinds import all_kinds
from tests.documents import house, project_file, upload


@pytest.mark.parametrize("document", [EXAMPLE, *map(example_document, EXAMPLES)], ids=["documented", *EXAMPLES])
def test_the_result_is_the_commands_and_has_the_documented_shape(program, document):
    answer = program.send("POST", "calculate", document)
    assert answer.json() == PROJECT_FORMAT.to_json(PROJECT_FORMAT.run_document(document))
    results.ProjectResult.model_validate_json(answer.content, strict=True, extra="forbid")


def test_every_example_file_is_calculated(program, shared):
    files = [path.read_bytes() for path in (shared / "examples").glob("*.json")]
    answers = [program.send("POST", "calculate", file) for file in files if "format" in json.loads(file)]
    assert {answer.status_code for answer in answers} == {200}


def test_the_pdf_carries_the_project(program, pango):
    pdf = program.send("POST", "calculate.pdf", house())
    assert pdf["Content-Type"] == "application/pdf"
    assert json.loads(embedded_project(pdf.content))["name"] == house()["name"]


def test_a_sized_project_complies(program):
    answer = program.send("POST", "size", house(field=None, storage=None))
    results.Sizing.model_validate_json(answer.content, strict=True, extra="forbid")
    assert answer.json()["alternatives"] == []
    assert program.ask("POST", "calculate", answer.json()["project"])["verdict"]["status"] == "complies"


@pytest.mark.parametrize("language", ["es", "en"])
@pytest.mark.parametrize(
    "body",
    [
        json.dumps(house(field__tilt_deg=120, field__azimut_deg=3, system="solar")).encode(),
        json.dumps(house(format="cheq-project/9")).encode(),
        b'{"format": "cheq-project/1", "name": "a", "name": "b"}',
        b'{"storage": {"volume_l": NaN}}',
        b'{"storage": {"volume_l": 1,5}}',
        b"[" * 5000,
        b"[]",
        b"",
    ],
    ids=range(8),
)
def test_refusals_are_those_of_the_pages(program, client, body, language):
    headers = {"Accept-Language": language}
    on_page = upload(client, body, headers=headers).context["problems"]
    expected = [{"path": one.path, "label": one.label, "message": one.message} for one in on_page]
    for path in ("calculate", "calculate.pdf", "size", "projects"):
        assert program.ask("POST", path, body, 422, headers=headers)["errors"] == expected


def test_a_refusal_names_field_and_cause_in_the_requests_language(program):
    (error,) = program.ask("POST", "calculate", house(field__tilt_deg=120), 422, headers={"Accept-Language": "en"})[
        "errors"
    ]
    assert (error["path"], error["label"]) == ("field.tilt_deg", "Tilt")
    assert error["message"].endswith("and it is 120.")
    assert "entre" in program.refused("POST", "calculate", house(field__tilt_deg=120))["field.tilt_deg"]
    assert "site.municipality" in program.refused("POST", "calculate", house(site__municipality="99999"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_body_is_read_however_it_was_saved(program, encoding):
    body = json.dumps(house(name="Peñíscola"), ensure_ascii=False).encode(encoding)
    assert program.ask("POST", "projects", body, 201)["name"] == "Peñíscola"


@pytest.mark.parametrize("slug", all_kinds())
def test_every_kind_of_study_is_calculated_and_stored(program, pango, slug):
    (kind,) = (one for one in program.ask("GET", "study-kinds") if one["kind"] == slug)
    document = program.ask("GET", f"study-kinds/{slug}/examples/{kind['examples'][0]}")
    result = program.ask("POST", f"study-kinds/{slug}/calculate", document)
    path = "studies/" + program.ask("POST", "studies", document, 201)["id"]
    assert program.ask("GET", f"{path}/result") == result != {}
    assert program.send("GET", f"{path}/report.pdf").content.startswith(b"%PDF")
    assert program.ask("PUT", f"{path}?revision=1", document | {"name": "Otro"})["revision"] == 2
    assert program.ask("GET", f"studies?kind={slug}&q=otro")["count"] == 1
    for method, route in [
        ("PUT", f"{path}?revision=2"),
        ("POST", "studies"),
        ("POST", f"study-kinds/{slug}/calculate"),
    ]:
        assert list(program.refused(method, route, house(draft=True))) == ["format"]
    program.ask("DELETE", path, status=204)
    program.ask("GET", path, status=404)


def test_the_catalogue_is_searched(program):
    # INE code 29067 is Málaga; the reference table has 8,131 municipalities.
    town = program.ask("GET", "municipalities?q=malaga")["items"][0]
    assert (town["code"], town["province"]) == ("29067", "Málaga")
    assert program.ask("GET", "municipalities/29067") == town
    assert program.ask("GET", "municipalities")["count"] == 8131
    collector = program.ask("GET", "collectors?q=BOSCH+ft226")["items"][0]
    assert program.ask("GET", f"collectors/{collector['id']}") == collector
    assert program.ask("POST", "calculate", house(collector={"catalog": collector["id"]}))["plant"]["area_m2"] > 0
    assert "Mediterráneo" in program.ask("GET", "collectors?q=mediterraneo")["items"][0]["model"]
    for path in ("municipalities/99999", "collectors/none"):
        program.refused("GET", path, status=404)


def test_the_openapi_document_is_whole_and_describes_the_real_files(client):
    answer = client.get("/api/openapi.json")
    schemas = answer.json()["components"]["schemas"]
    assert set(re.findall(r'"#/components/schemas/([^"]+)"', answer.text)) <= set(schemas)
    for file_format in all_formats().values():
        assert list(schemas[file_format.schema.__name__]["properties"]) == list(file_format.schema.model_fields)
    tilt = schemas["ProjectFile.FieldInput"]["properties"]["tilt_deg"]
    assert (tilt["minimum"], tilt["maximum"]) == (0, 90)
    assert set(schemas["ProjectResult"]["properties"]) == set(results.ProjectResult.model_fields)


def test_the_published_schema_asks_for_collectors_where_the_program_does(client):
    components = client.get("/api/openapi.json").json()["components"]
    published = Draft202012Validator({"$ref": "#/components/schemas/ProjectFile", "components": components})
    shade = {"shading_loss": 0.1}
    for document, is_valid in (
        (house(), True),
        (house(system="heater", collector=None, field=shade), True),
        (house(system="heater", collector=None, field=None), True),
        (house(system="heater", collector=None, field={"tilt_deg": 30}), False),
        (house(field=shade), False),
        (house(field=None), False),
        (house(collector=None), False),
    ):
        assert published.is_valid(document) == is_valid, document
        with nullcontext() if is_valid else pytest.raises(InvalidInputError):
            project_file(document)


def test_storing_a_file_says_what_it_will_not_use(program):
    made = program.ask("POST", "projects", house(field__kits=3), status=201)
    assert ["field.kits" in sentence for sentence in made["notices"]] == [True]
    assert program.ask("PUT", f"projects/{made['id']}?revision=1", house())["notices"] == []
