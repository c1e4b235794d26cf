//! The words of the treebank, with their tags and lemmas.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::text::Upos;

/// Lines of text by key: a transducer from each key to the offset of its line.
#[derive(Clone)]
pub(crate) struct Dictionary<'m> {
    offsets: fst::Map<&'m [u8]>,
    lines: &'m [u8],
}

impl<'m> Dictionary<'m> {
    pub fn open(bytes: &'m [u8]) -> Option<Dictionary<'m>> {
        let (length, rest) = bytes.split_first_chunk()?;
        let (offsets, lines) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
        Some(Dictionary { offsets: fst::Map::new(offsets).ok()?, lines })
    }

    /// No value holds a line break. Equal values are stored once.
    pub fn write(entries: &BTreeMap<String, String>) -> Vec<u8> {
        let (mut lines, mut written) = (String::new(), foldhash::HashMap::default());
        let offsets = entries.iter().map(|(key, line)| {
            let offset = *written.entry(line).or_insert_with(|| {
                lines.extend([line, "\n"]);
                lines.len() - line.len() - 1
            });
            (key, offset as u64)
        });
        let offsets = fst::Map::from_iter(offsets).expect("the keys are in order").into_fst().into_inner();
        [&(offsets.len() as u32).to_le_bytes(), &offsets[..], lines.as_bytes()].concat()
    }

    pub fn get(&self, key: &str) -> Option<&'m str> {
        let rest = self.lines.get(self.offsets.get(key)? as usize..)?;
        str::from_utf8(&rest[..memchr::memchr(b'\n', rest)?]).ok()
    }
}

/// One way in which the treebank has a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Reading<'a> {
    pub upos: Upos,
    /// The number of the part of speech with its features.
    pub tag: u16,
    pub is_capitalised: bool,
    /// Empty if it is the word's key, and `None` if the treebank left it out.
    pub lemma: Option<&'a str>,
    pub count: u32,
}

impl<'a> Reading<'a> {
    /// The part of speech is a letter, in the word's case. The tag, the count and the lemma follow.
    fn parse(text: &'a str) -> Option<Reading<'a>> {
        let (letter, mut fields) = (*text.as_bytes().first()?, text.get(1..)?.splitn(3, ' '));
        Some(Reading {
            upos: *Upos::ALL.get(usize::from(letter.to_ascii_lowercase().wrapping_sub(b'a')))?,
            is_capitalised: letter.is_ascii_uppercase(),
            tag: fields.next()?.parse().ok()?,
            count: fields.next()?.parse().ok()?,
            lemma: fields.next(),
        })
    }

    fn push_to(self, line: &mut String) {
        let letter = char::from(self.upos as u8 + if self.is_capitalised { b'A' } else { b'a' });
        let _ =
            write!(line, "{}{letter}{} {}", if line.is_empty() { "" } else { "\t" }, self.tag, self.count);
        line.extend(self.lemma.into_iter().flat_map(|lemma| [" ", lemma]));
    }
}

#[derive(Clone)]
pub(crate) struct Lexicon<'m>(Dictionary<'m>);

impl<'m> Lexicon<'m> {
    pub fn open(bytes: &'m [u8]) -> Option<Lexicon<'m>> {
        Dictionary::open(bytes).map(Lexicon)
    }

    /// A lexicon of words, each given as its key and a reading that counts once.
    pub fn write<'a>(words: impl Iterator<Item = (&'a str, Reading<'a>)>) -> Vec<u8> {
        let mut counts = foldhash::HashMap::default();
        words.for_each(|word| *counts.entry(word).or_insert(0) += 1);
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_unstable_by_key(|&((key, reading), count)| (key, std::cmp::Reverse(count), reading));
        let mut lines = BTreeMap::new();
        for ((key, reading), count) in counts {
            Reading { count, ..reading }.push_to(lines.entry(key.to_owned()).or_default());
        }
        Dictionary::write(&lines)
    }

    /// Commonest first.
    pub fn readings(&self, key: &str) -> Vec<Reading<'m>> {
        self.0.get(key).into_iter().flat_map(|line| line.split('\t')).filter_map(Reading::parse).collect()
    }
}
