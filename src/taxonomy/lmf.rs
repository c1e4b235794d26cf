//! WN-LMF, the XML of the Global WordNet Association.
//!
//! A file may bring its own hierarchy, or only words for one that was read before it. Synsets are
//! the same if their interlingual numbers are, or else the offsets that their ids end in.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use foldhash::{HashMap, HashSet};
use quick_xml::events::{BytesStart, Event};

use super::draft::Draft;
use super::princeton::is_offset;
use super::sources::Matches;
use super::{SynsetId, entry};
use crate::input::{Text, clean_label, count_line_ends};
use crate::{Error, Result};

struct Member {
    word: String,
    synset: String,
    is_english: bool,
    count: u32,
}

struct Declared {
    id: String,
    interlingual: String,
    file: String,
}

/// The nouns of one file, under its own ids.
#[derive(Default)]
pub(super) struct Resource {
    members: Vec<Member>,
    synsets: Vec<Declared>,
    /// Hyponym and hypernym.
    links: Vec<(String, String)>,
    is_english: bool,
    /// The open entry's word, if it is a noun.
    noun: Option<String>,
    /// The open synset's id.
    synset: String,
    warning: Option<String>,
}

impl Resource {
    fn start(&mut self, element: &BytesStart<'_>) -> quick_xml::Result<()> {
        let value = |name: &str| -> quick_xml::Result<String> {
            let Some(attribute) = element.try_get_attribute(name)? else { return Ok(String::new()) };
            Ok(clean_label(&attribute.unescape_value()?))
        };
        match element.local_name().as_ref() {
            b"Lexicon" | b"LexiconExtension" => {
                self.is_english = matches!(value("language")?.split('-').next(), Some("en" | "eng"));
            }
            b"LexicalEntry" | b"ExternalLexicalEntry" => self.noun = None,
            b"Lemma" if value("partOfSpeech")? == "n" => self.noun = Some(value("writtenForm")?),
            b"Sense" if let Some(word) = self.noun.clone() => {
                self.members.push(Member {
                    word,
                    synset: value("synset")?,
                    is_english: self.is_english,
                    count: 0,
                });
            }
            b"Synset" | b"ExternalSynset" => {
                (self.noun, self.synset) = (None, value("id")?);
                let class = value("partOfSpeech")?;
                let by_id = self.synset.rsplit_once('-').map(|(_, last)| last);
                if class == "n" || class.is_empty() && !matches!(by_id, Some("v" | "a" | "s" | "r")) {
                    let interlingual =
                        Some(value("ili")?).filter(|number| number != "in").unwrap_or_default();
                    let file = Some(value("lexfile")?)
                        .filter(|file| !file.is_empty())
                        .unwrap_or(value("dc:subject")?);
                    self.synsets.push(Declared { id: self.synset.clone(), interlingual, file });
                }
            }
            b"SynsetRelation" => match &*value("relType")? {
                "hypernym" | "instance_hypernym" => self.links.push((self.synset.clone(), value("target")?)),
                "hyponym" | "instance_hyponym" => self.links.push((value("target")?, self.synset.clone())),
                _ => {}
            },
            _ => {}
        }
        Ok(())
    }

    /// The resource, or the offset and cause of a fault.
    fn parse(text: impl BufRead) -> Result<Resource, (u64, String)> {
        let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(text), Vec::new());
        reader.config_mut().expand_empty_elements = true;
        let (mut resource, mut depth, mut in_count) = (Resource::default(), 0usize, false);
        loop {
            buffer.clear();
            let event = reader.read_event_into(&mut buffer);
            let fault = |cause: String| (reader.buffer_position(), cause);
            match event.map_err(|error| fault(error.to_string()))? {
                Event::Start(element) => {
                    (depth, in_count) = (depth + 1, element.local_name().as_ref() == b"Count");
                    resource.start(&element).map_err(|error| fault(error.to_string()))?;
                }
                Event::Text(text) if in_count && resource.noun.is_some() => {
                    let count = String::from_utf8_lossy(&text).trim().parse::<u32>();
                    if let (Some(member), Ok(count)) = (resource.members.last_mut(), count) {
                        member.count = member.count.saturating_add(count);
                    }
                }
                Event::End(_) => (depth, in_count) = (depth.saturating_sub(1), false),
                Event::Eof if depth > 0 => return Err(fault("the file ends inside an element".into())),
                Event::Eof => return Ok(resource),
                _ => {}
            }
        }
    }

    pub fn read(path: &Path) -> Result<Resource> {
        let mut text = Text::open(path)?;
        match Resource::parse(BufReader::new(&mut text)) {
            Ok(resource) => Ok(Resource { warning: text.warning(), ..resource }),
            Err((offset, cause)) => {
                // The fault may be one of decoding, which stops this read in the same place.
                let mut before = Vec::new();
                let _ = Text::open(path)?.take(offset).read_to_end(&mut before);
                let line = count_line_ends(&before, false) + 1;
                Err(Error::malformed(path, line, cause, "give a whole WN-LMF file"))
            }
        }
    }

    pub fn has_hierarchy(&self) -> bool {
        !self.links.is_empty()
    }

    pub fn add_to(self, path: &Path, draft: &mut Draft) -> Result<()> {
        let mut numbered: HashSet<SynsetId> = draft.interlingual.values().copied().collect();
        let mut known = HashMap::default();
        for Declared { id, interlingual, file } in &self.synsets {
            // The same offset under another interlingual number is a synset of another version.
            let is_other = |synset: &SynsetId| !interlingual.is_empty() && numbered.contains(synset);
            let by_offset = draft.find(short(id));
            let synset = match draft
                .interlingual
                .get(interlingual)
                .copied()
                .or(by_offset.filter(|id| !is_other(id)))
            {
                Some(synset) => synset,
                None if self.has_hierarchy() => {
                    draft.define(if by_offset.is_some() { id } else { short(id) })
                }
                None => continue,
            };
            if !interlingual.is_empty() {
                draft.interlingual.insert(interlingual.clone(), synset);
                numbered.insert(synset);
            }
            draft.at(synset).file_by_name(file);
            known.insert(id.as_str(), Some(synset));
        }
        self.synsets.iter().for_each(|synset| _ = known.entry(&synset.id).or_default());
        let find = |id: &str, draft: &Draft| known.get(id).copied().unwrap_or_else(|| draft.find(short(id)));
        for (lower, upper) in &self.links {
            if let (Some(lower), Some(upper)) = (find(lower, draft), find(upper, draft)) {
                draft.at(lower).parents.push(upper);
            }
        }
        let mut matches = Matches::default();
        for Member { word, synset, is_english, count } in
            self.members.iter().filter(|member| !member.word.is_empty())
        {
            let Some(synset) = matches.note(synset, find(synset, draft)) else { continue };
            draft.at(synset).count = draft.at(synset).count.saturating_add(*count);
            if *is_english {
                draft.at(synset).english.push(entry(word))
            } else {
                draft.add_word(synset, word)
            }
        }
        draft.warnings.extend(self.warning);
        matches.check(path, draft)
    }
}

/// `07881800-n` for `omw-es-07881800-n`. An id that ends in no offset stays whole.
fn short(id: &str) -> &str {
    let tail = id.get(id.len().saturating_sub(10)..).unwrap_or(id);
    if tail.strip_suffix("-n").is_some_and(is_offset) { tail } else { id }
}
