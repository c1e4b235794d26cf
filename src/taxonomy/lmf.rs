//! WN-LMF, the XML of the Global WordNet Association.
//!
//! A file may bring its own hierarchy, or only words for one that was read before it. Synsets are
//! the same if their interlingual numbers are, or else the offsets that their ids end in.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use foldhash::{HashMap, HashSet};
use quick_xml::events::{BytesStart, Event};

use super::draft::{Draft, Synset, word_class};
use super::princeton::is_offset;
use super::sources::{MAX_UNKNOWN_SHARE, Matches};
use super::{SynsetId, entry};
use crate::input::{Text, clean_label, count_line_ends};
use crate::text::Class;
use crate::{Error, Result};

struct Member {
    id: String,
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

/// One word class of one file, under its own ids.
#[derive(Default)]
pub(super) struct Resource {
    members: Vec<Member>,
    synsets: Vec<Declared>,
    /// Hyponym and hypernym, of any class.
    links: Vec<(String, String)>,
    /// A synset, and the synset or sense that is opposed to it.
    antonyms: Vec<(String, String)>,
    is_english: bool,
    /// Whether the open synset is a satellite adjective.
    is_satellite: bool,
    /// The open entry's word, if it is of the class.
    word: Option<String>,
    /// The open synset's id.
    synset: String,
    warning: Option<String>,
}

impl Resource {
    fn start(&mut self, element: &BytesStart<'_>, class: Class) -> quick_xml::Result<()> {
        let value = |name: &str| -> quick_xml::Result<String> {
            let Some(attribute) = element.try_get_attribute(name)? else { return Ok(String::new()) };
            Ok(clean_label(&attribute.unescape_value()?))
        };
        match element.local_name().as_ref() {
            b"Lexicon" | b"LexiconExtension" => {
                self.is_english = matches!(value("language")?.split('-').next(), Some("en" | "eng"));
            }
            b"LexicalEntry" | b"ExternalLexicalEntry" => self.word = None,
            b"Lemma" if word_class(&value("partOfSpeech")?) == Some(class) => {
                self.word = Some(value("writtenForm")?)
            }
            b"Sense" if let Some(word) = self.word.clone() => {
                self.members.push(Member {
                    id: value("id")?,
                    word,
                    synset: value("synset")?,
                    is_english: self.is_english,
                    count: 0,
                });
            }
            b"Synset" | b"ExternalSynset" => {
                (self.word, self.synset) = (None, value("id")?);
                let letter = value("partOfSpeech")?;
                let by_id = self.synset.rsplit_once('-').and_then(|(_, last)| word_class(last));
                self.is_satellite = letter == "s";
                if word_class(&letter).or(letter.is_empty().then(|| by_id.unwrap_or(Class::Noun)))
                    == Some(class)
                {
                    let interlingual =
                        Some(value("ili")?).filter(|number| number != "in").unwrap_or_default();
                    let file = Some(value("lexfile")?)
                        .filter(|file| !file.is_empty())
                        .unwrap_or(value("dc:subject")?);
                    self.synsets.push(Declared { id: self.synset.clone(), interlingual, file });
                }
            }
            b"SenseRelation" if self.word.is_some() && value("relType")? == "antonym" => {
                let synset = self.members.last().map(|member| member.synset.clone());
                self.antonyms.extend(synset.zip(Some(value("target")?)));
            }
            b"SynsetRelation" => match &*value("relType")? {
                "hypernym" | "instance_hypernym" => self.links.push((self.synset.clone(), value("target")?)),
                "similar" if self.is_satellite && class == Class::Adjective => {
                    self.links.push((self.synset.clone(), value("target")?))
                }
                "antonym" => self.antonyms.push((self.synset.clone(), value("target")?)),
                "hyponym" | "instance_hyponym" => self.links.push((value("target")?, self.synset.clone())),
                _ => {}
            },
            _ => {}
        }
        Ok(())
    }

