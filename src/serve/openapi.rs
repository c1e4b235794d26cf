//! Generates `schema/openapi.yaml` from the types of the questions and their answers.
//!
//! `ACERVO_UPDATE=1 cargo test --lib openapi` writes the file. Otherwise the test fails if it is stale.

use std::collections::BTreeMap;

use schemars::generate::SchemaSettings;
use schemars::transform::{Transform, transform_subschemas};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde_json::{Map, Value, json};

use super::Limits;
use super::corpora::CorpusList;
use super::error::{Code, HttpError};
use super::handler::Health;
use crate::api::{self, Export, ExportVisitor, Question, Visitor};

const HEADER: &str = "# Generated from src/api by `ACERVO_UPDATE=1 cargo test --lib openapi`. Do not edit.\n";

/// The largest integer that every JSON reader holds exactly.
const MAX_INTEGER: u64 = (1 << 53) - 1;

struct Description {
    /// A URL's parameters cannot refer to other schemas, so this one inlines all.
    questions: SchemaGenerator,
    answers: SchemaGenerator,
    schemas: Map<String, Value>,
    paths: Map<String, Value>,
}

fn reference(name: &str) -> Value {
    json!({ "$ref": format!("#/components/schemas/{name}") })
}

fn content(schema: Value) -> Value {
    json!({ "application/json": { "schema": schema } })
}

fn responses(description: &str, content: Value) -> Value {
    json!({
        "200": { "description": description, "content": content },
        "414": { "description": "The URL is too long to be read" },
        "default": { "$ref": "#/components/responses/Failure" },
    })
}

fn post(id: String, body: Value, responses: Value) -> Value {
    let body = json!({ "required": true, "content": content(body) });
    json!({ "operationId": id, "requestBody": body, "responses": responses })
}

fn is_required(object: &Value, name: &str) -> bool {
    object["required"].as_array().is_some_and(|names| names.contains(&name.into()))
}

/// Drops `null` from the schema of a field that can be left out instead.
fn remove_null(field: &mut Value) {
    let fields = field.as_object_mut().expect("a schema is an object");
    if let Some(Value::Array(mut choices)) = fields.shift_remove("anyOf") {
        assert!(choices.len() == 2 && choices[1]["type"] == "null", "an Option");
        let mut inner = choices[0].as_object_mut().map(std::mem::take).unwrap_or_default();
        inner.append(fields);
        *fields = inner;
    }
    if let Some(first) = fields.get("type").and_then(|types| types.get(0)).cloned() {
        fields.insert("type".into(), first);
    }
    if let Some(Value::Array(choices)) = fields.get_mut("enum") {
        choices.retain(|choice| !choice.is_null());
    }
}

/// Turns a `oneOf` of documented variants into an `enum`, which more tools read, and a list in the description.
fn flatten_enum(schema: &mut Schema) {
    let Some(Value::Array(variants)) = schema.remove("oneOf") else { return };
    let mut description =
        schema.get("description").and_then(Value::as_str).unwrap_or_default().to_owned() + "\n";
    let mut names = Vec::new();
    for variant in variants {
        names.extend(variant["enum"].as_array().cloned().unwrap_or_else(|| vec![variant["const"].clone()]));
        if let (Some(name), Some(meaning)) = (variant["const"].as_str(), variant["description"].as_str()) {
            description += &format!("\n- `{name}`: {meaning}");
        }
    }
    schema.insert("type".into(), "string".into());
    schema.insert("enum".into(), names.into());
    schema.insert("description".into(), description.trim().into());
}

/// A link to `Method::Combined` becomes `combined`.
fn without_links(text: &str) -> String {
    let Some((before, (link, after))) =
        text.split_once("[`").and_then(|(before, rest)| Some((before, rest.split_once("`]")?)))
    else {
        return text.into();
    };
    let name = link.rsplit("::").next().unwrap_or(link).to_lowercase();
    format!("{before}`{name}`{}", without_links(after))
}

/// Takes out what is particular to Rust: the formats of its numbers, its `Option`s and rustdoc's links.
struct Plain;

impl Transform for Plain {
    fn transform(&mut self, schema: &mut Schema) {
        schema.remove("format");
        if let Some(Value::String(text)) = schema.get_mut("description") {
            *text = without_links(&text.replace('\n', " ").replace("`None`", "`null`"));
        }
        let object = schema.as_value().clone();
        if let Some(Value::Object(fields)) = schema.get_mut("properties") {
            let optional = fields.iter_mut().filter(|(name, _)| !is_required(&object, name));
            optional.for_each(|(_, field)| remove_null(field));
        }
        transform_subschemas(self, schema);
        flatten_enum(schema);
    }
}

