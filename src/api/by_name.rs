//! Asking any question by its name, with serde values.

use serde::Serialize;
use serde_json::Value;

use super::export::Drain;
use super::{
    Context, Export, ExportFormat, ExportVisitor, Question, Visitor, for_each_export, for_each_question,
};
use crate::{Error, Result};

/// The question with these `fields`, which are an object.
pub(crate) fn read<Q: Question>(fields: &Value) -> Result<Q> {
    let fields = fields.as_object().ok_or_else(|| Error::Usage("expected an object".into()))?;
    serde_path_to_error::deserialize(fields).map_err(|error| Error::Usage(error.to_string()))
}

pub(crate) fn answered(answer: impl Serialize) -> Value {
    serde_json::to_value(answer).expect("answers have only string keys")
}

type Asker = fn(&Value, &Context<'_>) -> Result<Value>;
type Exporter = fn(&Value, ExportFormat, &Context<'_>, &mut Drain<'_>) -> Result<Vec<u8>>;

/// Finds the function for a name.
struct Lookup<'a, F> {
    name: &'a str,
    found: Option<F>,
}

impl Visitor for Lookup<'_, Asker> {
    fn visit<Q: Question>(&mut self, name: &'static str) {
        if name == self.name {
            self.found = Some(|fields, context| read::<Q>(fields)?.ask(context).map(answered));
        }
    }
}

impl ExportVisitor for Lookup<'_, Exporter> {
    fn visit_export<E: Export>(&mut self, name: &'static str) {
        if name == self.name {
            self.found =
                Some(|fields, format, context, drain| read::<E>(fields)?.write(format, context, drain));
        }
    }
}

pub(crate) fn ask(name: &str, fields: &Value, context: &Context<'_>) -> Result<Value> {
    let mut lookup = Lookup::<Asker> { name, found: None };
    for_each_question(&mut lookup);
    lookup.found.ok_or_else(|| Error::Usage(format!("there is no question `{name}`")))?(fields, context)
}

/// As [`Export::write`].
pub(crate) fn export(
    name: &str,
    fields: &Value,
    format: ExportFormat,
    context: &Context<'_>,
    drain: &mut Drain<'_>,
) -> Result<Vec<u8>> {
    let mut lookup = Lookup::<Exporter> { name, found: None };
    for_each_export(&mut lookup);
    let write = lookup.found.ok_or_else(|| Error::Usage(format!("`{name}` cannot be exported")))?;
    write(fields, format, context, drain)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::api::{Failure, FailureKind, Spelling};
    use crate::{BuildOptions, Index, Stop};

    #[test]
    fn a_question_is_asked_by_name_within_the_callers_limits() {
        let folder = tempfile::tempdir().unwrap();
        let (text, path) = (folder.path().join("a.txt"), folder.path().join("index"));
        std::fs::write(&text, "Come con cuchara. Bebe café con leche.").unwrap();
        crate::build(&[text], &path, &BuildOptions::default(), |_| {}).unwrap();
        let (index, stop) = (&Index::open(&path).unwrap(), &Stop::default());
        let own = Context { index, stop, spelling: Spelling::Field, has_quotas: false };
        let shared = Context { has_quotas: true, ..own };

        let fields = json!({ "query": "con", "limit": 10_001, "context": null });
        assert_eq!(ask("find", &fields, &own).unwrap()["lines"][1]["right"], " leche.");
        let (after, keep) = (json!({ "query": r#""con" @[]"#, "limit": 1 }), &mut |_: &mut Vec<u8>| Ok(()));
        let rows = export("freq", &after, ExportFormat::JsonLines, &own, keep).unwrap();
        assert_eq!(String::from_utf8(rows).unwrap().matches(",\"count\":1,").count(), 2);
        assert!(export("count", &after, ExportFormat::Csv, &own, keep).is_err());
        for (name, fields, context, start) in [
            ("find", fields, &shared, "limit: it is 10001"),
            ("find", json!({ "query": "con", "context": 201 }), &own, "context: it is 201"),
            ("find", json!({ "query": "con", "offset": -1 }), &own, "offset: "),
            ("count", json!({ "query": "con", "where": vec!["a=b"; 101] }), &shared, "where: it has 101"),
            ("freq", json!({ "query": "con", "by": ["ñ".repeat(201)] }), &shared, "by: an item"),
            ("count", json!({}), &own, "missing field `query`"),
            ("count", json!(["con"]), &own, "expected an object"),
            ("other", json!({}), &own, "there is no question"),
        ] {
            let Failure { kind, message, .. } = ask(name, &fields, context).unwrap_err().into();
            assert!(kind == FailureKind::BadField && message.starts_with(start), "{message}");
        }
    }
}
