"""The server against schema/openapi.yaml."""

import json
import subprocess
import sys
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import urlopen

import jsonschema
import pytest
import yaml

from acervo.questions import _EXPORTS

FILE = Path(__file__).parents[2] / "schema/openapi.yaml"
DESCRIPTION = yaml.safe_load(FILE.read_text(encoding="utf-8"))
PATHS = DESCRIPTION["paths"]
QUESTIONS = [path for path in PATHS if f"{path}/batch" in PATHS]


def closed(node):
    """With no field allowed that is not described, so that a new one cannot go undocumented."""
    if isinstance(node, list):
        return [closed(item) for item in node]
    if not isinstance(node, dict):
        return node
    is_object = node.get("type") == "object" and "properties" in node
    return ({"additionalProperties": False} if is_object else {}) | {k: closed(v) for k, v in node.items()}


COMPONENTS = closed(DESCRIPTION["components"])


def validate(value, holder):
    schema = closed(holder["content"]["application/json"]["schema"])
    jsonschema.Draft202012Validator({**schema, "components": COMPONENTS}).validate(value)


def call(url, path, method, question):
    """The answer, once it and the question are seen to be as described."""
    operation = PATHS[path][method]
    if method == "get":
        fields = {name: json.dumps(one) if isinstance(one, bool) else one for name, one in question.items()}
        response = urlopen(f"{url}{path}?{urlencode(fields, doseq=True)}")
    else:
        validate(question, operation["requestBody"])
        response = urlopen(url + path, json.dumps(question).encode())
    with response:
        answer = json.load(response)
    validate(answer, operation["responses"]["200"])
    return answer


def fields_of(path):
    return {field["name"]: field for field in PATHS[path]["get"].get("parameters", [])}


def example(path):
    return {
        name: one["schema"]["examples"][0] for name, one in fields_of(path).items() if one.get("required")
    }


def test_the_description_is_served(url):
    assert urlopen(f"{url}/v1/openapi.yaml").read() == FILE.read_bytes()


def test_health_limits_and_metrics(url):
    assert call(url, "/v1/health", "get", {})["version"] == DESCRIPTION["info"]["version"]
    assert call(url, "/v1/limits", "get", {})["batch_items"] == 10_000
    metrics = urlopen(f"{url}/v1/metrics").read().decode()
    assert 'acervo_request_duration_seconds_bucket{route="health",le="+Inf"}' in metrics


@pytest.mark.parametrize("path", QUESTIONS)
def test_each_form_of_a_route_answers_its_example(url, path):
    question = example(path)
    answer = call(url, path, "get", question)
    assert answer == call(url, path, "post", question)
    assert [answer] == call(url, f"{path}/batch", "post", {"items": [question]})["results"]
    assert (answer.get("rows") != [] or path == "/v1/subcorpora") and answer.get("lines") != []


@pytest.mark.parametrize("path", QUESTIONS)
def test_defaults_and_choices_are_as_described(url, path):
    question = example(path)
    usual = call(url, path, "post", question)
    for name, field in fields_of(path).items():
        schema = field["schema"]
        if "default" in schema:
            assert call(url, path, "post", {**question, name: schema["default"]}) == usual, name
        if schema["type"] == "boolean":
            call(url, path, "post", {**question, name: True})
        items = [{**question, name: choice} for choice in schema.get("enum", []) if name != "input_format"]
        for result in call(url, f"{path}/batch", "post", {"items": items})["results"]:
            assert result.get("code") in (None, "unknown_word"), result


@pytest.mark.parametrize("path", QUESTIONS)
def test_the_server_knows_just_the_described_fields_and_choices(url, path):
    def expected(question):
        with pytest.raises(HTTPError) as refusal:
            urlopen(f"{url}{path}?{urlencode(question, doseq=True)}")
        failure = json.load(refusal.value)
        validate(failure, COMPONENTS["responses"]["Failure"])
        return set(failure["error"].partition("expected")[2].split("`")[1::2])

    fields = fields_of(path)
    body = PATHS[path]["post"]["requestBody"]["content"]["application/json"]["schema"]["$ref"]
    assert (
        expected({"unheard": 1})
        == set(fields)
        == set(COMPONENTS["schemas"][body.split("/")[-1]]["properties"])
    )
    for name, field in fields.items():
        if "enum" in field["schema"]:
            assert expected({**example(path), name: "other"}) == set(field["schema"]["enum"])


def test_generated_requests_get_no_server_error(url, tmp_path):
    checks = "not_a_server_error,content_type_conformance,response_schema_conformance"
    command = [Path(sys.executable).with_name("schemathesis"), "run", f"{url}/v1/openapi.yaml"]
    flags = ["--seed", "7", "--max-examples", "15", "--phases", "examples,fuzzing", "--checks", checks]
    flags += ["--generation-database", "none", "--suppress-health-check", "all"]
    run = subprocess.run([*command, *flags], cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert f"Tested: {sum(len({'get', 'post'} & set(path)) for path in PATHS.values()) - 1}" in run.stdout


def test_the_package_knows_every_export():
    assert {path for path in PATHS if path.endswith("/export")} == {f"/v1/{name}/export" for name in _EXPORTS}