fn plain(mut schema: Schema) -> Value {
    Plain.transform(&mut schema);
    schema.into()
}

impl Description {
    fn answer<T: JsonSchema>(&mut self) -> Value {
        plain(T::json_schema(&mut self.answers))
    }

    fn status_route(&mut self, path: &str, summary: &str, content: Value, needs_token: bool) {
        let (id, responses) = (path.trim_end_matches(".yaml"), responses("The answer.", content));
        let mut get = json!({ "operationId": id, "summary": summary, "responses": responses });
        if !needs_token {
            get["security"] = json!([{}]);
        }
        self.paths.insert(format!("/v1/{path}"), json!({ "get": get }));
    }
}

impl Visitor for Description {
    fn visit<Q: Question>(&mut self, name: &'static str) {
        let title: String = name.split('/').map(|part| part[..1].to_uppercase() + &part[1..]).collect();
        let id = name[..1].to_owned() + &title[1..];
        let (question_name, answer_name) = (format!("{title}Question"), format!("{title}Answer"));

        let mut question = plain(Q::json_schema(&mut self.questions));
        let mut fields = question["properties"].as_object().cloned().unwrap_or_default();
        let mut parameters = Vec::new();
        for (name, schema) in &mut fields {
            if schema["type"] == "integer" && schema.get("maximum").is_none() {
                schema["maximum"] = MAX_INTEGER.into();
            }
            let required = is_required(&question, name);
            assert!(!required || schema.get("examples").is_some(), "`{name}` of {title} needs an example");
            parameters.push(json!({ "name": name, "in": "query", "required": required, "schema": schema }));
        }
        question["properties"] = fields.into();

        let one = responses("The answer.", content(reference(&answer_name)));
        let single = json!({
            "summary": question["description"],
            "get": { "operationId": id, "parameters": parameters, "responses": one },
            "post": post(format!("{id}ByPost"), reference(&question_name), one.clone()),
        });
        let (mut items, mut results) = (reference("Batch"), reference("Results"));
        items["properties"]["items"]["items"] = reference(&question_name);
        results["properties"]["results"]["items"]["anyOf"] =
            json!([reference(&answer_name), reference("Failure")]);
        let many = responses("One result for each item, in order.", content(results));
        self.paths.insert(format!("/v1/{name}"), single);
        self.paths
            .insert(format!("/v1/{name}/batch"), json!({ "post": post(format!("{id}Batch"), items, many) }));

        let answer = self.answer::<Q::Answer>();
        self.schemas.extend([(question_name, question), (answer_name, answer)]);
    }
}

impl ExportVisitor for Description {
    fn visit_export<E: Export>(&mut self, name: &'static str) {
        let text = json!({ "schema": { "type": "string" } });
        let formats = json!({ "text/csv": text, "application/x-ndjson": text });
        let get = json!({
            "operationId": format!("{name}Export"),
            "summary": "The whole result as CSV or JSON Lines, streamed, whatever the limit and offset",
            "parameters": self.paths[&format!("/v1/{name}")]["get"]["parameters"],
            "responses": responses("The rows. A failure after the first breaks the connection.", formats),
        });
        self.paths.insert(format!("/v1/{name}/export"), json!({ "get": get }));
    }
}

impl Description {
    /// `parameters` are names with whether each is required.
    fn change_route(&mut self, step: &str, summary: &str, parameters: &[(&str, bool)]) -> &mut Value {
        let parameter = |name: &str, place: &str, required: bool| json!({ "name": name, "in": place, "required": required, "schema": { "type": "string" } });
        let own = parameters.iter().map(|&(name, required)| parameter(name, "query", required));
        let parameters: Vec<Value> =
            [parameter("X-Acervo", "header", true), parameter("corpus", "query", true)]
                .into_iter()
                .chain(own)
                .collect();
        let responses = responses("Done.", content(json!({ "type": "object" })));
        let post = json!({ "operationId": format!("{step}Corpus"), "summary": summary, "parameters": parameters, "responses": responses });
        &mut self.paths.entry(format!("/v1/corpora/{step}")).or_insert(json!({ "post": post }))["post"]
    }
}

/// `400 bad_request or bad_query; 401 unauthorized; …`
fn statuses(codes: &Value) -> String {
    let mut by_status = BTreeMap::<u16, Vec<&str>>::new();
    for name in codes["enum"].as_array().unwrap() {
        let code: Code = serde_json::from_value(name.clone()).unwrap();
        by_status.entry(code.status().as_u16()).or_default().extend(name.as_str());
    }
    let lines = by_status.iter().map(|(status, names)| format!("{status} {}", names.join(" or ")));
    lines.collect::<Vec<_>>().join("; ") + "."
}

