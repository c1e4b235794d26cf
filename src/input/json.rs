//! JSON Lines, and JSON arrays or indented objects: one object a document.

use serde_json::{Map, Value};

use super::clean::is_blank;
use super::items::{Format, Items};
use super::options::find_field;
use super::plain::push_paragraphs;
use super::stream::{MAX_RECORD_BYTES, SAMPLE_BYTES, Stream};
use super::wrapping::lines_of;
use super::{ReadOptions, tweets};
use crate::Result;

pub(super) struct Json {
    /// The names that the text may have. Once a record has shown one, only that.
    text_fields: Vec<String>,
    /// Each record is a line, so a broken one cannot spoil the next.
    by_line: bool,
    /// The user has not named the text's field, so a tweet's may be looked for.
    may_be_tweets: bool,
    /// The assignment with which Twitter's archive begins is still to be passed over.
    is_script: bool,
}

/// Whether `sample` begins with JSON objects, or one of its first lines does.
pub(super) fn is_json(sample: &str) -> bool {
    let opens_object =
        |text: &str| text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'));
    sample.starts_with(tweets::ASSIGNMENT)
        || opens_object(sample.strip_prefix('[').unwrap_or(sample).trim_start())
        || lines_of(sample).take(3).any(|line| opens_object(line) && line.trim_end().ends_with('}'))
}

impl Json {
    pub fn new(sample: &str, options: &ReadOptions) -> Json {
        let first_line = lines_of(sample).next().unwrap_or_default().trim_end();
        let is_script = sample.starts_with(tweets::ASSIGNMENT);
        let by_line = !is_script && !first_line.starts_with('[') && first_line != "{";
        Json {
            text_fields: options.text_fields(),
            by_line,
            may_be_tweets: options.text_field.is_none(),
            is_script,
        }
    }

    /// Reads a record that begins on line `line`.
    fn read(&mut self, record: &str, line: u64, stream: &Stream, items: &mut Items) -> Result<()> {
        let remedy = "write one JSON object a document";
        let value = serde_json::from_str(record).map_err(|error| {
            let message = error.to_string();
            let fault = message.split(" at line ").next().unwrap_or_default();
            let cause = format!("invalid JSON at column {}: {fault}", error.column());
            stream.malformed_at(line + (error.line() as u64).saturating_sub(1), cause, remedy)
        })?;
        let Value::Object(object) = value else {
            return Err(stream.malformed_at(line, "the JSON value is not an object", remedy));
        };
        let mut fields = Vec::new();
        flatten("", object, &mut fields);
        let names = fields.iter().map(|(name, _)| name.as_str());
        let in_tweet = tweets::whole_text(&fields).filter(|_| self.may_be_tweets);
        let Some(at) = in_tweet.or_else(|| find_field(&self.text_fields, names.clone())) else {
            if self.may_be_tweets && tweets::is_notice(&fields) {
                return Ok(());
            }
            let names = names.take(12).collect::<Vec<_>>().join(", ");
            let cause = format!("the record has no field `{}` (it has: {names})", self.text_fields[0]);
            return Err(stream.malformed_at(
                line,
                cause,
                "name the field that holds the text with --text-field",
            ));
        };
        let (name, text) = fields.remove(at);
        let parts = match &text {
            Value::Null => &[],
            Value::Array(parts) => &parts[..],
            one => std::slice::from_ref(one),
        };
        if !parts.iter().all(Value::is_string) {
            let cause = format!("the field `{name}` is not a string or a list of strings");
            return Err(stream.malformed_at(
                line,
                cause,
                "name the field that holds the text with --text-field",
            ));
        }
        match in_tweet {
            Some(_) => fields.retain(|(name, _)| !tweets::is_copy(name)),
            None => self.text_fields = vec![name],
        }
        items.begin_document();
        for (name, value) in &fields {
            items.describe(name, &label(value));
        }
        for part in parts.iter().filter_map(Value::as_str) {
            push_paragraphs(part, items);
        }
        Ok(())
    }
}

/// Lists the values of an object, those of inner objects under names such as `source.year`.
fn flatten(prefix: &str, object: Map<String, Value>, fields: &mut Vec<(String, Value)>) {
    for (key, value) in object {
        let name = if prefix.is_empty() { key } else { format!("{prefix}.{key}") };
        match value {
            Value::Object(inner) => flatten(&name, inner, fields),
            value => fields.push((name, value)),
        }
    }
}

fn label(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(values) => values.iter().map(label).collect::<Vec<_>>().join("|"),
        other => other.to_string(),
    }
}

/// Finds where a value ends, over any number of pieces of text.
#[derive(Default)]
struct Brackets {
    depth: usize,
    in_string: bool,
    escaped: bool,
}

impl Brackets {
    /// Whether the value ends with this byte. One that is no object runs to a comma or a line end.
    fn closes(&mut self, byte: u8) -> bool {
        match byte {
            _ if self.escaped => self.escaped = false,
            b'\\' if self.in_string => self.escaped = true,
            b'"' => self.in_string = !self.in_string,
            _ if self.in_string => {}
            b'{' | b'[' => self.depth += 1,
            b'}' | b']' if self.depth > 1 => self.depth -= 1,
            b'}' | b']' => return true,
            b',' | b'\n' | b'\r' => return self.depth == 0,
            _ => {}
        }
        false
    }
}

/// The next member of an array or series of values, and the line on which it begins.
fn take_member(stream: &mut Stream) -> Result<Option<(String, u64)>> {
    loop {
        let ahead = stream.peek(SAMPLE_BYTES)?;
        let is_between = |letter| is_blank(letter) || matches!(letter, '[' | ']' | ',');
        match ahead.len() - ahead.trim_start_matches(is_between).len() {
            0 if ahead.is_empty() => return Ok(None),
            0 => break,
            between => stream.take_bytes(between),
        }
    }
    stream.take_bytes(0);
    let (mut record, line, mut brackets) = (String::new(), stream.line, Brackets::default());
    loop {
        let ahead = stream.peek(SAMPLE_BYTES)?;
        let end = ahead.bytes().position(|byte| brackets.closes(byte));
        let count = end.map_or(ahead.len(), |end| end + 1);
        stream.take_bytes(count);
        if record.len() <= MAX_RECORD_BYTES {
            record.push_str(stream.current());
        }
        if end.is_some() || count == 0 {
            if record.len() > MAX_RECORD_BYTES {
                return Err(stream.too_long(line));
            }
            return stream.check_decoded(&record, line).map(|()| Some((record, line)));
        }
    }
}

impl Format for Json {
    fn advance(&mut self, stream: &mut Stream, items: &mut Items) -> Result<bool> {
        if std::mem::take(&mut self.is_script) {
            let length = stream.peek(SAMPLE_BYTES)?.find('=').map_or(0, |at| at + 1);
            stream.take_bytes(length);
        }
        if self.by_line {
            if !stream.take_line()? {
                return Ok(false);
            }
            let record = stream.current().trim_matches(is_blank);
            if !record.is_empty() {
                self.read(record, stream.line, stream, items)?;
            }
        } else {
            let Some((record, line)) = take_member(stream)? else { return Ok(false) };
            self.read(record.trim_end_matches(','), line, stream, items)?;
        }
        Ok(true)
    }
}
