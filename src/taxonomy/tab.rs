//! The tab files of the Open Multilingual Wordnet: a synset, a kind of row, and a word.

use std::path::Path;

use super::draft::{Draft, word_class};
use super::princeton::is_offset;
use super::sources::Matches;
use crate::Result;
use crate::input::{Lines, fields};
use crate::text::Class;

/// Offsets are places in a file, so a corrected entry moves those after it. Debian's copy of WordNet 3.0 has
/// thousands of verbs 18 bytes later, and adjectives 1 byte.
const MAX_SHIFT: i32 = 64;
/// Fewer synsets could agree on a shift by chance.
const LEAST_SHIFTED: usize = 20;

fn shifted(draft: &Draft, offset: i32, shift: i32) -> String {
    draft.id_at(&format!("{:08}", offset + shift))
}

/// The distance at which the hierarchy has the synsets that it seems to lack, if a sample of them agrees on one.
fn shift(draft: &Draft, senses: &[(i32, String)]) -> Option<i32> {
    let is_at = |offset, shift| draft.find(&shifted(draft, offset, shift)).is_some();
    let mut lacking: Vec<i32> =
        senses.iter().map(|sense| sense.0).filter(|&offset| !is_at(offset, 0)).collect();
    lacking.sort_unstable();
    lacking.dedup();
    let step = Some(lacking.len() / LEAST_SHIFTED).filter(|&step| step > 0)?;
    let sample = lacking.iter().step_by(step);
    let fits = |&shift: &i32| {
        10 * sample.clone().filter(|&&offset| is_at(offset, shift)).count() >= 9 * sample.len()
    };
    (-MAX_SHIFT..=MAX_SHIFT).find(fits)
}

/// The language code in the file's header, which is `#`, a name, a tab and the code.
pub(super) fn language(path: &Path) -> Result<Option<String>> {
    let first = Lines::open(path)?.next().transpose()?.map(|(_, line)| line).unwrap_or_default();
    Ok(first.strip_prefix('#').and_then(|header| header.split('\t').nth(1)).map(|code| code.trim().into()))
}

pub(super) fn read(path: &Path, draft: &mut Draft) -> Result<()> {
    let (mut lines, mut senses) = (Lines::open(path)?, Vec::new());
    while let Some((_, line)) = lines.next().transpose()? {
        let fields = fields(&line);
        let (offset, letter, kind, word) = match &fields[..] {
            [] => continue,
            [first, ..] if first.starts_with('#') => continue,
            [id, kind, word, ..]
                if let Some((offset, letter)) = id.split_once('-').filter(|id| is_offset(id.0)) =>
            {
                (offset, letter.to_ascii_lowercase(), kind, word)
            }
            _ => {
                return Err(lines.malformed(
                    "expected a synset such as 07881800-n, `lemma` and a word, separated by tabs",
                    "give a tab file of the Open Multilingual Wordnet, WN-LMF XML or a Princeton folder",
                ));
            }
        };
        let is_lemma = kind.rsplit(':').next().is_some_and(|kind| kind.eq_ignore_ascii_case("lemma"));
        if is_lemma && word_class(&letter) == Some(draft.class) && !word.is_empty() {
            senses.push((offset.parse().expect("an offset is eight digits"), word.clone()));
        }
    }
    let (shift, mut matches) = (shift(draft, &senses), Matches::default());
    for (offset, word) in senses {
        let id = shifted(draft, offset, 0);
        let found = draft.find(&id).or_else(|| draft.find(&shifted(draft, offset, shift?)));
        // Without its place in a hierarchy, a synset still tells which words are synonyms.
        let synset =
            matches.note(&id, found).or_else(|| (draft.class != Class::Noun).then(|| draft.define(&id)));
        synset.into_iter().for_each(|synset| draft.add_word(synset, &word));
    }
    draft.warnings.extend(lines.warning());
    matches.check(path, draft)
}