    /// The resource, or the offset and cause of a fault.
    fn parse(text: impl BufRead, class: Class) -> Result<Resource, (u64, String)> {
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
                    resource.start(&element, class).map_err(|error| fault(error.to_string()))?;
                }
                Event::Text(text) if in_count && resource.word.is_some() => {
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

    pub fn read(path: &Path, class: Class) -> Result<Resource> {
        let mut text = Text::open(path)?;
        match Resource::parse(BufReader::new(&mut text), class) {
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

    /// The ids of its synsets whose offsets stand for something else in `draft`: they share no English word, or are
    /// of different classes.
    fn false_matches(&self, draft: &Draft) -> HashSet<&str> {
        let mut english: HashMap<&str, Vec<String>> = HashMap::default();
        for member in self.members.iter().filter(|member| member.is_english) {
            english.entry(&member.synset).or_default().push(entry(&member.word));
        }
        let differs = |Declared { id, file, .. }: &&Declared| {
            let Some(old) = draft.find(&short(id)).map(|old| &draft.synsets[old.0 as usize]) else {
                return false;
            };
            let mut own = Synset::default();
            own.file_by_name(file);
            match english.get(id.as_str()).filter(|_| !old.english.is_empty()) {
                Some(words) => !words.iter().any(|word| old.english.contains(word)),
                None => own.class.zip(old.class).is_some_and(|(own, old)| own != old),
            }
        };
        self.synsets.iter().filter(differs).map(|synset| synset.id.as_str()).collect()
    }

    /// Fails if it brings a hierarchy whose offsets are those of another version, and no interlingual number joins them.
    fn check_version(&self, path: &Path, draft: &Draft, false_matches: &HashSet<&str>) -> Result<()> {
        let is_joined =
            self.synsets.iter().any(|synset| draft.interlingual.contains_key(&synset.interlingual));
        if draft.class != Class::Noun || draft.synsets.is_empty() || is_joined || !self.has_hierarchy() {
            return Ok(());
        }
        let ids = self.synsets.iter().map(|synset| synset.id.as_str());
        let offsets: Vec<&str> =
            ids.filter(|id| short(id).split('-').next().is_some_and(is_offset)).collect();
        let is_strange = |id: &&&str| false_matches.contains(**id) || draft.find(&short(id)).is_none();
        let (strange, all) = (offsets.iter().filter(is_strange).count(), offsets.len());
        if strange as f64 <= MAX_UNKNOWN_SHARE * all as f64 {
            return Ok(());
        }
        Err(Error::unusable(
            path,
            format!(
                "{strange} of its {all} noun synsets are not those of the other hierarchy, so it is another version"
            ),
            "give one hierarchy: the one that your other files were made for, which is usually WordNet 3.0",
        ))
    }

    pub fn add_to(self, path: &Path, draft: &mut Draft) -> Result<()> {
        let mut numbered: HashSet<SynsetId> = draft.interlingual.values().copied().collect();
        let (mut known, false_matches) = (HashMap::default(), self.false_matches(draft));
        self.check_version(path, draft, &false_matches)?;
        for Declared { id, interlingual, file } in &self.synsets {
            // The same offset under another interlingual number is a synset of another version.
            let is_other = |synset: &SynsetId| {
                !interlingual.is_empty() && numbered.contains(synset) || false_matches.contains(id.as_str())
            };
            let by_offset = draft.find(&short(id));
            let synset = match draft
                .interlingual
                .get(interlingual)
                .copied()
                .or(by_offset.filter(|id| !is_other(id)))
            {
                Some(synset) => synset,
                None if self.has_hierarchy() || draft.class != Class::Noun => {
                    draft.define(&if by_offset.is_some() { id.clone() } else { short(id) })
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
        let find = |id: &str, draft: &Draft| known.get(id).copied().unwrap_or_else(|| draft.find(&short(id)));
        for (lower, upper) in &self.links {
            if let (Some(lower), Some(upper)) = (find(lower, draft), find(upper, draft)) {
                draft.at(lower).parents.push(upper);
            }
        }
        let by_sense: HashMap<&String, &String> =
            self.members.iter().map(|sense| (&sense.id, &sense.synset)).collect();
        for (own, other) in &self.antonyms {
            if let (Some(own), Some(other)) =
                (find(own, draft), find(by_sense.get(other).unwrap_or(&other), draft))
            {
                draft.at(own).antonyms.push(other);
            }
        }
        let mut matches = Matches::default();
        for Member { word, synset, is_english, count, .. } in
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
fn short(id: &str) -> String {
    let tail = id.get(id.len().saturating_sub(10)..).unwrap_or(id);
    match tail.split_once('-') {
        Some((offset, letter))
            if is_offset(offset)
                && let Some(class) = word_class(letter) =>
        {
            format!("{offset}-{}", class.letter() as char)
        }
        _ => id.into(),
    }
}