fn describe() -> Value {
    let settings = SchemaSettings::draft2020_12()
        .with(|settings| settings.definitions_path = "/components/schemas".into());
    let mut all = Description {
        questions: settings.clone().with(|settings| settings.inline_subschemas = true).into_generator(),
        answers: settings.for_serialize().into_generator(),
        schemas: Map::new(),
        paths: Map::new(),
    };
    let (health, limits) = (all.answer::<Health>(), all.answer::<Limits>());
    let text = json!({ "text/plain": { "schema": { "type": "string" } } });
    all.status_route("health", "Whether the server is up", content(health), false);
    all.status_route("limits", "What a request may take", content(limits), false);
    all.status_route("metrics", "Prometheus metrics, also at /metrics", text, true);
    all.status_route("openapi.yaml", "This description", json!({ "application/yaml": {} }), false);
    api::for_each_question(&mut all);
    api::for_each_export(&mut all);
    let corpora = all.answer::<CorpusList>();
    all.status_route(
        "corpora",
        "The corpora of --corpora; each has all routes under /c/NAME",
        content(corpora),
        true,
    );
    all.change_route("upload", "Adds a file to a corpus that is not built yet", &[("file", true)])["requestBody"] = json!({ "required": true, "content": { "application/octet-stream": { "schema": { "type": "string" } } } });
    all.change_route("build", "Starts to build and learn from the uploaded files", &[("lang", false)]);
    all.change_route("discard", "Forgets uploaded files that are not built", &[]);

    let list = |name: &str, description: &str| {
        let properties = json!({ name: { "type": "array", "description": description } });
        json!({ "type": "object", "required": [name], "properties": properties })
    };
    let mut batch = list("items", "At most batch_items of /v1/limits.");
    batch["additionalProperties"] = false.into();
    let results = list("results", "An item that fails gives a Failure, and stops no other.");
    let (failure, codes) = (all.answer::<HttpError>(), all.answer::<Code>());
    let Description { mut answers, mut schemas, paths, .. } = all;
    schemas.extend([("Batch".into(), batch), ("Results".into(), results), ("Failure".into(), failure)]);
    for (name, schema) in answers.take_definitions(false) {
        let replaced = schemas.insert(name.clone(), plain(schema.try_into().unwrap()));
        assert!(replaced.is_none(), "two schemas are named {name}");
    }
    let license = env!("CARGO_PKG_LICENSE");
    json!({
        "openapi": "3.1.0",
        "info": {
            "title": "acervo",
            "version": env!("CARGO_PKG_VERSION"),
            "license": { "name": license, "identifier": license },
            "description": "Exact counts, dependency triples and attachment decisions from a corpus index. \
                Each question is asked by GET with its fields in the URL, by POST with them in a JSON object, \
                or by POST to `/batch` with many such objects. A field that is not known is refused.",
        },
        "servers": [{ "url": "/" }],
        "security": [{}, { "token": [] }],
        "paths": paths,
        "components": {
            "securitySchemes": {
                "token": { "type": "http", "scheme": "bearer", "description": "Needed if the server was given a token." },
            },
            "responses": { "Failure": { "description": statuses(&codes), "content": content(reference("Failure")) } },
            "schemas": schemas,
        },
    })
}

#[test]
fn the_description_is_up_to_date() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/schema/openapi.yaml");
    let generated = HEADER.to_owned() + &serde_saphyr::to_string(&describe()).unwrap();
    if std::env::var_os("ACERVO_UPDATE").is_some() {
        std::fs::write(path, &generated).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap().lines().eq(generated.lines());
    assert!(is_current, "schema/openapi.yaml is stale; run `ACERVO_UPDATE=1 cargo test --lib openapi`");
}

#[test]
fn the_description_has_every_route() {
    struct Names(Vec<&'static str>);
    impl Visitor for Names {
        fn visit<Q: Question>(&mut self, name: &'static str) {
            self.0.push(name);
        }
    }
    let (mut names, description) = (Names(Vec::new()), describe());
    api::for_each_question(&mut names);
    for path in names.0.iter().flat_map(|name| [format!("/v1/{name}"), format!("/v1/{name}/batch")]) {
        assert!(description["paths"].get(&path).is_some(), "{path}");
    }
    let router = super::router::Router::new();
    for path in description["paths"].as_object().unwrap().keys() {
        assert!(router.at(path).is_some(), "{path}");
    }
}
