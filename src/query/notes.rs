//! Why a query found nothing, and where it may not mean what its author thinks.

use std::collections::BTreeSet;

use super::attributes::{column, feature};
use super::plan::Matcher;
use super::search::{Query, Stop};
use super::syntax::{Attribute, Test, Value};
use crate::store::{Index, Strings};
use crate::text::{Upos, fold};

const MAX_NOTES: usize = 5;
const MAX_LISTED: usize = 40;

/// The values of a test. Plain words are cut into theirs.
fn gather(index: &Index, test: &Test, values: &mut Vec<Value>) {
    match test {
        Test::Value(value) => values.push(value.clone()),
        Test::Text { text, by_lemma } => {
            index.literals(text, *by_lemma).iter().for_each(|word| gather(index, word, values))
        }
        _ => test.parts().iter().for_each(|part| gather(index, part, values)),
    }
}

fn listed<'a>(values: impl IntoIterator<Item = &'a str>) -> String {
    let values: BTreeSet<&str> = values.into_iter().filter(|value| !value.is_empty()).collect();
    let more = if values.len() > MAX_LISTED { " …" } else { "" };
    values.into_iter().take(MAX_LISTED).collect::<Vec<_>>().join(" ") + more
}

impl Index {
    /// What to tell the author of a query, which `is_empty` if it has no match.
    pub(crate) fn notes(&self, query: &Query, is_empty: bool) -> Vec<String> {
        let mut notes = self.filter_notes(&query.filters);
        let is_suspect = is_empty || query.text.contains(['$', '^']) || query.text.contains("tag");
        let Some(statement) = is_suspect.then(|| query.parse().ok()).flatten() else {
            return notes;
        };
        let (mut values, mut relations) = (Vec::new(), Vec::new());
        let mut of_test = |test| gather(self, test, &mut values);
        statement.expression.walk(&mut of_test, &mut |relation| relations.push(relation.clone()));
        for value in values.iter().chain(&relations) {
            let Ok(matcher) = Matcher::new(value) else { continue };
            let unknown = || is_empty.then(|| self.unknown(value, &matcher, &query.stop)).flatten();
            // A search that was stopped may have missed the value.
            let note = self.misread(value, &matcher).or_else(|| self.other_tagset(value, &matcher));
            let note = note.or_else(unknown).filter(|_| query.stop.check().is_ok());
            notes.extend(note.filter(|note| notes.len() < MAX_NOTES && !notes.contains(note)));
        }
        notes
    }

    fn strings_of(&self, attribute: &Attribute) -> Option<&Strings> {
        let vocabulary = self.vocabulary();
        (attribute.is_form().then_some(&vocabulary.forms))
            .or(attribute.is_lemma().then_some(&vocabulary.lemmas))
    }

    /// A regular expression that is spelled like a word of the corpus, and does not find it.
    fn misread(
        &self,
        Value { attribute, text, is_literal, .. }: &Value,
        matcher: &Matcher,
    ) -> Option<String> {
        let is_missed =
            !is_literal && text.contains(regex_syntax::is_meta_character) && !matcher.matches(text);
        self.strings_of(attribute)?.id(text).filter(|_| is_missed).map(|_| {
            format!(
                "\"{text}\" is read as a regular expression, and misses the word `{text}`; write \"{text}\"%l"
            )
        })
    }

    /// A test of UPOS that also fits tags of the source's own, which other tools call `tag`.
    fn other_tagset(&self, value: &Value, matcher: &Matcher) -> Option<String> {
        (value.attribute == Attribute::Tag && matcher.literals().is_empty()).then_some(())?;
        let segments = (0..self.segment_count()).filter_map(|number| self.segment(number).ok());
        let mut tags =
            segments.filter_map(|segment| segment.text.xpos()).flat_map(|xpos| xpos.labels().iter());
        let tag =
            tags.find(|tag| !tag.is_empty() && Upos::from_name(tag).is_none() && matcher.matches(tag))?;
        Some(format!(
            "`tag` and `pos` test UPOS; for the source's own tags, such as {tag}, write xpos=\"{}\"",
            value.text
        ))
    }

    /// A value that no word has.
    fn unknown(&self, value: &Value, matcher: &Matcher, stop: &Stop) -> Option<String> {
        if let Some(strings) = self.strings_of(&value.attribute) {
            let is_phrase = matcher.literals().iter().any(|literal| literal.contains(' '));
            return (!is_phrase && matcher.ids(strings, stop).is_empty())
                .then(|| self.unknown_word(value, strings));
        }
        let segments = (0..self.segment_count()).filter_map(|number| self.segment(number).ok());
        let (texts, features) = (segments.map(|segment| &segment.text), self.vocabulary().features.iter());
        let (name, known): (&str, BTreeSet<&str>) = match &value.attribute {
            Attribute::Deprel => (
                "relation",
                texts.filter_map(|text| text.arcs()).flat_map(|arcs| arcs.labels().iter()).collect(),
            ),
            Attribute::Xpos => {
                ("XPOS", texts.filter_map(|text| text.xpos()).flat_map(|xpos| xpos.labels().iter()).collect())
            }
            Attribute::Field(name) => {
                let values =
                    texts.flat_map(|text| (0..text.documents.len()).filter_map(text.documents.values(name)));
                (name, values.collect())
            }
            Attribute::Feature(name) => {
                let values = features.map(|column| feature(column, name));
                (name, values.flat_map(|values| values.split(',').chain([values])).collect())
            }
            Attribute::Features => {
                let remedy = "it is the whole column, so test one feature, as in [Number=\"Sing\"]";
                let is_known = features.map(column).any(|known| matcher.matches(known));
                return (!is_known).then(|| format!("no word has the feats `{}`; {remedy}", value.text));
            }
            _ => return None,
        };
        if known.iter().any(|known| matcher.matches(column(known))) {
            return None;
        }
        let remedy = match listed(known) {
            known if known.is_empty() => "only annotated input brings any".into(),
            known => format!("it has {known}"),
        };
        Some(format!("the corpus has no {name} `{}`; {remedy}", value.text))
    }

    fn unknown_word(&self, Value { attribute, text, is_wildcard, .. }: &Value, strings: &Strings) -> String {
        let (vocabulary, name) = (self.vocabulary(), if attribute.is_form() { "word" } else { "lemma" });
        if *is_wildcard {
            return format!("no {name} of the corpus fits the wildcards, which stand for \"{text}\"%c");
        }
        let spellings = listed(strings.spellings(text).map(|id| strings.get(id)));
        let types = vocabulary.forms.spellings(text).flat_map(|form| vocabulary.types_with_form(form));
        let commonest = types.max_by_key(|&id| vocabulary.frequency(id)).map(|id| vocabulary.word(id).lemma);
        let is_lowered = matches!(attribute, Attribute::LowerForm | Attribute::LowerLemma);
        let remedy = match commonest.filter(|lemma| fold(lemma) != fold(text)) {
            _ if is_lowered && text.contains(char::is_uppercase) => {
                "; lc and lemma_lc are in lower case".into()
            }
            _ if !spellings.is_empty() => {
                format!("; it has {spellings}, and \"{text}\"%cd ignores case and accents")
            }
            Some(lemma) => format!("; it is a form of `{lemma}`"),
            None if text.contains('_') => {
                "; only a UPOS tag in capitals counts after _, as in casa_NOUN".into()
            }
            None => String::new(),
        };
        format!("the corpus has no {name} `{text}`{remedy}")
    }
}
