//! The tab files of the Open Multilingual Wordnet: a synset, a kind of row, and a word.

use std::path::Path;

use super::draft::Draft;
use super::princeton::is_offset;
use super::sources::Matches;
use crate::Result;
use crate::input::{Lines, fields};

/// The language code in the file's header, which is `#`, a name, a tab and the code.
pub(super) fn language(path: &Path) -> Result<Option<String>> {
    let first = Lines::open(path)?.next().transpose()?.map(|(_, line)| line).unwrap_or_default();
    Ok(first.strip_prefix('#').and_then(|header| header.split('\t').nth(1)).map(|code| code.trim().into()))
}

pub(super) fn read(path: &Path, draft: &mut Draft) -> Result<()> {
    let (mut lines, mut matches) = (Lines::open(path)?, Matches::default());
    while let Some((_, line)) = lines.next().transpose()? {
        let fields = fields(&line);
        let (id, kind, word) = match &fields[..] {
            [] => continue,
            [first, ..] if first.starts_with('#') => continue,
            [id, kind, word, ..] if id.split_once('-').is_some_and(|(offset, _)| is_offset(offset)) => {
                (&id.to_ascii_lowercase(), kind, word)
            }
            _ => {
                return Err(lines.malformed(
                    "expected a synset such as 07881800-n, `lemma` and a word, separated by tabs",
                    "give a tab file of the Open Multilingual Wordnet, WN-LMF XML or a Princeton folder",
                ));
            }
        };
        let is_lemma = kind.rsplit(':').next().is_some_and(|kind| kind.eq_ignore_ascii_case("lemma"));
        if is_lemma
            && id.ends_with("-n")
            && !word.is_empty()
            && let Some(synset) = matches.note(id, draft.find(id))
        {
            draft.add_word(synset, word);
        }
    }
    draft.warnings.extend(lines.warning());
    matches.check(path, draft)
}
