//! CHAT, the transcripts of CHILDES and TalkBank: the main tiers without their codes. A turn is a document.

use std::mem;

use foldhash::HashMap;

use super::without;
use crate::input::items::{Fault, Items, LineFormat, Metadata};
use crate::input::wrapping::lines_of;

/// Stands on either side of the times that link an utterance to its recording.
const BULLET: char = '\u{15}';

/// Marks of overlap, pitch, speed and voice, which may stand inside a word.
const PROSODY: &str = "<>()^:ˈˌ↑↓⌈⌉⌊⌋°∆∇⁎◉⁇☺≈≋∙⇗↗→↘⇘‹›";

#[derive(Default)]
pub(in crate::input) struct Chat {
    /// The header or tier so far. A line that begins with a tab continues it.
    tier: String,
    fields: Metadata,
    /// The fields of each speaker.
    speakers: HashMap<String, Metadata>,
    speaker: String,
}

pub(in crate::input) fn is_chat(sample: &str) -> bool {
    sample.starts_with('@')
        && lines_of(sample).take(8).any(|line| matches!(line.trim_end(), "@Begin" | "@UTF8"))
}

/// What is said, of one item of a main tier.
fn spoken(item: &str) -> String {
    let item = item.trim_matches(['<', '>']);
    let is_pause = item.starts_with('(') && !item.contains(char::is_alphabetic);
    match item {
        // Terminators such as `+...` and `+/?` end in their punctuation; linkers such as `+<` have none.
        _ if item.starts_with('+') => match item.chars().next_back() {
            _ if item.ends_with("...") => "...".into(),
            Some(mark @ ('.' | '?' | '!')) => mark.into(),
            _ => String::new(),
        },
        "„" | "‡" => ",".into(),
        ":" => ":".into(),
        // Fillers, fragments and events; words that were left out; speech that was not understood.
        _ if is_pause || item.starts_with(['&', '0', '#']) => String::new(),
        _ if matches!(item.trim_end_matches(['.', ',', '?', '!']), "xxx" | "yyy" | "www" | "xx" | "yy") => {
            item.trim_start_matches(char::is_alphabetic).into()
        }
        _ => {
            let (word, marker) = item.split_at(item.find(['@', '$']).unwrap_or(item.len()));
            let marks = &marker[marker.trim_end_matches(['.', ',', '?', '!']).len()..];
            word.replace(|mark| PROSODY.contains(mark), "").replace(['+', '_'], " ") + marks
        }
    }
}

impl Chat {
    fn read_header(&mut self, name: &str, value: &str) {
        let field = |name: &str, value: &str| (name.to_owned(), value.to_owned());
        match name {
            "Begin" => *self = Chat::default(),
            "Languages" | "Date" | "Location" | "Situation" => {
                let name = name.to_lowercase();
                self.fields.retain(|(known, _)| *known != name);
                self.fields.push(field(&name, value));
            }
            "Participants" => {
                for mut words in value.split(',').map(str::split_whitespace) {
                    if let (Some(code), Some(role)) = (words.next(), words.next_back()) {
                        self.speakers.insert(code.into(), vec![field("role", role)]);
                    }
                }
            }
            "ID" => {
                if let [_, corpus, code, age, sex, group, _, role, ..] =
                    value.split('|').collect::<Vec<_>>()[..]
                {
                    let fields =
                        [("role", role), ("age", age), ("sex", sex), ("group", group), ("corpus", corpus)];
                    self.speakers.insert(code.into(), fields.map(|(name, value)| field(name, value)).into());
                }
            }
            _ => {}
        }
    }

    fn read_utterance(&mut self, speaker: &str, utterance: &str, items: &mut Items) {
        if self.speaker != speaker {
            self.speaker = speaker.into();
            items.begin_document();
            items.describe("speaker", speaker);
            let own = self.speakers.get(speaker).into_iter().flatten();
            own.chain(&self.fields).for_each(|(name, value)| items.describe(name, value));
        }
        let untimed: String = utterance.split(BULLET).step_by(2).collect();
        let words: Vec<String> =
            without(&untimed, '[', ']', |_| true).split_whitespace().map(spoken).collect();
        if words.iter().any(|word| word.contains(char::is_alphanumeric)) {
            for word in words.iter().filter(|word| !word.is_empty()) {
                if !word.starts_with(['.', ',', '?', '!', ';', ':']) {
                    items.push_space();
                }
                items.push_text(word);
            }
            items.end_paragraph();
        }
    }
}

impl LineFormat for Chat {
    fn read(&mut self, line: &str, items: &mut Items) -> Result<(), Fault> {
        if line.starts_with(['@', '*', '%']) {
            self.end(items);
        }
        self.tier.extend([line, " "]);
        Ok(())
    }

    fn end(&mut self, items: &mut Items) {
        let tier = mem::take(&mut self.tier);
        let (name, value) = tier.split_once(':').unwrap_or((tier.trim(), ""));
        if let Some(speaker) = name.strip_prefix('*') {
            self.read_utterance(speaker, value, items);
        } else if let Some(name) = name.strip_prefix('@') {
            self.read_header(name, value.trim());
        }
    }
}
