//! Asking any question by its name, with serde values.

use serde_json::Value;

use super::{Context, Failure, Question, Visitor, for_each_question};
use crate::{Error, Result};

/// The answer to the question `name`, whose `fields` are an object.
#[allow(dead_code, reason = "for bindings; the command line and the server know each question's type")]
pub(crate) fn ask(name: &str, fields: &Value, context: &Context<'_>) -> Result<Value, Failure> {
    let mut call = Call { name, fields, context, answer: None };
    for_each_question(&mut call);
    Ok(call.answer.ok_or_else(|| Error::Usage(format!("there is no question `{name}`")))??)
}

struct Call<'a> {
    name: &'a str,
    fields: &'a Value,
    context: &'a Context<'a>,
    answer: Option<Result<Value>>,
}

impl Call<'_> {
    fn ask<Q: Question>(&self) -> Result<Value> {
        let fields = self.fields.as_object().ok_or_else(|| Error::Usage("expected an object".into()))?;
        let question: Q =
            serde_path_to_error::deserialize(fields).map_err(|error| Error::Usage(error.to_string()))?;
        Ok(serde_json::to_value(question.ask(self.context)?).expect("answers have only string keys"))
    }
}

impl Visitor for Call<'_> {
    fn visit<Q: Question>(&mut self, name: &'static str) {
        if name == self.name {
            self.answer = Some(self.ask::<Q>());
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::api::{FailureKind, Spelling};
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
            let Failure { kind, message, .. } = ask(name, &fields, context).unwrap_err();
            assert!(kind == FailureKind::BadField && message.starts_with(start), "{message}");
        }
    }
}
